"""The things that a fit can bound, each as a function of the fitted line."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import TypeAlias

from scipy import special

from relxl.core.arrays import exp, require_fraction
from relxl.core.life.b_life import B6S
from relxl.core.life.fitting.families import WEIBULL, WEIBULL3, Family, Line
from relxl.core.life.fitting.laws import LOGISTIC, NORMAL, Law

# A value with its derivatives in mu and in ln sigma.
Sloped: TypeAlias = tuple[float, float, float]


@dataclass(frozen=True)
class Quantity:
    """Something that depends on the line.

    working: the quantity on the scale on which its error is closest to normal.
    natural: from that scale to the one that is reported; it only rises or only falls.
    from_gamma: whether that is a time counted from gamma.
    height: for a point of the line, its height on the paper.
    curved: whether it is a moment, whose contours are no straight lines in (mu, sigma).
    """

    working: Callable[[Line], Sloped]
    natural: Callable[[float], float]
    from_gamma: bool = False
    height: Callable[[Line], float] | None = None
    curved: bool = False

    def of(self, line: Line) -> float:
        """The reported value at a line."""
        return self.reported(self.working(line)[0], line.gamma)

    def reported(self, value: float, gamma: float) -> float:
        """The reported value for a value on the working scale."""
        return self.natural(value) + gamma if self.from_gamma else self.natural(value)


def _location(line: Line) -> Sloped:
    return line.mu, 1.0, 0.0


def _log_scale(line: Line) -> Sloped:
    return math.log(line.sigma), 0.0, 1.0


GAMMA = Quantity(lambda line: (line.gamma, 0.0, 0.0), float)
_BETA = Quantity(_log_scale, lambda value: exp(-value))
_ETA = Quantity(_location, exp)
_MU_SIGMA = {"mu": Quantity(_location, float), "sigma": Quantity(_log_scale, exp)}


def parameters(family: Family) -> dict[str, Quantity]:
    """The parameters by name, as the distribution has them."""
    if family is WEIBULL:
        return {"beta": _BETA, "eta": _ETA}
    if family is WEIBULL3:
        return {"beta": _BETA, "eta": _ETA, "gamma": GAMMA}
    return {"mean": _ETA} if family.fixed_scale else _MU_SIGMA


@cache
def summary(family: Family) -> dict[str, Quantity]:
    """The parameters, the usual B lives, the mean and the standard deviation."""
    lives = {"B10": life(family, 0.1), "B50": life(family, 0.5), "B6S": life(family, B6S)}
    return parameters(family) | lives | {"mean": mean(family), "sd": sd(family)}


@lru_cache(maxsize=64)
def life(family: Family, fraction: float) -> Quantity:
    """The time by which `fraction` has failed."""
    require_fraction(fraction=fraction)
    z = float(family.law.quantile(fraction))

    def working(line: Line) -> Sloped:
        offset = line.sigma * z
        return line.mu + offset, 1.0, offset

    return Quantity(working, _to_time(family), from_gamma=True, height=lambda _: z)


def cumulative_hazard(family: Family, t: float) -> Quantity:
    """-ln R at the time t."""

    def working(line: Line) -> Sloped:
        if family.logarithmic and t <= line.gamma:
            return -math.inf, 0.0, 0.0
        z = ((math.log(t - line.gamma) if family.logarithmic else t) - line.mu) / line.sigma
        return z, -1 / line.sigma, -z

    def natural(z: float) -> float:
        return float(family.law.cumulative_hazard(z))

    return Quantity(working, natural, height=lambda line: working(line)[0])


@cache
def mean(family: Family) -> Quantity:
    """The mean life."""

    def working(line: Line) -> Sloped:
        if family.logarithmic:
            offset, slope = _log_moment(family.law, line.sigma)
        else:
            offset = slope = 0.0 if family.law is NORMAL else -0.5772156649015329 * line.sigma
        return line.mu + offset, 1.0, slope

    return Quantity(working, _to_time(family), from_gamma=True, curved=family.logarithmic)


@cache
def sd(family: Family) -> Quantity:
    """The standard deviation of life."""
    if not family.logarithmic:
        return Quantity(_log_scale, lambda value: exp(value) * _law_sd(family.law))

    def working(line: Line) -> Sloped:
        if line.sigma < 1e-5:  # the two moments cancel, and life is as good as linear in z
            return line.mu + math.log(line.sigma * _law_sd(family.law)), 1.0, 1.0
        first, first_slope = _log_moment(family.law, line.sigma)
        second, second_slope = _log_moment(family.law, 2 * line.sigma)
        if second == math.inf:
            return math.inf, 1.0, 0.0
        share = -math.expm1(2 * first - second)  # the variance over the second moment
        slope = first_slope + (second_slope / 2 - first_slope) / share
        return line.mu + (second + math.log(share)) / 2, 1.0, slope

    return Quantity(working, exp, curved=True)


def _to_time(family: Family) -> Callable[[float], float]:
    return exp if family.logarithmic else float


def _log_moment(law: Law, s: float) -> tuple[float, float]:
    """ln of the mean of exp(s * z), and its derivative in ln s."""
    if law is NORMAL:
        return s * s / 2, s * s
    if law is LOGISTIC:
        angle = math.pi * s
        if s >= 1:
            return math.inf, 0.0
        return math.log(angle / math.sin(angle)), 1 - angle / math.tan(angle)
    if (
        0.01 < s < 100
    ):  # without scipy, whose first call after a pause costs more than the fit's sums
        return math.lgamma(1 + s), s * _digamma(1 + s)
    return float(special.gammaln(1 + s)), s * float(special.digamma(1 + s))


def _digamma(x: float) -> float:
    """For x from 1 on, to 14 digits: Stirling's series, nine steps further up."""
    middle, x = x + 4, x + 9
    m2 = middle * middle  # the steps are 1 / x to 1 / (x + 8), in pairs around the middle one
    steps = 1 / middle + 2 * middle * (1 / (m2 - 1) + 1 / (m2 - 4) + 1 / (m2 - 9) + 1 / (m2 - 16))
    y = 1 / (x * x)
    series = y * (
        1 / 12 - y * (1 / 120 - y * (1 / 252 - y * (1 / 240 - y * (1 / 132 - y * 691 / 32760))))
    )
    return math.log(x) - 0.5 / x - series - steps


def _law_sd(law: Law) -> float:
    return 1.0 if law is NORMAL else math.pi / math.sqrt(3 if law is LOGISTIC else 6)
