"""Estimates with two-sided confidence bounds."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np

from relxl.core.arrays import one_number, require
from relxl.core.life.b_life import FailedShare
from relxl.core.life.fitting import quantities
from relxl.core.life.fitting.families import Family, Line
from relxl.core.life.fitting.quantities import Quantity, Sloped

BOUND_KINDS = ("fisher", "lr", "ranks", "exact")

# The two limits of a quantity, in either order, given its working value at the fitted line.
Limits: TypeAlias = Callable[[Quantity, Sloped], tuple[float, float]]


class Estimate(NamedTuple):
    """A value and its bounds.

    A bound is infinite where the data set no limit, and NaN where its kind gives none.
    """

    value: float
    lower: float
    upper: float


@dataclass(eq=False)  # not frozen, which a small fit would feel
class Bounds:
    """The estimates of a fit, with two-sided bounds of one `kind` at one `confidence`.

    For the kind "exact", `basis` is the way that these data allowed: "conditional", "matched" or
    "widened", as `fitting.exact` describes them.
    """

    kind: str
    confidence: float
    _family: Family
    _line: Line
    _limits: Limits
    basis: str = ""

    def parameters(self) -> dict[str, Estimate]:
        """The distribution's parameters by name."""
        named = quantities.parameters(self._family)
        return {name: self._estimate(quantity) for name, quantity in named.items()}

    def summary(self) -> dict[str, Estimate]:
        """The parameters, B10, B50, B6S, mean and sd by name."""
        named = quantities.summary(self._family)
        return {name: self._estimate(quantity) for name, quantity in named.items()}

    def life(self, fraction: FailedShare = 0.1) -> Estimate:
        """The B life: the time by which `fraction` of the units have failed."""
        if fraction == "mean":
            return self.mean()
        share = one_number(fraction, "fraction")
        return self._estimate(quantities.life(self._family, share))

    def reliability(self, t: float) -> Estimate:
        """The share still working at the time t."""
        value, lower, upper = self._cumulative_hazard(t)
        return Estimate(math.exp(-value), math.exp(-upper), math.exp(-lower))

    def unreliability(self, t: float) -> Estimate:
        """The share failed by the time t, which keeps its digits however small it is."""
        return Estimate(*(-math.expm1(-hazard) for hazard in self._cumulative_hazard(t)))

    def mean(self) -> Estimate:
        """The mean life; infinite where the distribution has none."""
        return self._estimate(quantities.mean(self._family))

    def sd(self) -> Estimate:
        """The standard deviation of life; infinite where the distribution has none."""
        return self._estimate(quantities.sd(self._family))

    @np.errstate(all="ignore")
    def _cumulative_hazard(self, t: float) -> Estimate:
        t = one_number(t, "t")
        require(0 <= t < math.inf, "t", "a number of 0 or more")
        return self._estimate(quantities.cumulative_hazard(self._family, t))

    def _estimate(self, quantity: Quantity) -> Estimate:
        at_fit = quantity.working(self._line)
        value = quantity.reported(at_fit[0], self._line.gamma)
        if at_fit[0] == math.inf:
            return Estimate(value, math.nan, math.nan)
        one, other = self._limits(quantity, at_fit)
        return tuple.__new__(Estimate, (value, other, one) if one > other else (value, one, other))
