"""The entry point that every host goes through."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from relxl.cells.doubts import Gathering
from relxl.cells.errors import NAME, CellError
from relxl.cells.tables import as_cell
from relxl.cells.values import Cell, Rows
from relxl.functions.framework.binding import bind, read, run
from relxl.functions.framework.broadcasting import broadcast, varies
from relxl.functions.framework.declaration import WorksheetFunction
from relxl.functions.framework.failures import as_error
from relxl.functions.framework.kinds import Single
from relxl.functions.framework.registry import find_function, unknown_function_reason


class Answer(NamedTuple):
    """What `call` gives, with the doubts of that call."""

    value: Any
    doubts: list[str]


def call(name: str, *arguments: Any) -> Any:
    """Evaluate a worksheet function.

    Each argument is a number, text, boolean, None (blank or omitted), CellError, or a list of
    rows of those. The result is a value or a list of rows. Bad input never raises: the result is
    a CellError, or for a table function one row of the CellError and its reason.
    """
    return answer(name, *arguments).value


def doubts(name: str, *arguments: Any) -> list[str]:
    """The doubts of a call that is valid, and yet most likely a slip.

    Each is a sentence that says how an input was read and what to type otherwise. The list is
    empty for an ordinary call and for an error.
    """
    return answer(name, *arguments).doubts


def answer(name: str, *arguments: Any) -> Answer:
    """The results of `call` and of `doubts`, from one evaluation."""
    function = find_function(str(name))
    if function is None:
        return Answer(CellError(NAME, unknown_function_reason(str(name))), [])
    try:
        with Gathering() as raised:
            if function.shortcut and (table := function.shortcut(arguments)):
                value: Cell | Rows = table.rows(raised)
            else:
                with np.errstate(all="ignore"):  # what is not finite becomes #NUM! in as_cell
                    value = _evaluate(function, arguments, raised)
    except Exception as exception:
        error = as_error(exception)
        return Answer([[error, error.reason]] if function.returns_table else error, [])
    return Answer(value, raised if raised and _holds_a_result(value) else [])


def _holds_a_result(value: Any) -> bool:
    return any(cell != "" and not isinstance(cell, CellError) for cell in _cells(value))


def first_error(result: Any) -> CellError | None:
    """The first error value in a result of `call`."""
    return next((cell for cell in _cells(result) if isinstance(cell, CellError)), None)


def _cells(result: Any) -> Iterable[Any]:
    return (cell for row in result for cell in row) if isinstance(result, list) else [result]


def _evaluate(function: WorksheetFunction, given: Sequence[Any], raised: list[str]) -> Cell | Rows:
    declared = function.arguments
    sources = bind(function, given)
    if function.returns_table:
        rows: Rows = run(function, [*map(read, declared, sources)]).rows(raised)
        return rows
    if any(map(varies, declared, sources)) and not function.rest:
        return broadcast(function, sources)
    is_single = any(isinstance(argument.kind, Single) for argument in declared)
    if is_single and all(source is None or source.is_blank() for source in sources):
        return ""
    rest = given[len(declared) :] if function.rest else ()
    result = run(function, [*map(read, declared, sources), *rest])
    if isinstance(result, list):  # a body that spreads over its ranges by itself
        return [[as_cell(cell) for cell in row] for row in result]
    return as_cell(result)
