"""A life distribution fitted to one sample."""

import math
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from relxl.core.arrays import Floats, require, require_fraction
from relxl.core.life.data import LifeData, as_life_data
from relxl.core.life.distributions import Distribution
from relxl.core.life.fitting import exact
from relxl.core.life.fitting.bounds import BOUND_KINDS, Bounds, Limits
from relxl.core.life.fitting.families import FAMILIES, WEIBULL, WEIBULL3, Family, family_named
from relxl.core.life.fitting.fisher import (
    FisherLimits,
    Scatter,
    ThresholdFisherLimits,
    normal_spread,
)
from relxl.core.life.fitting.likelihood_ratio import LikelihoodRegion
from relxl.core.life.fitting.maximum_likelihood import (
    Placed,
    most_likely,
    require_estimate,
    require_failure,
    surface_of,
)
from relxl.core.life.fitting.rank_band import RankBand
from relxl.core.life.fitting.regression import Regression
from relxl.core.life.fitting.slices import SlicedRegion, Slices
from relxl.core.life.fitting.threshold import Profile, shifted
from relxl.core.life.fitting.threshold_region import ThresholdRegion
from relxl.core.life.fitting.unbiased import unbiased
from relxl.core.life.fitting.weibull import FEW_ROWS, WeibullLikelihood
from relxl.core.life.ranks import RANK_RULES

UNBIASED = "MLE unbiased"
METHODS = ("MLE", UNBIASED, "RRX", "RRY")
_DEFAULT_BOUNDS = {"MLE": "fisher", UNBIASED: "exact", "RRX": "ranks", "RRY": "ranks"}
_PAST_ROUNDING = 1e10  # a log-likelihood whose differences drown; all bounds agree there


@dataclass(eq=False)  # not frozen, which a small fit would feel
class LifeFit:
    """What `fit_life` found. `r2` is None unless the method is a regression."""

    model: Distribution
    data: LifeData = field(repr=False)
    method: str
    rule: str
    failures: float
    suspensions: float
    loglik: float
    r2: float | None
    _placed: Placed = field(repr=False)
    _depth: float | None = field(repr=False)  # of gamma, where the likelihood chose it

    @property
    def aicc(self) -> float:
        """Akaike's criterion, corrected for the number of units; infinite with too few."""
        k = len(self.model.parameters)
        spare = self.data.units - k - 1
        return 2 * k - 2 * self.loglik + 2 * k * (k + 1) / spare if spare > 0 else math.inf

    @property
    def bic(self) -> float:
        """The Bayesian information criterion, with the number of units."""
        return len(self.model.parameters) * math.log(self.data.units) - 2 * self.loglik

    def bounds(self, confidence: float = 0.9, kind: str | None = None) -> Bounds:
        """The estimates with two-sided bounds: `fit.bounds(0.9, "lr").life(0.1)`.

        `kind` is "fisher" (the default for MLE), "lr" (likelihood ratio), "exact" (which hold their
        level with few failures; the default for "MLE unbiased") or "ranks" (the default for
        regression; on lives and reliability only). "lr" and "exact" come from the likelihood,
        whatever the method of the fit.
        """
        require_fraction(confidence=confidence)
        kind = kind or _DEFAULT_BOUNDS[self.method]
        require(kind in BOUND_KINDS, "kind", "fisher, lr, ranks or exact")
        family = FAMILIES[self.model.name]
        basis = ""
        if kind == "fisher":
            limits = self._fisher_limits(family, normal_spread(confidence))
        elif kind == "lr":
            limits = self._most_likely._ratio_limits(family, normal_spread(confidence))
        elif kind == "exact":
            limits, basis = self._most_likely._exact_limits(family, confidence)
        else:
            regression = Regression.of(family, self.data, self.method == "RRX")
            limits = RankBand(regression, self._placed.line, confidence)
        return Bounds(kind, confidence, family, self._placed.line, limits, basis)

    def relative_hazards(self) -> Floats | list[float]:
        """Numbers in proportion to the model's cumulative hazard at each row's time."""
        surface = self._placed.surface
        hazards: Floats
        if isinstance(surface, WeibullLikelihood) and self.method == "MLE" and self._depth is None:
            hazards = surface.weights
        else:
            hazards = np.clip(self.model.cumulative_hazard(self.data.times), 1e-300, 1e100)
        return hazards

    @property
    def _most_likely(self) -> "LifeFit":
        return self if self.method == "MLE" else fit_life(self.data, self.model.name)

    def _fisher_limits(self, family: Family, spread: float) -> Limits:
        if self._depth is None:
            curved = self._most_likely if self.method == UNBIASED else self
            return FisherLimits(self._placed.line, Scatter.at(family, curved._placed), spread)
        return ThresholdFisherLimits(Profile.of(self.data), self._depth, spread)

    def _ratio_limits(self, family: Family, spread: float) -> Limits:
        drop = spread * spread / 2
        if abs(self.loglik) + self.failures > _PAST_ROUNDING * drop:
            return self._fisher_limits(family, spread)
        if self._depth is not None:
            return ThresholdRegion(Profile.of(self.data), self._depth, drop)
        if self.data.entry is not None and (slices := Slices.of(family, self.data, self._placed)):
            return SlicedRegion(slices, drop)
        return LikelihoodRegion(family, self._placed, drop)

    def _exact_limits(self, family: Family, confidence: float) -> tuple[Limits, str]:
        if family is not WEIBULL3 and self.data.entry is None:
            slices = Slices.of(family, self.data, self._placed)
            if slices and (limits := exact.ConditionalLimits.of(slices, confidence)):
                return limits, limits.basis
        spread = exact.widened_spread(confidence, self.data, len(self.model.parameters))
        return self._ratio_limits(family, spread), exact.WIDENED


def fit_life(
    data: LifeData | ArrayLike,
    distribution: str = "weibull",
    method: str = "MLE",
    rule: str = "exact",
) -> LifeFit:
    """Fit a life distribution.

        fit = fit_life(LifeData.of(frame["hours"], frame["failed"]))
        fit.model.reliability(1000), fit.bounds(0.9, "lr").life(0.1)

    data: a LifeData, or here and elsewhere just the times where all units failed.
    distribution: weibull, weibull3, exponential, normal, lognormal, loglogistic or gumbel.
    method: "MLE"; "MLE unbiased", whose beta or sigma is right on average; or rank regression with
        the errors in time ("RRX") or in rank ("RRY").
    rule: the plotting positions of a regression: exact, benard, mean or midpoint.

    Where the data hold no estimate, a ReliabilityError says why and names the way out.
    """
    data = as_life_data(data)
    family = family_named(distribution)
    require(method in METHODS, "method", "MLE, MLE unbiased, RRX or RRY")
    require(rule in RANK_RULES, "rule", "exact, benard, mean or midpoint")
    suspensions, failures = _tally(data)
    depth = r2 = None
    if method in ("RRX", "RRY"):
        require_failure(data)
        placed, r2 = _regress(family, data, method == "RRX", rule)
    else:
        require_estimate(family, data)
        if family is WEIBULL3:
            profile = Profile.of(data)
            depth = profile.most_likely_depth()
            placed = profile.fit(depth)
        else:
            placed = most_likely(family, data)
        if method == UNBIASED:
            placed = unbiased(family, data, placed)
    model = family.model(placed.line)
    return LifeFit(
        model, data, method, rule, failures, suspensions, placed.slopes.value, r2, placed, depth
    )


def _tally(data: LifeData) -> tuple[float, float]:
    """The units suspended and failed."""
    if data.times.size > FEW_ROWS:
        return float(data.counts.dot(~data.failed)), float(data.counts.dot(data.failed))
    units, failed = [0.0, 0.0], data.failed.tolist()
    for row, count in enumerate(data.counts.tolist()):
        units[failed[row]] += count
    return units[0], units[1]


@np.errstate(all="ignore")
def _regress(family: Family, data: LifeData, on_x: bool, rule: str) -> tuple[Placed, float | None]:
    regression = Regression.of(family, data, on_x)
    heights, gamma = regression.heights(rule), 0.0
    if family is WEIBULL3:
        profile = Profile.of(data)
        gamma = profile.gamma(profile.straightest_depth(regression, heights))
        surface = surface_of(WEIBULL, shifted(data, gamma))
    else:
        surface = surface_of(family, data)
    line = regression.line(heights, gamma)
    r2 = regression.sums(heights, gamma).r2
    return Placed(line, surface, surface.at(line)), None if math.isnan(r2) else r2
