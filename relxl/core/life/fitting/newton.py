"""The maximum of a location-scale log-likelihood, by Newton's method with step halving."""

import math
from typing import NamedTuple

import numpy as np

from relxl.core.arrays import Floats
from relxl.core.errors import ReliabilityError
from relxl.core.life.fitting.likelihood import Likelihood, Slopes

_SETTLED = 1e-7  # a step this short leaves an error of about its square
_UNFELT = 2e-11  # and one this short leaves the slopes as they are
_MOST_STEPS = 200
_NO_MAXIMUM = (
    "The failures show next to no scatter around the model, so the likelihood has no maximum; "
    'add failures, or fit "exponential", which takes no shape from the data.'
)
_NO_MAXIMUM_AFTER_ENTRY = (
    "The likelihood has no maximum, as the units were watched over too little of their lives; "
    'check entry, add units that were watched from new, or fit "exponential".'
)


class Maximum(NamedTuple):
    """The location's coefficients and the scale at the maximum, and the log-likelihood there."""

    coefficients: Floats
    sigma: float
    slopes: Slopes


@np.errstate(all="ignore")
def find_maximum(likelihood: Likelihood) -> Maximum:
    """The maximum. It is returned only once the gradient there has vanished."""
    coefficients, sigma = _start(likelihood)
    here = Maximum(coefficients, sigma, likelihood.slopes(coefficients, sigma))
    # No step can be finer than the rounding of x, and no scale is told from 0 below that.
    rounding = 2.0**-52 * float(np.abs(likelihood.x[likelihood.data.failed]).max())
    concave, fixed_scale = likelihood.data.entry is None, likelihood.family.fixed_scale
    for _ in range(_MOST_STEPS):
        if not 1e4 * rounding < here.sigma < math.inf:
            break
        slopes = here.slopes if concave else bent_down(here.slopes, fixed_scale)
        step = newton_step(slopes, fixed_scale)
        if (length := np.abs(step).max()) < _SETTLED + 4 * rounding / here.sigma:
            if slopes is not here.slopes:
                break
            if length < _UNFELT:
                return Maximum(*_after(here, step), here.slopes)
            return _moved(likelihood, here, step)
        if (higher := _climb(likelihood, here, step)) is None:
            break
        here = higher
    raise ReliabilityError(_NO_MAXIMUM if concave else _NO_MAXIMUM_AFTER_ENTRY)


def _start(likelihood: Likelihood) -> tuple[Floats, float]:
    """A flat location, and a scale wide enough that no unit lies far out in a tail."""
    data, x = likelihood.data, likelihood.x
    failures = data.counts * data.failed
    share = failures / failures.sum()
    centre = float(share.dot(x))
    above = x - centre
    sigma = 1.0
    if not likelihood.family.fixed_scale:
        sigma = max(float(share.dot(np.abs(above))), above.max() / 3) or -above.min() or 1.0
    # The cumulative hazard at the centre that suits an extreme value law of this scale.
    top = above.max() / sigma
    exposures = np.exp(above / sigma - top)
    if data.entry is not None:
        exposures *= np.maximum(-np.expm1((likelihood.family.axis(data.entry) - x) / sigma), 1e-9)
    log_hazard = math.log(failures.sum() / data.counts.dot(exposures)) - top
    fraction = min(-math.expm1(-math.exp(max(log_hazard, -700))), 0.9)
    coefficients = np.zeros(len(likelihood.covariates))
    coefficients[0] = centre - sigma * likelihood.family.law.quantile(fraction)
    return coefficients, float(sigma)


def bent_down(slopes: Slopes, fixed_scale: bool) -> Slopes:
    """The slopes themselves where the surface is a cap, and else with its curvatures turned so."""
    free = len(slopes.gradient) - fixed_scale
    if not np.isfinite(slopes.hessian).all():
        return slopes._replace()
    curvatures, axes = np.linalg.eigh(-slopes.hessian[:free, :free])
    least = 1e-10 * np.abs(curvatures).max()
    if curvatures[0] > least:
        return slopes
    return slopes._replace(hessian=-(axes * np.maximum(np.abs(curvatures), least)).dot(axes.T))


def newton_step(slopes: Slopes, fixed_scale: bool) -> Floats:
    """The step to the top of the parabola, or else one straight uphill."""
    free = len(slopes.gradient) - fixed_scale
    if free == 2 and not fixed_scale and (on_cap := _step_on_cap(slopes)):
        return np.array(on_cap)
    step = np.zeros(len(slopes.gradient))
    gradient = slopes.gradient[:free]
    try:
        step[:free] = np.linalg.solve(-slopes.hessian[:free, :free], gradient)
    except np.linalg.LinAlgError:
        step[:free] = np.nan
    if not 0 <= step[:free].dot(gradient) < math.inf:  # so far out that the surface is a plane
        step[:free] = gradient / np.abs(gradient).max()
    return step


def _step_on_cap(slopes: Slopes) -> tuple[float, float] | None:
    """The same for one location and the scale, which costs far less without LAPACK."""
    (by_a, by_b), ((aa, ab), (_, bb)) = slopes.gradient.tolist(), slopes.hessian.tolist()
    if not -math.inf < aa < 0 or not -math.inf < (rest := bb - ab / aa * ab) < 0:
        return None
    b = (ab / aa * by_a - by_b) / rest
    a = -(by_a + ab * b) / aa
    return (a, b) if 0 <= a * by_a + b * by_b < math.inf else None


def _climb(likelihood: Likelihood, here: Maximum, step: Floats) -> Maximum | None:
    """Take as much of a step as leads uphill, and keep the scale above 0."""
    step = step / max(1.0, np.abs(step[:-1]).max() / 30, step[-1] / 9, step[-1] / -0.9)
    noise = 1e-10 * (abs(here.slopes.value) + abs(here.slopes.hessian[0, 0]) + 1)
    for _ in range(50):
        there = _moved(likelihood, here, step)
        if there.slopes.value >= here.slopes.value - noise:
            return there
        step = step / 2
    return None


def _moved(likelihood: Likelihood, here: Maximum, step: Floats) -> Maximum:
    coefficients, sigma = _after(here, step)
    return Maximum(coefficients, sigma, likelihood.slopes(coefficients, sigma))


def _after(here: Maximum, step: Floats) -> tuple[Floats, float]:
    sigma = here.sigma / (1 + float(step[-1]))
    return here.coefficients + sigma * step[:-1], sigma
