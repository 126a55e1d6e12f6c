"""A fault tree from its ranges of gates and events."""

from collections.abc import Callable

from relxl.cells.errors import InputError, wrong_kind
from relxl.cells.ranges import Range
from relxl.cells.systems.common_rows import read_common
from relxl.cells.systems.gate_rows import GateRow, GateRows
from relxl.cells.systems.named_values import NamedValues
from relxl.cells.systems.names import name_key
from relxl.cells.values import shown
from relxl.core.errors import ReliabilityError
from relxl.core.systems.fault_tree import Event, FaultTree
from relxl.core.systems.fault_tree_gates import Gate, find_top, quoted


class TypedTree:
    """The tree that the ranges describe. Its names are spelled as in the rows that define them."""

    def __init__(self, gates: Range, events: Range | None, common: Range | None = None) -> None:
        table = GateRows(gates)
        values = NamedValues(events, table.possible_names, "probability") if events else None
        rows = table.gates(values.rows if values else None)
        leaves = {key: None for row in rows.values() for key in row.inputs if key not in rows}
        self._names = table.spellings | {key: row.name for key, row in rows.items()}
        given: dict[str, Event] | None = None
        if values is not None:
            if both := [row.name for key, row in rows.items() if values.has_value(key)]:
                raise wrong_kind(
                    f"Both gates and events define {quoted(both)} (capitals do not tell names "
                    "apart); remove or rename one."
                )
            if unknown := [key for key in leaves if key not in values.rows]:
                raise self._unknown(unknown, rows)
            self._names |= dict(zip(leaves, values.names(leaves), strict=True))
            given = {self._names[key]: value for key, value in values.read(leaves).items()}
        spelled = self._names.__getitem__
        self.gates = {
            row.name: Gate(row.kind, [*map(spelled, row.inputs)], row.number)
            for row in rows.values()
        }
        self.events = given
        self.common = read_common(common, self._speller(values, {*rows, *leaves}))
        if values is not None and given is not None:  # a member may be unused so far
            members = [name for group in self.common.values() for name in group.members]
            unused = {name_key(n): n for n in members if n not in given and n not in self.gates}
            given = given | {unused[key]: value for key, value in values.read(unused).items()}
        self._tops: dict[str | None, str] = {}
        try:
            self.tree = FaultTree(self.gates, given, self.common)
        except ReliabilityError as error:
            raise wrong_kind(str(error)) from None

    def top(self, name: str | None) -> str:
        """The gate of that name, or without a name the one gate that no other takes."""
        if name not in self._tops:
            try:
                spelled = self._names.get(name_key(name), name) if name else None
                self._tops[name] = find_top(self.gates, spelled)
            except ReliabilityError as error:
                raise wrong_kind(str(error)) from None
        return self._tops[name]

    def _speller(self, values: NamedValues | None, used: set[str]) -> Callable[[str], str | None]:
        def spelled(key: str) -> str | None:
            if key in used:
                return self._names[key]
            return values.name(key) if values and values.has_value(key) else None

        return spelled

    def _unknown(self, keys: list[str], rows: dict[str, GateRow]) -> InputError:
        user = next(row for row in rows.values() if keys[0] in row.inputs)
        return wrong_kind(
            f"No gate or event is named {quoted(self._names[key] for key in keys)} (see the inputs "
            f"of {shown(user.name)} in row {user.row + 1} of gates); check the spelling, and that "
            "the ranges reach the last rows."
        )
