"""Results as tables: a header row, a stable label in column one, and `notes` last."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from relxl.cells.errors import NUM, CellError
from relxl.cells.values import MAX_TEXT, Cell, Rows

_NO_NUMBER = CellError(
    NUM, "The result is infinite or beyond what a cell can hold; check the inputs and their units."
)


class PlainRows(list[list[Cell]]):
    """A body whose rows are plain cells already, as wide as their header. Neither is checked."""


@dataclass(slots=True)
class Table:
    """What a table function returns. Short rows are padded, and None shows as "".

    `notes` are whole sentences. With `notes=None` the table has no such row: that suits a table
    whose last column is `notes`, and its first row then takes the doubts.
    """

    header: Sequence[str]
    body: Iterable[Sequence[Any]]
    notes: Sequence[str] | None = ()

    def rows(self, doubts: Sequence[str] = ()) -> Rows:
        """The table as plain cells, with the doubts first in its notes."""
        width = len(self.header)
        if self.notes is not None:
            notes = as_cell(" ".join(filter(None, (*doubts, *self.notes))))
            last: list[Cell] = ["notes", notes, *[""] * (width - 2)]
            if type(self.body) is PlainRows:
                return [[*self.header], *self.body, last]
            lines = [self.header, *self.body, last]
        else:
            lines = [self.header, *self.body]
            if doubts and len(lines) > 1 and self.header[-1] == "notes":
                first = [*lines[1], *[None] * (width - len(lines[1]))]
                lines[1] = (*first[:-1], " ".join(filter(None, (*doubts, first[-1]))))
        rows: Rows = []
        for line in lines:
            row: list[Cell] = []
            for value in line:  # the usual cells are spared a call each
                if type(value) is float:
                    row.append(value if 0.0 < abs(value) < 1e308 else as_cell(value))
                elif type(value) is str and len(value) <= MAX_TEXT:
                    row.append(value)
                else:
                    row.append(as_cell(value))
            row += [""] * (width - len(row))
            rows.append(row)
        return rows


def estimate_table(rows: Iterable[Sequence[Any]], notes: Sequence[str] = ()) -> Table:
    """Rows of item, value, lower and upper."""
    return Table(("item", "value", "lower", "upper"), rows, notes)


def result_table(rows: Iterable[Sequence[Any]], notes: Sequence[str] = ()) -> Table:
    """Rows of item and value."""
    return Table(("item", "value"), rows, notes)


def as_cell(value: Any) -> Cell:
    """A result as a plain cell value. Infinity and NaN become #NUM!, and None becomes ""."""
    if isinstance(value, float):
        return float(value) + 0.0 if math.isfinite(value) else _NO_NUMBER  # + 0.0 clears -0.0
    if isinstance(value, str):
        return value if len(value) <= MAX_TEXT else value[: MAX_TEXT - 3] + "..."
    if value is None:
        return ""
    if isinstance(value, int):
        return value if abs(value) <= 2**53 else as_cell(float(value))
    return value if isinstance(value, CellError) else as_cell(value.item())
