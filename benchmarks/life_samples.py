"""Seeded life data for the benchmarks, as arrays and as the cells that a host hands over."""

from dataclasses import dataclass
from statistics import NormalDist

import numpy as np

BETA, ETA = 2.0, 1000.0


@dataclass(frozen=True)
class Sample:
    """`last_ok` is NaN except for failures found at an inspection."""

    times: np.ndarray
    failed: np.ndarray
    last_ok: np.ndarray | None = None

    def cells(self) -> dict[str, list | None]:
        """The ranges times, status and last_ok."""
        last_ok = None
        if self.last_ok is not None:
            last_ok = [[None if np.isnan(time) else time] for time in self.last_ok.tolist()]
        return {
            "times": column(self.times),
            "status": column(np.where(self.failed, "F", "S")),
            "last_ok": last_ok,
        }

    def ends(self) -> tuple[np.ndarray, np.ndarray]:
        """Each life's lower and upper end: equal where it is exact, and infinite if suspended."""
        low = self.times if self.last_ok is None else np.fmin(self.last_ok, self.times)
        return low, np.where(self.failed, self.times, np.inf)


def column(values: np.ndarray) -> list[list]:
    """A range of one column."""
    return [[value] for value in values.tolist()]


def weibull_sample(rng, n, suspended=0.3, beta=BETA, eta=ETA) -> Sample:
    """Weibull lives, of which the share `suspended` is on average cut short at a random time."""
    lives = eta * rng.weibull(beta, n)
    if not suspended:
        return Sample(lives, np.ones(n, bool))
    stops = eta * (1 / suspended - 1) ** (1 / beta) * rng.weibull(beta, n)
    return Sample(np.minimum(lives, stops), lives <= stops)


def lognormal_sample(rng, n, suspended=0.3, sigma=0.6) -> Sample:
    """Lognormal lives, cut short likewise."""
    later = sigma * 2**0.5 * NormalDist().inv_cdf(1 - suspended)
    lives, stops = ETA * rng.lognormal([[0], [later]], sigma, (2, n))
    return Sample(np.minimum(lives, stops), lives <= stops)


def inspected(rng, sample: Sample) -> Sample:
    """The same units with each failure known only between two inspections of its own."""
    n = sample.times.size
    last_ok = np.where(sample.failed, sample.times * rng.uniform(0.6, 0.98, n), np.nan)
    found = np.where(sample.failed, sample.times * rng.uniform(1.02, 1.4, n), sample.times)
    return Sample(found, sample.failed, last_ok)
