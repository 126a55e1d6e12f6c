"""The values that a cell can hold."""

from functools import lru_cache
from typing import TypeAlias

from relxl.cells.errors import CellError

Cell: TypeAlias = float | int | str | bool | CellError | None
Rows: TypeAlias = list[list[Cell]]

MAX_TEXT = 32_767  # the longest text that Excel keeps in a cell
# White space, with the invisible marks that come along when text is pasted from a web page.
SPACES = " \t\r\n\x0b\x0c\xa0\u2007\u2009\u200b\u200e\u200f\u202f\u3000\ufeff"


class _UnsureZero(float):
    """See UNSURE_ZERO."""


# What a host hands over for a 0 that may stand for an omitted argument, as in F(a,,c) or F(a,).
# A host that knows a 0 to be real hands it over as a range of one cell, [[0.0]].
UNSURE_ZERO: float = _UnsureZero()


def is_blank(cell: object) -> bool:
    """Whether a cell looks empty: it holds nothing, "" or only spaces."""
    return cell is None or (isinstance(cell, str) and not cell.strip(SPACES))


def is_number(cell: object) -> bool:
    """Whether a cell holds a real number, as opposed to a boolean or a number stored as text."""
    return isinstance(cell, int | float) and not isinstance(cell, bool)


def shown(cell: object) -> str:
    """A cell's value as a message quotes it."""
    if is_blank(cell):
        return "a blank"
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, int | float):
        return f"{cell:.12g}"
    if isinstance(cell, CellError):
        return cell.code
    text = " ".join(str(cell)[:200].split())
    return f'"{text if len(text) <= 40 else text[:37] + "..."}"'


def listed(items: list[str], last: str = "or", most: int = 20) -> str:
    """Items as a sentence lists them: "a, b or c"."""
    if len(items) > most:
        items = [*items[:most], f"{len(items) - most} more"]
    return f"{', '.join(items[:-1])} {last} {items[-1]}" if len(items) > 1 else "".join(items)


@lru_cache(maxsize=256)
def counted(number: float, noun: str) -> str:
    """A number with its noun: "1 failure", "1,200 failures"."""
    return f"{number:,.0f} {noun}{'' if number == 1 else 's'}"
