"""Times to failure, with suspensions, counts, inspection intervals and late entry."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from relxl.core.arrays import Flags, Floats, Indices, one_column, require, vector
from relxl.core.errors import ReliabilityError

# Whether a unit with this status has failed.
STATUS_WORDS = dict.fromkeys(("f", "fail", "failed", "failure", "고장"), True) | dict.fromkeys(
    ("s", "c", "susp", "suspended", "suspension", "censored", "survived", "중단"), False
)


@dataclass(eq=False)  # not frozen, which a small fit would feel
class LifeData:
    """Rows of life data in their given order. Build it with `of` or `from_lists`, which check it.

    `counts` are units a row, all above 0. `last_ok` is None when every failure time is exact.
    Otherwise it holds, for a failure found at an inspection, the time the unit was last seen
    working (0: never), and NaN in every other row. `kept` marks, among the rows as they were
    given, those that are here; it is None unless some had a count of 0. `entry` is None when all
    units were watched from new. Otherwise it holds the age at which each came under observation
    (0: from new), which is never after its `last_ok`.
    """

    times: Floats
    failed: Flags
    counts: Floats
    last_ok: Floats | None = None
    kept: Flags | None = field(default=None, repr=False)
    entry: Floats | None = None

    @classmethod
    def of(
        cls,
        times: ArrayLike,
        failed: ArrayLike | None = None,
        counts: ArrayLike | None = None,
        last_ok: ArrayLike | None = None,
        entry: ArrayLike | None = None,
    ) -> Self:
        """From lists, arrays or pandas columns, whose rows go together by position.

        failed: True, 1 or "F" for a failure; False, 0 or "S" for a suspension. The other status
            words of the worksheet functions serve too. None: all failed.
        counts: the units in each row. None: one a row.
        last_ok: when a failed unit was last seen working; missing where its time is exact.
        entry: the age at which a unit came under observation, where units that failed younger
            were never recorded (left truncation); 0 or missing for a unit watched from new.

        A missing value in any other column is an error that gives its row, counted from 1.
        """
        t = _times(times, "times")

        def beside(values: ArrayLike | None, name: str, default: float) -> Floats:
            column = np.full(t.size, default) if values is None else vector(values, name)
            if column.size != t.size:
                raise ReliabilityError(
                    f"{name} has {column.size} rows but times has {t.size}; make them equal."
                )
            return column

        flags = beside(None if failed is None else _coded(failed), "failed", 1.0)
        require((flags == 0) | (flags == 1), "failed", 'True or False, or "F" or "S"')
        units = beside(counts, "counts", 1.0)
        whole = (units >= 0) & (units < np.inf) & (units == np.floor(units))
        require(whole, "counts", "a whole number of 0 or more")
        seen = None if last_ok is None else beside(last_ok, "last_ok", np.nan)
        if seen is not None:
            require(~((seen < 0) | (seen > t)), "last_ok", "from 0 to the time beside it")
        start = None if entry is None else beside(entry, "entry", 0.0)
        if start is not None:
            late = (start > t) | ((start == t) & (flags == 1))
            require(~((start < 0) | late), "entry", "0 or more, and below the time beside it")
        return cls.from_checked(t, flags == 1, units, seen, start)

    @classmethod
    def from_lists(cls, failures: ArrayLike, suspensions: ArrayLike = ()) -> Self:
        """From the times of the units that failed and of those that did not."""
        failed, running = _times(failures, "failures"), _times(suspensions, "suspensions")
        times = np.concatenate([failed, running])
        return cls.of(times, np.arange(times.size) < failed.size)

    @classmethod
    def from_checked(
        cls,
        times: Floats,
        failed: Flags,
        counts: Floats | None,
        last_ok: Floats | None,
        entry: Floats | None = None,
    ) -> Self:
        """From columns already known to be valid: drops empty rows and columns that say nothing.

        An `entry` is NaN, or from 0 to its time; for a failure it is below the time.
        """
        kept = None
        if counts is None:
            counts = np.empty(times.size)
            counts.fill(1.0)  # quicker than np.ones
        elif not counts.all():
            kept = counts > 0
            times, failed, counts = times[kept], failed[kept], counts[kept]
            last_ok = None if last_ok is None else last_ok[kept]
            entry = None if entry is None else entry[kept]
        if not times.size:
            raise ReliabilityError("times holds no units; give a time with a count above 0.")
        if last_ok is not None:
            inspected = failed & (last_ok < times)
            last_ok = np.where(inspected, last_ok, np.nan) if inspected.any() else None
        if entry is not None:
            entry = np.where(entry > 0, entry, 0.0) if (entry > 0).any() else None
        if entry is not None and last_ok is not None:
            last_ok = np.maximum(last_ok, entry)  # a unit was working when it came
        return cls(times, failed, counts, last_ok, kept, entry)

    @classmethod
    def joined(cls, samples: Sequence["LifeData"]) -> Self:
        """The rows of several samples, one after the other."""

        def column(name: str) -> Any:
            parts = ((getattr(sample, name), sample.times.size) for sample in samples)
            return np.concatenate([np.full(n, np.nan) if c is None else c for c, n in parts])

        return cls.from_checked(*map(column, ("times", "failed", "counts", "last_ok", "entry")))

    def take(self, rows: Flags | Indices) -> Self:
        """Some rows alone."""
        last_ok, entry = (None if c is None else c[rows] for c in (self.last_ok, self.entry))
        return self.from_checked(
            self.times[rows], self.failed[rows], self.counts[rows], last_ok, entry
        )

    def beside(self, values: NDArray[Any], name: str) -> NDArray[Any]:
        """Of values beside the rows that the data were made from, those of the rows here."""
        if self.kept is not None and len(values) == self.kept.size:
            values = values[self.kept]
        if len(values) != self.times.size:
            given = self.times.size if self.kept is None else self.kept.size
            raise ReliabilityError(f"{name} must have a row for each of the data's {given} rows.")
        return values

    @property
    def exact(self) -> Flags:
        """The rows of failures whose time is known."""
        return self.failed if self.last_ok is None else self.failed & np.isnan(self.last_ok)

    @property
    def units(self) -> float:
        """The number of units."""
        return float(self.counts.sum())

    @property
    def failures(self) -> float:
        """The number of units that failed."""
        return float(self.counts[self.failed].sum())

    @property
    def suspensions(self) -> float:
        """The number of units that had not failed."""
        return self.units - self.failures


def as_life_data(data: LifeData | ArrayLike) -> LifeData:
    """Life data as it is, and a plain column as the times of units that all failed."""
    return data if isinstance(data, LifeData) else LifeData.of(data)


def _times(values: ArrayLike, name: str) -> Floats:
    times = vector(values, name)
    require((times > 0) & (times < np.inf), name, "a number above 0")
    return times


def _coded(status: ArrayLike) -> ArrayLike:
    """A status column with its words as 1 and 0, and NaN for other text."""
    column = one_column(status, "failed")
    if column.dtype.kind not in "OUT":
        return column
    codes = STATUS_WORDS | {"1": True, "true": True, "0": False, "false": False}
    return [
        codes.get(value.strip().casefold(), np.nan) if isinstance(value, str) else value
        for value in column.tolist()
    ]
