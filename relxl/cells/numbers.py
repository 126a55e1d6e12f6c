"""One cell as a number within limits."""

import math
from dataclasses import dataclass
from typing import Any

from relxl.cells.errors import CellError, out_of_range, passed_on, wrong_kind
from relxl.cells.number_text import DecimalMark, UnclearMarkError, number_from_text
from relxl.cells.values import Cell, shown

MAX_WHOLE = 1e15  # floats count exactly up to 9e15


@dataclass(frozen=True)
class Limits:
    """The numbers that an argument takes. `text` completes "beta must be ..."."""

    text: str
    low: float = -math.inf
    high: float = math.inf
    with_low: bool = False
    with_high: bool = False
    whole: bool = False

    def hold(self, value: Any) -> Any:
        """Whether a number, or each number of an array, is within the limits."""
        inside = (value >= self.low if self.with_low else value > self.low) & (
            value <= self.high if self.with_high else value < self.high
        )
        return inside & (value % 1 == 0) if self.whole else inside


def whole_numbers(low: int, high: float = MAX_WHOLE) -> Limits:
    """Whole numbers from `low` to `high`, both included."""
    top = "1E+15" if high == MAX_WHOLE else f"{high:,.0f}"
    return Limits(f"a whole number from {low} to {top}", low, high, True, True, whole=True)


ANY_NUMBER = Limits("a number")
POSITIVE = Limits("a number above 0", 0)
NON_NEGATIVE = Limits("a number of 0 or more", 0, with_low=True)
PROBABILITY = Limits("a probability from 0 to 1, such as 0.9 or 90%", 0, 1, True, True)
OPEN_PROBABILITY = Limits("above 0 and below 1, such as 0.1 or 10%", 0, 1)
CELSIUS = Limits("a temperature in °C above absolute zero (-273.15)", -273.15)
WHOLE = whole_numbers(0)
COUNT = whole_numbers(1)
RATING = whole_numbers(1, 10)


def read_number(
    cell: Cell, label: str, limits: Limits = ANY_NUMBER, mark: DecimalMark = None
) -> float:
    """The number in a cell. `label` names the cell in a reason, as "times in row 3" does."""
    value: float | None = None
    if isinstance(cell, CellError):
        raise passed_on(cell, label)
    if isinstance(cell, str):
        try:  # a whole number has no decimals, so its comma can only part thousands
            value = number_from_text(cell, "." if limits.whole and "," in cell else mark)
        except UnclearMarkError as error:
            raise wrong_kind(
                f"{label} is the text {shown(cell)}, which {error}, as nothing settles whether "
                "the comma or the point marks decimals; retype it as a number."
            ) from None
    elif cell is not None and not isinstance(cell, bool):
        value = float(cell)
    if value is None:
        raise wrong_kind(f"{label} must be {limits.text}, not {shown(cell)}.")
    if limits.whole and math.isfinite(value) and is_nearly_whole(value, round(value)):
        value = float(round(value))
    if not limits.hold(value):
        raise out_of_range(f"{label} must be {limits.text}, not {shown(value)}.")
    return value


def is_nearly_whole(value: Any, nearest: Any) -> Any:
    """Whether only a formula's rounding noise, as in 0.07 * 100, parts a value from `nearest`."""
    return abs(value - nearest) <= 1e-9
