"""The range of a fault tree's gates: name, type, inputs; with headings and descriptions."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from operator import add
from typing import NamedTuple

from relxl.cells.errors import out_of_range, wrong_kind
from relxl.cells.numbers import NON_NEGATIVE, read_number
from relxl.cells.ranges import Range
from relxl.cells.records import read_name
from relxl.cells.systems.named_values import defined_twice
from relxl.cells.systems.names import name_key, name_keys, plain_lists, split_names
from relxl.cells.values import Cell, is_blank, listed, shown
from relxl.cells.words import Vocabulary, plain
from relxl.core.systems.fault_tree_gates import GATE_KINDS
from relxl.core.systems.logic.limits import MAX_INPUTS

_KINDS = Vocabulary(
    *GATE_KINDS,
    aliases={
        "vote": "ATLEAST",
        "voting": "ATLEAST",
        "combination": "ATLEAST",
        "exclusive or": "XOR",
        "priority and": "PAND",
        "hazard duration": "DURATION",
    },
)
_TYPE = re.compile(r"([^\d(]+?)(?:gate)?\(?(\d.*?)?\)?")
_VOTE = re.compile(r"(?:atleast|vote|voting)?\(?(\d+)(?:/|oo|of|outof)(\d+)\)?")
_INPUT_HEADER = re.compile(r"input|child|cause|입력|^in$")
_TEXT_HEADER = re.compile(r"descr|note|comment|remark|label|meaning|parent|설명|비고|내용")


class GateType(NamedTuple):
    """A type as typed: "2 of 3" is ATLEAST with the number "2" out of 3."""

    kind: str
    number: str | None
    out_of: int | None


class GateRow(NamedTuple):
    """A gate, with the keys of its inputs. `row` counts from 0."""

    row: int
    name: str
    kind: str
    number: float | None
    inputs: list[str]


class GateRows:
    """Finds the columns of the range. `mentioned` holds the key of whatever may be an input."""

    def __init__(self, source: Range) -> None:
        if source.width < 3:
            raise wrong_kind(
                f"{source.name} must have three columns or more (name, type, inputs), "
                f"not {source.width}."
            )
        self._source = source
        self._rows = {
            n: row
            for n, row in enumerate(source.rows())
            if not is_blank(row[0]) or not all(map(is_blank, row))
        }
        if len(self._rows) > MAX_INPUTS:
            raise out_of_range(f"{source.name} has more than {MAX_INPUTS:,} rows; split the tree.")
        self._type_column = 1
        if source.width > 3:
            self._type_column = max(
                range(1, source.width - 1),
                key=lambda n: sum(_gate_type(row[n]) is not None for row in self._rows.values()),
            )
        self.spellings: dict[str, str] = {}
        after = self._type_column + 1
        cells = [c for row in self._rows.values() for c in row[after:] if c is not None and c != ""]
        texts = [*dict.fromkeys([c if isinstance(c, str) else read_name(c) for c in cells])]
        if split := plain_lists(texts):
            self._lists, self.spellings = dict(zip(texts, split[0], strict=True)), split[1]
        else:
            self._lists = {text: self._split(text, True) for text in texts}
        self.mentioned = set(self.spellings)

    @property
    def possible_names(self) -> set[str]:
        """Also the keys of whole cells, as a name may hold commas."""
        texts = [text for text, keys in self._lists.items() if len(keys) > 1 or '"' in text]
        return self.mentioned.union(name_keys(texts))

    def gates(self, events: Iterable[str] | None) -> dict[str, GateRow]:
        """The gates by their keys. `events` holds the keys of the events, where they are given."""
        names = self._names()
        event_keys = set(events or ())
        defined = event_keys.union(names.values())

        def inputs(cell: Cell) -> list[str]:
            keys = self._keys(cell)
            if not defined.issuperset(keys) and isinstance(cell, str):
                if (whole := name_key(cell)) in defined:  # one name, with a comma in it
                    return [whole]
                if "\n" in cell and defined.issuperset(unbroken := self._split(cell, False)):
                    return unbroken
            return keys

        rows, header = self._data_rows(names, event_keys)
        cells = {
            column: [inputs(self._rows[row][column]) for row in rows]
            for column in range(self._type_column + 1, self._source.width)
        }
        known = {c for c, lists in cells.items() if not all(map(defined.isdisjoint, lists))}
        columns = self._input_columns(cells, header, known, events is not None)
        found: dict[str, GateRow] = {}
        joined = cells[columns[0]] if columns else [[] for _ in rows]
        for column in columns[1:]:
            joined = [*map(add, joined, cells[column])]
        for row, keys in zip(rows, joined, strict=True):
            gate = self._gate(row, keys)
            if names[row] in found:
                raise defined_twice(self._source, gate.name, found[names[row]].row, row)
            found[names[row]] = gate
        return found

    def _keys(self, cell: Cell) -> list[str]:
        text = cell if isinstance(cell, str) else read_name(cell)
        if text not in self._lists:
            self._lists[text] = self._split(text, True)
        return self._lists[text]

    def _split(self, text: str, at_line_breaks: bool) -> list[str]:
        names = split_names(text, at_line_breaks)
        keys = list(map(str.lower if text.isascii() else name_key, names))  # they are trimmed
        self.spellings.update(zip(keys, names, strict=True))
        return keys

    def _names(self) -> dict[int, str]:
        """Of the columns before the type, the one whose cells are most often inputs."""
        rows = self._rows
        keys = (name_keys([row[n] for row in rows.values()]) for n in range(self._type_column))
        columns = [dict(zip(rows, column, strict=True)) for column in keys]
        scores = [(len(self.mentioned.intersection(c.values())), any(c.values())) for c in columns]
        self._name_column = scores.index(max(scores))
        return columns[self._name_column]

    def _data_rows(self, names: dict[int, str], events: set[str]) -> tuple[list[int], list[Cell]]:
        """The rows of the gates, and the header. A gate with a mistyped type is no heading."""
        rows: list[int] = []
        header: list[Cell] = [None] * self._source.width
        typed = {n for n, row in self._rows.items() if _gate_type(row[self._type_column])}
        gate_keys = {names[number] for number in typed}
        for number, row in self._rows.items():
            if number in typed:
                rows.append(number)
            elif all(map(is_blank, row[self._type_column :])):
                continue  # a title, or an event that is listed among the gates
            elif row != header and (
                rows
                or (names[number] in self.mentioned and names[number] not in gate_keys)
                or any(
                    key in gate_keys or key in events
                    for key in self._keys(row[self._type_column + 1])
                )
            ):
                rows.append(number)
            else:
                header = row
        if not rows:
            raise wrong_kind(
                f"{self._source.name} holds no gate; each row needs a name, a type such as AND or "
                "OR, and the inputs."
            )
        return rows, header

    def _input_columns(
        self,
        cells: dict[int, list[list[str]]],
        header: list[Cell],
        known: set[int],
        has_events: bool,
    ) -> list[int]:
        """The columns after the type that hold inputs rather than descriptions."""
        titles = {column: re.sub(r"\d", "", plain(read_name(header[column]))) for column in cells}
        filled = [c for c in cells if any(cells[c]) and not _TEXT_HEADER.search(titles[c])]
        if not filled:
            return []
        first = next((c for c in filled if c in known or _INPUT_HEADER.search(titles[c])), None)
        if first is None or not has_events:
            first = filled[0]
        columns = [first]
        for column in filled[filled.index(first) + 1 :]:
            title, pairs = titles[column], zip(cells[first], cells[column], strict=True)
            follows_list = any(len(inputs) > 1 and text for inputs, text in pairs)
            set_apart = follows_list or bool(_INPUT_HEADER.search(titles[first]))
            if not title:
                if column in known or not follows_list:
                    columns.append(column)
            elif (
                _INPUT_HEADER.search(title)
                or title in (titles[first], "condition")
                or (column in known and not set_apart)
            ):
                columns.append(column)
            elif column in known or not (follows_list or (set_apart and has_events)):
                # A guess could drop a misspelled input, or take a level number for an event.
                raise wrong_kind(
                    f"The column {shown(header[column])} of {self._source.name} may hold inputs "
                    'or descriptions; head it "input" or "description".'
                )
        return columns

    def _gate(self, row: int, inputs: list[str]) -> GateRow:
        cells = self._rows[row]
        name, typed = read_name(cells[self._name_column]), cells[self._type_column]
        found = _gate_type(typed)
        if name and found and found.number is None:
            return GateRow(row, name, found.kind, None, inputs)
        label = f"{self._source.name} in row {row + 1}"
        if not name:
            raise wrong_kind(f"{label} has no name; give each gate one row, with all its inputs.")
        if found is None:
            kinds = listed(['"ATLEAST 2"' if k == "ATLEAST" else f'"{k}"' for k in GATE_KINDS])
            hint = " (a cell may turn 2/3 into a date)" if isinstance(typed, float) else ""
            raise wrong_kind(
                f"The type of {shown(name)} ({label}) must be {kinds}, not {shown(typed)}{hint}."
            )
        if found.out_of not in (None, len(inputs)):
            raise wrong_kind(
                f"The gate {shown(name)} ({label}) is {shown(typed)} but has {len(inputs)} inputs."
            )
        number = read_number(found.number, f"The number in the type of {label}", NON_NEGATIVE)
        return GateRow(row, name, found.kind, number, inputs)


@lru_cache(maxsize=256, typed=True)
def _gate_type(cell: Cell) -> GateType | None:
    if not isinstance(cell, str) or len(cell) > 60:
        return None
    text = "".join(read_name(unicodedata.normalize("NFKC", cell)).split()).casefold()
    if vote := _VOTE.fullmatch(plain(text)):
        return GateType("ATLEAST", vote[1], int(vote[2]))
    found = _TYPE.fullmatch(text)
    kind = _KINDS.find(found[1]) if found else None
    if found is None or kind is None or (found[2] and kind not in ("ATLEAST", "DURATION")):
        return None
    return GateType(kind, found[2], None)
