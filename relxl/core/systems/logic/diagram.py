"""The diagrams of all modules as one graph, and the probabilities that are read from it."""

import decimal
import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from relxl.core.arrays import Floats, Indices
from relxl.core.systems.logic.limits import Deadline

FIRST_EVENT = 2  # nodes 0 and 1 are false and true, and the events come next

# Importance is a difference of probabilities, so it is worked with many more digits than it shows:
# in a small diagram all that a float can reach, and in a large one 60 below the output's first.
_SMALL = 20_000
_ALL_DIGITS = 340
_EXTRA_DIGITS = 60
_NOISY_DIGITS = 10


class Step(NamedTuple):
    """The nodes at `target` are `high` where the node `test` is true, and `low` where it is not.

    A step is one node, or all those of one level. `test` is an event or the root of a module.
    """

    test: int
    target: int | slice
    low: int | Indices
    high: int | Indices


class Sensitivity(NamedTuple):
    """The output's probability, and for each event its slope and its value at the two ends."""

    probability: float
    slope: Floats
    if_true: Floats
    if_false: Floats


@dataclass(frozen=True, eq=False)
class Diagram:
    """Steps in an order in which each uses earlier nodes only."""

    events: int
    size: int
    steps: list[Step]
    outputs: list[int]

    def chances(self, true: Floats, false: Floats) -> tuple[Floats, Floats]:
        """The chances that each output is true and false, from those of each event.

        Both are sums of positive terms, so each keeps its digits however small it is. The arrays
        may have a second axis, such as time.
        """
        yes, no = self._start(true, 0.0, 1.0), self._start(false, 1.0, 0.0)
        arrays = yes, no
        singly = (yes.data, no.data) if yes.ndim == 1 else arrays  # plain floats are quicker
        for test, target, low, high in self.steps:
            yes, no = singly if type(target) is int else arrays
            p, q = yes[test], no[test]
            yes[target] = q * yes[low] + p * yes[high]
            no[target] = q * no[low] + p * no[high]
        return np.minimum(arrays[0][self.outputs], 1.0), np.minimum(arrays[1][self.outputs], 1.0)

    def sensitivity(self, true: Floats, false: Floats, deadline: Deadline) -> Sensitivity:
        """How the first output depends on each event, from one pass up and one down."""
        digits = _ALL_DIGITS
        if self.size > _SMALL:
            digits = _EXTRA_DIGITS - int(math.log10(self.chances(true, false)[0][0] or 1))
        with decimal.localcontext(decimal.Context(prec=digits)):
            zero, exact = decimal.Decimal(0), decimal.Decimal
            events = np.array(
                [+exact(p) if p < q else 1 - exact(q) for p, q in zip(true, false, strict=True)],
                dtype=object,
            )
            yes = self._start(events, zero, zero + 1)
            for test, target, low, high in self.steps:
                deadline.check()
                yes[target] = (1 - yes[test]) * yes[low] + yes[test] * yes[high]
            slopes = np.full(self.size, zero, dtype=object)
            slopes[self.outputs[0]] = 1
            for test, target, low, high in reversed(self.steps):
                deadline.check()
                slopes[test] += np.dot(slopes[target], yes[high] - yes[low])
                np.add.at(slopes, low, (1 - yes[test]) * slopes[target])
                np.add.at(slopes, high, yes[test] * slopes[target])
            top, slope = yes[self.outputs[0]], slopes[FIRST_EVENT : FIRST_EVENT + self.events]
            found: Any = np.array([slope, top + (1 - events) * slope, top - events * slope])
            found[abs(found) < exact(10) ** (_NOISY_DIGITS - digits)] = 0
        return Sensitivity(float(top), *found.astype(np.float64))

    def _start(self, events: Any, false: Any, true: Any) -> Any:
        values = np.empty((self.size, *events.shape[1:]), events.dtype)
        values[0], values[1] = false, true
        values[FIRST_EVENT : FIRST_EVENT + self.events] = events
        return values
