"""The range of a fault tree's events or a diagram's blocks: a name, then a number or a model."""

import re
from collections.abc import Iterable
from typing import Literal

from relxl.cells.errors import InputError, wrong_kind
from relxl.cells.life.models import is_model_text, read_model
from relxl.cells.number_text import decimal_mark, looks_numeric
from relxl.cells.numbers import Limits, read_number
from relxl.cells.ranges import Range
from relxl.cells.records import read_name
from relxl.cells.systems.names import name_keys, read_names
from relxl.cells.systems.upkeep import is_upkeep_text, read_upkeep
from relxl.cells.values import Cell, is_blank, shown
from relxl.cells.words import plain
from relxl.core.systems.fault_tree import Event
from relxl.core.systems.fault_tree_gates import quoted

_TRUTHS = {"true": True, "false": False}
# These search a header without its case and spaces.
_RATE_HEADER = re.compile(
    r"rate|lambda|λ|mtbf|mttf|frequency|고장[률율]|(?:per|/)(?:h|year|yr)|(?:^|\()fits?(?:$|\))"
)
_FAILURE_HEADER = re.compile(
    r"unreliab|unavailab|fail\w*prob|(?:prob[\w.]*|chanceof|^pr?)\(?fail|^(?:pf|pfd|q|[fq]\(t\))$"
    r"|불신뢰도|고장확률"
)
_SUCCESS_HEADER = re.compile(r"reliab|availab|surviv|success|^r(?:\(t\))?$|신뢰도")
_NEUTRAL_HEADER = re.compile(r"prob|model|확률")
_SCALED_HEADER = re.compile(r"%|percent|ppm|permillion")


class NamedValues:
    """The rows of the range by the keys of their names. Rows that nothing asks for are not read.

    `wanted` holds keys that the range should have, which show its column of names. `noun`
    says whether its numbers are chances of failure or of success.
    """

    def __init__(
        self, source: Range, wanted: set[str], noun: Literal["probability", "reliability"]
    ) -> None:
        if source.width < 2:
            raise wrong_kind(
                f"{source.name} must have two columns: the name, then a {noun} or a model."
            )
        self._source, self._noun = source, noun
        self._limits = Limits(
            f'a {noun} from 0 to 1, or a model such as "exponential(1500)"', 0, 1, True, True
        )
        columns = [source.cells[number :: source.width] for number in range(source.width)]
        keys = [*map(name_keys, columns[:-1])]
        name_column = max(range(len(keys)), key=lambda n: len(wanted.intersection(keys[n])))
        self._names = columns[name_column]
        rows = [row for row, key in enumerate(keys[name_column]) if key]
        used = [row for row in rows if keys[name_column][row] in wanted]
        self._values = self._value_column(columns[name_column + 1 :], used)
        self._mark = decimal_mark(self._values) if any(map(_is_number_text, self._values)) else None
        self.rows = {keys[name_column][row]: row for row in rows}
        if len(self.rows) < len(rows):
            self.rows = {}
            for row in rows:
                self._enter(keys[name_column][row], row)

    def name(self, key: str) -> str:
        """A name as this range spells it."""
        return read_name(self._names[self.rows[key]])

    def names(self, keys: Iterable[str]) -> list[str]:
        """The `name` of each key."""
        return read_names([self._names[self.rows[key]] for key in keys])

    def has_value(self, key: str) -> bool:
        """Whether the name has a number or a model beside it."""
        return key in self.rows and _is_value(self._values[self.rows[key]])

    def read(self, keys: Iterable[str]) -> dict[str, Event]:
        """The values under keys that the range has."""
        cells = {key: self._values[self.rows[key]] for key in keys}
        if blank := [key for key, cell in cells.items() if is_blank(cell)]:
            raise wrong_kind(
                f"{self._source.name} has no {self._noun} or model for "
                f"{quoted(self.names(blank))}; fill it in beside the name."
            )
        return {key: self._value(key, cell) for key, cell in cells.items()}

    def _value(self, key: str, cell: Cell) -> Event:
        if (isinstance(cell, float) and 0 <= cell <= 1) or isinstance(cell, bool):
            return cell
        label = f"{self._source.name} in row {self.rows[key] + 1} ({shown(self.name(key))})"
        if isinstance(cell, str) and plain(cell) in _TRUTHS:
            return _TRUTHS[plain(cell)]
        if isinstance(cell, str) and ("(" in cell or "（" in cell):
            return read_upkeep(cell, label) or read_model(cell, label)
        return read_number(cell, label, self._limits, self._mark)

    def _enter(self, key: str, row: int) -> None:
        earlier = self.rows.get(key)
        if earlier is None or not _is_value(self._values[earlier]):  # that was a heading
            self.rows[key] = row
        elif not is_blank(self._values[row]):
            raise defined_twice(self._source, self._names[row], earlier, row)

    def _value_column(self, columns: list[list[Cell]], used: list[int]) -> list[Cell]:
        """The one column with values beside the wanted names, or the one whose header says so."""
        filled = [column for column in columns if any(_is_value(column[row]) for row in used)]
        if not filled:
            return columns[0]
        ranks = [self._header_rank(column) for column in filled]
        chosen = filled[ranks.index(max(ranks))]
        noun, name = self._noun, self._source.name
        if ranks.count(max(ranks)) > 1:
            raise wrong_kind(
                f"{name} has several columns of numbers or models; select only one beside the "
                f'names, or head the right one "{noun}".'
            )
        if max(ranks) < 0 and any(looks_numeric(chosen[row]) for row in used):
            raise wrong_kind(
                f"The numbers of {name} are headed {shown(_header(chosen))}, but each must be a "
                f'{noun}; convert them, or write a model such as "exponential(1500)" for an MTBF.'
            )
        if noun == "probability" and _SCALED_HEADER.search(plain(_header(chosen))):
            bare = [chosen[row] for row in used if "%" not in str(chosen[row])]
            if any(map(looks_numeric, bare)):
                raise wrong_kind(
                    f"The numbers of {name} are headed {shown(_header(chosen))}, so their scale is "
                    'unclear; write half a percent as 0.005 or 0.5%, and head them "probability".'
                )
        return chosen

    def _header_rank(self, column: list[Cell]) -> int:
        """Above 0 where the header suits the numbers that are wanted, below 0 where it does not."""
        header = plain(_header(column))
        for words, rank in (
            (_FAILURE_HEADER, 2 if self._noun == "probability" else -1),  # before "reliab"
            (_SUCCESS_HEADER, 2 if self._noun == "reliability" else -1),
            (_NEUTRAL_HEADER, 1),
            (_RATE_HEADER, -1),
        ):
            if words.search(header):
                return rank
        return 0


def defined_twice(source: Range, name: Cell, first: int, second: int) -> InputError:
    """The error for one name in two rows, counted from 0."""
    return wrong_kind(
        f"{source.name} defines {shown(name)} twice, in rows {first + 1} and {second + 1} "
        "(capitals do not tell names apart); remove or rename one."
    )


def _header(column: list[Cell]) -> str:
    """The last text above the first value."""
    header = ""
    for cell in column:
        if _is_value(cell):
            break
        if isinstance(cell, str) and not is_blank(cell):
            header = cell
    return header


def _is_number_text(cell: Cell) -> bool:
    return isinstance(cell, str) and looks_numeric(cell)


def _is_value(cell: Cell) -> bool:
    if isinstance(cell, str):
        return (
            looks_numeric(cell)
            or is_model_text(cell)
            or is_upkeep_text(cell)
            or plain(cell) in _TRUTHS
        )
    return cell is not None
