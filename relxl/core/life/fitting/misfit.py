"""A quick test of whether a sample's probability plot clearly rejects its fit.

Follow the units through time, and count the failures that came and those that the model expects of
the units at risk (their cumulative hazard), both as shares of their totals. The plot rejects the
model where these two drift apart, or where a long stretch has no failure at all, further than
chance, rounding or a harmless flaw would explain.
"""

import math
from dataclasses import replace
from operator import mul
from typing import Any, NamedTuple

import numpy as np

from relxl.core.arrays import Floats
from relxl.core.errors import ReliabilityError
from relxl.core.life.data import LifeData
from relxl.core.life.distributions import Distribution, Exponential
from relxl.core.life.fitting.life_fit import LifeFit, fit_life
from relxl.core.life.fitting.resampling import SEED
from relxl.core.life.fitting.weibull import FEW_ROWS

LEAST_FAILURES = 15
_LEAST_DRIFT, _LEAST_STRETCH = 0.08, 0.1  # shares of the failures, below which a flaw is harmless
# A true model passes each of these limits about 1 time in 10,000.
_DRIFT, _DRIFT_WITHOUT_SHAPE = 1.8, 2.25  # over the root of the failures
_STRETCH_CHANCE = 2e-4  # were the parameters known
_SCREENED = 2000  # failures are enough to see the least drift
_JUDGED = 20_000  # and to measure it


class Misfit(NamedTuple):
    """The shares of all failures seen and expected from `start` to `end`."""

    start: float
    end: float
    seen: float
    expected: float


def find_misfit(fit: LifeFit) -> Misfit | None:
    """Where the data clearly contradict the fit's distribution, if they do."""
    failures = fit.failures
    if failures < LEAST_FAILURES:
        return None
    drift = _DRIFT_WITHOUT_SHAPE if type(fit.model) is Exponential else _DRIFT
    drift = max(drift / math.sqrt(failures), _LEAST_DRIFT)
    stretch = max(1 - (_STRETCH_CHANCE / failures) ** (1 / (failures - 1)), _LEAST_STRETCH)
    if _passes_screen(fit, drift, stretch):
        return None
    with np.errstate(all="ignore"):
        data = _with_ties_loosened(_thinned(fit.data))
        try:
            as_fitted = data is fit.data and fit.method == "MLE"
            course = _Course(fit.model if as_fitted else fit_life(data, fit.model.name).model, data)
        except ReliabilityError:
            return None
        return course.empty_stretch(stretch) or course.drift(drift)


def _passes_screen(fit: LifeFit, drift: float, stretch: float) -> bool:
    """Clear most samples at little cost, with no allowance for ties. Every fit pays for this."""
    data = fit.data
    if data.last_ok is not None or data.entry is not None:
        return False
    if data.times.size <= 1.5 * FEW_ROWS:
        return _few_rows_pass(fit, drift, stretch)
    if fit.failures + fit.suspensions > data.times.size:
        return False
    hazards, failed = np.asarray(fit.relative_hazards()), data.failed
    if (step := int(fit.failures // _SCREENED)) > 1:
        hazards, failed, drift = hazards[::step], failed[::step], 0.6 * drift
    keys = hazards.view(np.int64) & -2
    keys |= failed  # a status rides in the last bit: values sort far quicker than rows
    keys.sort()
    hazards, failures = keys.view(np.float64), keys & 1
    expected, seen = hazards.cumsum(), failures.cumsum()
    expected += hazards * np.arange(keys.size - 1.0, -1, -1)
    total = seen.item(-1)
    expected *= total / expected.item(-1)
    ahead = seen - expected
    high, low = ahead.item(ahead.argmax()), 1 - ahead.item(ahead.argmin())
    if not max(high, low) < drift * total:
        return False
    if high + low <= stretch * total:
        return True
    return bool(np.diff(expected[failures > 0]).max(initial=0.0) <= stretch * total)


def _few_rows_pass(fit: LifeFit, drift: float, stretch: float) -> bool:
    """The screen as a plain loop, which is quicker here than arrays are."""
    data, hazards = fit.data, fit.relative_hazards()
    counts = data.counts.tolist()
    listed = hazards if isinstance(hazards, list) else hazards.tolist()
    rows = sorted(zip(listed, counts, data.failed.tolist(), strict=True))
    at_risk, total = fit.failures + fit.suspensions, sum(map(mul, listed, counts))
    seen = expected = reached = 0.0
    at_last_failure = math.inf
    for hazard, count, failed in rows:
        expected += (hazard - reached) * at_risk / total
        reached, at_risk = hazard, at_risk - count
        if failed:
            if not (expected - seen < drift and expected - at_last_failure <= stretch):
                return False
            seen, at_last_failure = seen + count / fit.failures, expected
            if seen - expected >= drift:
                return False
    return True


def _thinned(data: LifeData) -> LifeData:
    """Very many failures as a seeded sample, in which one unit stands for many.

    A row is kept by the chance of its count, so one that holds many units is never lost.
    """
    many = np.count_nonzero(data.failed) / _JUDGED
    if many < 2:
        return data
    chances = data.counts / many
    kept = np.random.Generator(np.random.PCG64(SEED)).random(chances.size) < chances
    return replace(data.take(kept), counts=np.maximum(chances[kept], 1.0))


def _with_ties_loosened(data: LifeData) -> LifeData:
    """Tied failures were probably rounded: each may lie anywhere between the times beside it.

    A small tie at the edge of a cluster reaches only a little way into the gap.
    """
    exact = data.exact
    times, units = data.times[exact], data.counts[exact]
    if units.max(initial=0) <= 1 and np.diff(np.sort(times)).all():
        return data
    times, place = np.unique(times, return_inverse=True)
    counts: Any = np.bincount(place, units)
    before = np.diff(times, prepend=0.0)
    after = np.append(before[1:], before[-1])
    reach = np.where(counts < 5, 5 * np.minimum(before, after), np.inf) * (counts > 1)
    low, high = times - np.minimum(before, reach), times + np.minimum(after, reach)
    if data.entry is None:
        loose = LifeData.from_checked(high, np.ones(times.size, bool), counts, low)
    else:
        rows = data.take(exact)
        loose = LifeData.from_checked(high[place], rows.failed, rows.counts, low[place], rows.entry)
    return loose if exact.all() else LifeData.joined([loose, data.take(~exact)])


class _Course:
    """Failures seen and expected. Every doubt about a failure's time goes in the model's favour.

    `_latest` and `_earliest` take each failure at that end of its interval.
    """

    def __init__(self, model: Distribution, data: LifeData) -> None:
        self._failures = data.failures
        self._latest = self._earliest = _Exposure(model, data, data.times)
        if data.last_ok is None:
            self._total = self._latest.total
        else:
            self._total = self._failures
            self._earliest = _Exposure(model, data, np.fmin(data.last_ok, data.times))

    def drift(self, allowed: float) -> Misfit | None:
        """Where too many or too few have failed by more than is allowed, and by most."""
        found = None
        for side, watch in ((1, self._latest), (-1, self._earliest)):
            times, failures, by_then = watch.by_time
            seen = (failures.cumsum() - (side < 0) * failures) / self._failures
            expected = np.minimum(by_then / self._total, 1.0)
            k = int((side * (seen - expected)).argmax())
            if side * (seen[k] - expected[k]) > allowed:
                allowed = side * (seen[k] - expected[k])
                found = Misfit(0.0, float(times[k]), float(seen[k]), float(expected[k]))
        return found

    def empty_stretch(self, allowed: float) -> Misfit | None:
        """The stretch between two failures in which most are expected, if more than is allowed."""
        starts, ends = self._latest.failure_times[:-1], self._earliest.failure_times[1:]
        by_start, by_end = self._earliest.at_failures[:-1], self._earliest.at_failures[1:]
        if self._latest is not self._earliest:
            by_start = self._earliest.expected(starts)
        by_start, by_end = by_start / self._total, by_end / self._total
        if not (by_end - by_start > allowed).any():
            return None
        k = int(np.nanargmax(by_end - by_start))
        expected = min(float(by_end[k] - by_start[k]), 1.0)
        return Misfit(float(starts[k]), float(ends[k]), 0.0, expected)


class _Exposure:
    """The failures that a model expects of units that were watched until `ends`."""

    def __init__(self, model: Distribution, data: LifeData, ends: Floats) -> None:
        self._hazard, counts, failed = model.cumulative_hazard, data.counts, data.failed
        if data.entry is not None:
            ends, counts = np.append(ends, data.entry), np.append(counts, -counts)
            failed = np.append(failed, np.zeros_like(failed))
        order = ends.argsort()
        self._ends, counts, failed = ends[order], counts[order], failed[order]
        hazards = self._hazard(self._ends)
        self._gathered = np.concatenate([[0.0], (counts * hazards).cumsum()])
        self.total: float = self._gathered.item(-1)
        self._at_risk = counts[::-1].cumsum()[::-1]
        self.failure_times = times = self._ends[failed]
        self.at_failures = (self._gathered[:-1] + self._at_risk * hazards)[failed]
        firsts = np.concatenate([[True], times[1:] != times[:-1]]).nonzero()[0]
        # Each different time of failure, how many failed then, and how many were expected by then.
        self.by_time = (
            times[firsts],
            np.add.reduceat(counts[failed], firsts),
            self.at_failures[firsts],
        )

    def expected(self, by: Floats) -> Any:
        """How many by each of these times."""
        by = np.minimum(by, self._ends[-1])
        ended = np.searchsorted(self._ends, by)
        return self._gathered[ended] + self._at_risk[ended] * self._hazard(by)
