"""The quick path: a Weibull fit to exact failures and suspensions.

For a given beta the best eta has a closed form, which leaves one equation in beta. Times enter as
ln(t / the latest time), so no power of them can overflow, whatever their unit.
"""

import math
from itertools import compress, pairwise
from typing import Any

import numpy as np

from relxl.core.arrays import exp
from relxl.core.errors import ReliabilityError
from relxl.core.life.data import LifeData
from relxl.core.life.fitting.families import Line
from relxl.core.life.fitting.likelihood import Slopes

FEW_ROWS = 40  # up to here, plain loops are done before numpy has warmed up
_SETTLED = 5e-5


class WeibullLikelihood:
    """The same surface as the general likelihood, from a few sums.

    After `maximum`, `weights` holds (t / the latest time) ** beta there, to three or four digits.
    """

    weights: Any  # an array, or a list for few rows

    def __init__(self, data: LifeData) -> None:
        x = np.log(data.times)
        self._latest = float(x[x.argmax()])
        x -= self._latest
        self._x = x
        self._powers = powers = np.empty((4, x.size))  # of x, times the counts
        powers[0] = data.counts
        for lower, higher in pairwise(powers):
            np.multiply(lower, x, out=higher)
        self._failures, failed_sum, _, _ = self._powers.dot(data.failed).tolist()
        self._failed_mean: float = failed_sum / self._failures

    def maximum(self) -> tuple[Line, Slopes]:
        """The most likely line, and the slopes there.

        Solve beta * (the mean of x weighted by t ** beta - the failures' mean of x) = 1. The left
        side rises with beta, so each trial narrows a bracket. Halley's steps are taken in ln beta
        on the logarithm of that side, which is nearly straight.
        """
        if not self._failed_mean < 0:
            raise ReliabilityError(
                "The times differ by rounding noise only, so beta has no estimate; use WEIBAYES "
                "with a beta known from similar products."
            )
        low, high = -math.log(-self._failed_mean) - 1e-9, math.inf
        log_beta = low + 0.7
        for _ in range(200):
            beta = math.exp(log_beta)
            self.weights, total, mean, variance, skew = self._moments(beta)
            side, step = beta * (mean - self._failed_mean), 1.0
            if side > 0:
                rise = beta * beta * variance / side
                step = -math.log(side) / (1 + rise)
                bend = (rise - rise * rise + beta**3 * skew / side) / (1 + rise)
                step /= max(1 + step * bend / 2, 0.5)
            if abs(step) < _SETTLED or high - low < 1e-13:
                break
            low, high = (log_beta, high) if step > 0 else (low, log_beta)
            log_beta = log_beta + step if low < log_beta + step < high else (low + high) / 2
        # So short a last step leaves an error of about its cube, and needs no new sums.
        change = beta * math.expm1(step) if abs(step) < _SETTLED else 0.0
        log_total = math.log(total / self._failures) + change * (mean + change * variance / 2)
        beta, mean = beta + change, mean + change * (variance + change * skew / 2)
        slopes = self._slopes(
            beta, log_total / beta, self._failures, mean, variance + change * skew
        )
        return Line(self._latest + log_total / beta, 1 / beta), slopes

    def at(self, line: Line) -> Slopes:
        """The log-likelihood and its local derivatives."""
        beta, mu = 1 / line.sigma, line.mu - self._latest
        _, total, mean, variance, _ = self._moments(beta)
        return self._slopes(beta, mu, total * exp(-beta * mu), mean, variance)

    def _slopes(
        self, beta: float, mu: float, hazard: float, mean: float, variance: float
    ) -> Slopes:
        """`hazard` is the cumulative one of all units together."""
        failures, z, failed_z = self._failures, beta * (mean - mu), beta * (self._failed_mean - mu)
        value = failures * (math.log(beta) + failed_z - self._failed_mean - self._latest) - hazard
        by_stretch = -failures - hazard * (z * z + beta * beta * variance)
        return Slopes(
            value,
            (hazard - failures, failures * (1 + failed_z) - hazard * z),
            ((-hazard, hazard * z), (hazard * z, by_stretch)),
        )

    def _sums(self, beta: float) -> tuple[Any, list[float]]:
        """The weights t ** beta, and the sums of the powers 0 to 3 of x under them."""
        weights = beta * self._x
        np.exp(weights, out=weights)
        return weights, self._powers.dot(weights).tolist()

    def _moments(self, beta: float) -> tuple[Any, float, float, float, float]:
        """The weights, their sum, and the first three cumulants of x under them."""
        weights, (total, first, second, third) = self._sums(beta)
        mean = first / total
        variance = max(second / total - mean * mean, 0.0)
        return weights, total, mean, variance, third / total - mean * (3 * variance + mean * mean)


class FewRowsLikelihood(WeibullLikelihood):
    """The same sums by plain loops."""

    def __init__(self, data: LifeData) -> None:
        times, counts, failed = data.times.tolist(), data.counts.tolist(), data.failed.tolist()
        self._latest = latest = math.log(max(times))
        self._rows = rows = [(math.log(time) - latest, counts[n]) for n, time in enumerate(times)]
        failures = failed_sum = 0.0
        for x, count in compress(rows, failed):
            failures += count
            failed_sum += count * x
        self._failures, self._failed_mean = failures, failed_sum / failures

    def _sums(self, beta: float) -> tuple[Any, list[float]]:
        weights, e_to = [], math.exp
        total = first = second = third = 0.0
        for x, count in self._rows:
            weights.append(weight := e_to(beta * x))
            total += (term := weight * count)
            first += (term := term * x)
            second += (term := term * x)
            third += term * x
        return weights, [total, first, second, third]
