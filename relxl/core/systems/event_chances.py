"""The chance that an event holds: by a life, in a set order with others, or between repairs."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from relxl.core.arrays import Floats, require
from relxl.core.errors import ReliabilityError
from relxl.core.life.distributions import Distribution
from relxl.core.systems.fault_tree_gates import quoted
from relxl.core.systems.upkeep import Repairable, Tested, Upkept

MAX_UNLIKE_IN_ORDER = 8
_SHARES_OF_HAZARD = 2.0 ** -np.arange(0, 64, 0.5)
_MAX_HAZARD = 750.0  # beyond it no unit survives, to a float
_ROMBERG_ROWS = 10


@dataclass(frozen=True)
class InOrder:
    """Independent lives that all end, and in this order."""

    models: tuple[Distribution, ...]

    def chance(self, t: float) -> float:
        """The chance that this has happened by `t`."""
        if len(set(self.models)) == 1:
            each = self.models[0].unreliability(t)
            return float(np.prod(each / np.arange(1, len(self.models) + 1)))
        turns = [np.array([t])]
        for model in {part for whole in self.models for part in whole.simple_parts}:
            reached = min(model.cumulative_hazard(t), _MAX_HAZARD)
            turns.append(model.life_at_hazard(reached * _SHARES_OF_HAZARD))
        edges = np.unique(np.concatenate(turns))
        edges = edges[np.isfinite(edges) & (edges <= t)]
        row: list[float] = []
        for halvings in range(_ROMBERG_ROWS):
            above, row = row, [self._trapezoids(edges)]
            for order, coarser in enumerate(above, 1):
                row.append(row[-1] + (row[-1] - coarser) / (4**order - 1))
            if halvings > 1 and abs(row[-1] - above[-1]) <= 1e-11 * row[-1] + 1e-300:
                return min(max(row[-1], 0.0), 1.0)
            edges = np.insert(edges, range(1, len(edges)), edges[:-1] + np.diff(edges) / 2)
        raise ReliabilityError(
            "The chance of a PAND gate's order does not settle for its models; check their units."
        )

    def _trapezoids(self, edges: Floats) -> float:
        """The nested integral of "the earlier ones are done" over each life's distribution."""
        done = np.ones(len(edges) + 1)
        for model in self.models:
            hazard = np.append(0.0, np.minimum(model.cumulative_hazard(edges), _MAX_HAZARD))
            ending = np.exp(-hazard[:-1]) * -np.expm1(-np.diff(hazard))
            done = np.append(0.0, np.cumsum((done[:-1] + done[1:]) / 2 * ending))
        return float(done[-1])


@dataclass(slots=True, unsafe_hash=True)  # not frozen, which a tree of many events would feel
class Fixed:
    """A chance that does not depend on time, with its complement."""

    true: float
    false: float


@dataclass(frozen=True)
class Share:
    """An event with a part of the chance of another."""

    factor: float
    whole: "Source"


Source: TypeAlias = Fixed | Distribution | InOrder | Upkept | Share


class EventChances:
    """The chances of named events at any time. Events with the same source share the work."""

    def __init__(self, names: Sequence[str], sources: Sequence[Source]) -> None:
        true, false = [0.0] * len(sources), [0.0] * len(sources)
        self._timed: dict[Distribution | InOrder | Upkept, list[int]] = {}
        self._factors: dict[int, float] = {}
        self._names = names
        for place, source in enumerate(sources):
            while isinstance(source, Share):
                self._factors[place] = self._factors.get(place, 1.0) * source.factor
                source = source.whole
            if isinstance(source, Fixed):
                true[place], false[place] = source.true, source.false
            else:
                self._timed.setdefault(source, []).append(place)
        self._fixed = np.array([true, false], np.float64)
        self.tested = [source for source in self._timed if isinstance(source, Tested)]

    def require_long_run(self) -> None:
        """Refuse to go without a time where an event has a life model."""
        for source, places in self._timed.items():
            if not isinstance(source, Upkept):
                raise ReliabilityError(
                    f"t is needed, as {quoted([self._names[places[0]]])} depends on a life model; "
                    'give the mission time (for time zero, write "0" in quotes).'
                )

    def at(self, t: float | None) -> tuple[Floats, Floats]:
        """The chance that each event holds at `t`, and that it does not.

        Without `t` they are those of the long run, where nothing is tested.
        """
        require(t is None or 0 <= t < np.inf, "t", "a number of 0 or more")
        true, false = self.long_run([0.0]) if t is None else self.over([t])
        return true[:, 0], false[:, 0]

    def long_run(self, times: ArrayLike) -> tuple[Floats, Floats]:
        """As `over`, for times in a cycle of tests so late that repairs have settled."""
        self.require_long_run()
        return self.over(times, long_run=True)

    def over(self, times: ArrayLike, long_run: bool = False) -> tuple[Floats, Floats]:
        """As `at`, with a column for each time."""
        times = np.asarray(times, dtype=np.float64)
        true, false = np.repeat(self._fixed[:, :, None], len(times), axis=2)
        for source, places in self._timed.items():
            if isinstance(source, InOrder):
                chance = np.array([source.chance(t) for t in times])
                true[places], false[places] = chance, 1 - chance
            elif isinstance(source, Upkept):
                true[places], false[places] = source.chances(times, long_run)
            else:
                hazard = source.cumulative_hazard(times)
                true[places], false[places] = -np.expm1(-hazard), np.exp(-hazard)
        for place, factor in self._factors.items():
            true[place], false[place] = factor * true[place], 1 - factor + factor * false[place]
        return true, false

    def failure_rates(self, t: float | None) -> Floats:
        """The rate at which each event occurs while it does not hold; 0 for a fixed chance."""
        rates = np.zeros(len(self._names))
        for source, places in self._timed.items():
            if isinstance(source, Distribution):
                rates[places] = source.hazard(t or 0.0)
            elif isinstance(source, Repairable | Tested):
                rates[places] = 1 / source.mtbf
        return rates
