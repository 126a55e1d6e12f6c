"""What fault trees and block diagrams share: the logic of failure over events with chances.

Without a time, parts that are repaired or tested are in their long run. The system is then averaged
over the cycle of the tests as a whole, since parts that are tested together are down together.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

import numpy as np

from relxl.core.arrays import Floats
from relxl.core.errors import ReliabilityError
from relxl.core.systems.common_causes import CommonCauses, with_common_causes
from relxl.core.systems.event_chances import EventChances, Source
from relxl.core.systems.importance import Importance, ranked_importance
from relxl.core.systems.logic.diagram import Diagram, Sensitivity
from relxl.core.systems.logic.graph import Logic
from relxl.core.systems.logic.limits import Deadline
from relxl.core.systems.logic.minimal_sets import likeliest_sets
from relxl.core.systems.logic.solving import solve, solve_or_weigh
from relxl.core.systems.upkeep import cycle_edges

VALUES_AT_ONCE = 4_000_000
_ORDERS = (3, 6, 12, 24, 48, 96, 192)  # of the Gauss rules that are tried in turn
_SETTLED = 1e-11


class FailureLogic:
    """`names` are the events, with the common causes last. Without sources it has no chances."""

    def __init__(
        self,
        names: list[str],
        sources: list[Source] | None,
        logic: Logic,
        common: CommonCauses | None = None,
    ) -> None:
        self.names, self._sources, self.logic = with_common_causes(
            names, sources, logic, common or {}
        )
        self._diagram: Diagram | None = None

    @cached_property
    def events(self) -> EventChances:
        if self._sources is None:
            raise ReliabilityError("events is needed: give each basic event its probability.")
        return EventChances(self.names, self._sources)

    def diagram(self, deadline: Deadline) -> Diagram:
        self._diagram = self._diagram or solve(self.logic, deadline)
        return self._diagram

    def chances(self, t: float | None, deadline: Deadline) -> tuple[Floats, Floats]:
        """The chances that each output is true and false."""
        if not self._cycles(t):
            at_t = self.events.at(t)
            found = self._diagram or solve_or_weigh(self.logic, deadline, at_t)
            if not isinstance(found, Diagram):
                return found
            self._diagram = found
            return found.chances(*at_t)
        diagram = self.diagram(deadline)
        both = self._average(lambda *now: np.stack(diagram.chances(*now)), diagram.size, deadline)
        return np.minimum(both[0], 1.0), np.minimum(both[1], 1.0)

    def importance(self, t: float | None, deadline: Deadline) -> list[Importance]:
        """How the first output depends on each event, the largest Fussell-Vesely first."""
        if not self._cycles(t):
            true, false = self.events.at(t)
            found = self.diagram(deadline).sensitivity(true, false, deadline)
            return ranked_importance(self.names, true, false, found, true * found.slope)
        true, false, if_true, if_false, slope, fall, _ = self._dependence(deadline)
        found = Sensitivity(float(self.chances(t, deadline)[0][0]), slope, if_true, if_false)
        return ranked_importance(self.names, true, false, found, fall)

    def frequency(self, t: float | None, deadline: Deadline) -> float:
        """How often the first output turns true. It must not fall when an event occurs."""
        if self._cycles(t):
            return float(self._dependence(deadline)[-1] @ self.events.failure_rates(t))
        true, false = self.events.at(t)
        slope = self.diagram(deadline).sensitivity(true, false, deadline).slope
        return float(np.sum(slope * false * self.events.failure_rates(t), where=slope * false > 0))

    def likeliest(
        self, family: Diagram, t: float | None, limit: int, deadline: Deadline
    ) -> list[tuple[float, list[int]]]:
        """The likeliest sets of a family with their chances, in falling order."""
        if self._cycles(t):
            found = self._likeliest_on_average(family, limit, deadline)
        else:
            true = self.events.at(t)[0]
            sets = likeliest_sets(family, true, limit, deadline)
            found = [(float(np.prod(np.sort(true[events]))), events) for events in sets]
        return sorted(found, key=lambda pair: (-pair[0], len(pair[1]), pair[1]))[:limit]

    def _cycles(self, t: float | None) -> bool:
        """Whether the chances rise and fall with tests, and must be averaged."""
        if t is None:
            self.events.require_long_run()
        return t is None and bool(self.events.tested)

    def _dependence(self, deadline: Deadline) -> Floats:
        """Averages for each event: its two chances; the output if it is true and if it is false;
        the difference of these; and that difference while the event is true and while it is false.
        """
        diagram = self.diagram(deadline)

        def measures(true: Floats, false: Floats) -> Iterator[Floats]:
            for event, (p, q) in enumerate(zip(true.copy(), false.copy(), strict=True)):
                deadline.check()
                ends = []
                for value in (1.0, 0.0):
                    true[event], false[event] = value, 1 - value
                    ends.append([side[0] for side in diagram.chances(true, false)])
                true[event], false[event] = p, q
                (yes1, no1), (yes0, no0) = ends
                slope = np.where(
                    yes0 < no0, yes1 - yes0, no0 - no1
                )  # the smaller side has the digits
                yield np.stack([p, q, yes1, yes0, slope, p * slope, q * slope])

        def stacked(true: Floats, false: Floats) -> Floats:
            return np.stack([*measures(true, false)], axis=1)

        return self._average(stacked, diagram.size + 7 * len(self.names), deadline, judged=slice(4))

    def _likeliest_on_average(
        self, family: Diagram, limit: int, deadline: Deadline
    ) -> list[tuple[float, list[int]]]:
        """Take sets by their chance just before the tests, until that bound rules out the rest."""
        peaks = self.events.long_run(self._edges[-1:])[0][:, 0]
        asked = 2 * limit
        while True:
            sets = likeliest_sets(family, peaks, asked, deadline)
            chances = (
                self._average(_products_of(sets), len(sets), deadline).tolist() if sets else []
            )
            if len(sets) < asked or min(np.prod(peaks[s]) for s in sets) <= sorted(chances)[-limit]:
                return [
                    (float(f"{c:.14g}"), events) for c, events in zip(chances, sets, strict=True)
                ]
            asked *= 4

    @cached_property
    def _edges(self) -> Floats:
        return cycle_edges(self.events.tested)

    def _average(
        self,
        measure: Callable[[Floats, Floats], Floats],
        size: int,
        deadline: Deadline,
        judged: slice = slice(None),
    ) -> Floats:
        """The mean over the cycle of a measure whose last axis is time, and which holds `size`
        values at a time. Finer rules are tried until its `judged` rows no longer change.
        """
        starts, widths = self._edges[:-1, None], np.diff(self._edges)[:, None]
        at_once = max(1, VALUES_AT_ONCE // (size + len(self.names)))
        before = None
        for order in _ORDERS:
            nodes, weights = np.polynomial.legendre.leggauss(order)
            times = (starts + widths * (nodes + 1) / 2).ravel()
            shares = (widths * weights / (2 * self._edges[-1])).ravel()
            parts = []
            for piece in (slice(n, n + at_once) for n in range(0, len(times), at_once)):
                deadline.check()
                parts.append(measure(*self.events.long_run(times[piece])) @ shares[piece])
            mean: Floats = np.sum(parts, axis=0)
            if before is not None and np.allclose(mean[judged], before[judged], _SETTLED, 1e-300):
                return mean
            before = mean
        raise ReliabilityError(
            "The average over the test intervals does not settle; check their units."
        )


def _products_of(sets: Sequence[list[int]]) -> Callable[[Floats, Floats], Floats]:
    return lambda true, _: np.stack([true[events].prod(axis=0) for events in sets])
