"""The one declaration from which every wrapper, help text and host test is made.

@worksheet_function(PLANS, example=Example("1000, 1.5, 10, 0.9", 1684.064))
def zf_test_time(life: Positive, beta: Shape, ..., failures: Whole = 0) -> float:
    '''The summary, one sentence.

    Further paragraphs go on the reference page.

    life: The help of an argument. Where it has no line here, its kind's help is used.
    '''
"""

import inspect
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any, TypeAlias, TypeVar, get_args, get_origin

from relxl.cells.numbers import RATING
from relxl.cells.tables import Table
from relxl.functions.framework.examples import Example
from relxl.functions.framework.kinds import Many, Single

LIFE = "Life data"
PLANS = "Test plans"
SYSTEMS = "Systems and design"
FMEA = "FMEA"
HELP = "Help"
CATEGORIES = (LIFE, PLANS, SYSTEMS, FMEA, HELP)

Shortcut: TypeAlias = Callable[[Sequence[Any]], Table | None]
_Body = TypeVar("_Body", bound=Callable[..., Any])


@dataclass(frozen=True)
class Argument:
    """One argument. `help` ends with its default, where that is a number or a word."""

    name: str
    kind: Single | Many
    help: str
    optional: bool
    default: Any


@dataclass(frozen=True)
class WorksheetFunction:
    """A declared function.

    `rest` is set where it takes any number of further arguments, which reach it unread.
    `native` writes it in Excel's own functions, where it has a closed form: see native.py.
    `shortcut` takes a host's arguments unread, and gives the body's table for them or None. It
    runs with numpy's warnings as they are.
    """

    name: str
    category: str
    summary: str
    details: str
    arguments: tuple[Argument, ...]
    rest: Argument | None
    returns_table: bool
    example: Example
    body: Callable[..., Any]
    native: Callable[..., Any] | None = None
    shortcut: Shortcut | None = None

    @property
    def signature(self) -> str:
        """NAME(a, [b])."""
        names = [f"[{a.name}]" if a.optional else a.name for a in self.arguments]
        if self.rest:
            names.append(f"[{self.rest.name}...]")
        return f"{self.name}({', '.join(names)})"

    @cached_property
    def watched(self) -> tuple[tuple[int, Argument], ...]:
        """The arguments that check for slips or are compared, by place; none if none checks."""
        if not any(argument.kind.check for argument in self.arguments):
            return ()
        return tuple((n, a) for n, a in enumerate(self.arguments) if a.kind.check or a.kind.role)

    @property
    def takes_three_ratings(self) -> bool:
        """Whether it needs three ratings from 1 to 10 and no more: its answers can be listed."""
        kinds = [argument.kind for argument in self.arguments if not argument.optional]
        return [isinstance(kind, Single) and kind.limits is RATING for kind in kinds] == [True] * 3

    @property
    def example_formula(self) -> str:
        """The example as it is typed in a cell."""
        return f"={self.name}({self.example.text})"


DECLARED: dict[str, WorksheetFunction] = {}


def worksheet_function(
    category: str,
    *,
    example: Example,
    native: Callable[..., Any] | None = None,
    shortcut: Shortcut | None = None,
) -> Callable[[_Body], _Body]:
    """Declare a Python function as the worksheet function of the same name in capitals."""

    def declare(body: _Body) -> _Body:
        name = body.__name__.upper()
        if name in DECLARED:
            raise TypeError(f"{name} is declared twice")
        signature = inspect.signature(body, eval_str=True)
        summary, details, helps = _read_docstring(body, set(signature.parameters))
        arguments, rest = [], None
        for parameter in signature.parameters.values():
            if parameter.kind is parameter.VAR_POSITIONAL:
                rest = Argument(parameter.name, Many(), helps[parameter.name], True, None)
            else:
                arguments.append(_argument(name, parameter, helps.get(parameter.name)))
        returns_table = signature.return_annotation is Table
        DECLARED[name] = WorksheetFunction(
            name,
            category,
            summary,
            details,
            tuple(arguments),
            rest,
            returns_table,
            example,
            body,
            native,
            shortcut,
        )
        return body

    return declare


def _argument(function: str, parameter: inspect.Parameter, help: str | None) -> Argument:
    kind = _kind(parameter.annotation)
    if kind is None or not (help := help or kind.help):
        raise TypeError(f"{function}: the argument {parameter.name} needs a kind and a help text")
    optional = parameter.default is not parameter.empty
    default = parameter.default if optional else None
    if isinstance(default, str):
        help += f' Default "{default}".'
    elif isinstance(default, int | float):
        help += f" Default {str(default).upper() if isinstance(default, bool) else f'{default:g}'}."
    return Argument(parameter.name, kind, help, optional, default)


def _kind(annotation: Any) -> Single | Many | None:
    """The kind in `Positive` or in `Positive | None`."""
    for candidate in (annotation, *get_args(annotation)):
        if get_origin(candidate) is Annotated:
            kind = get_args(candidate)[-1]
            return kind if isinstance(kind, Single | Many) else None
    return None


def _read_docstring(body: Callable[..., Any], names: set[str]) -> tuple[str, str, dict[str, str]]:
    paragraphs = inspect.cleandoc(body.__doc__ or "").split("\n\n")
    helps = {}
    if len(paragraphs) > 1 and paragraphs[-1].partition(":")[0] in names:
        for entry in re.split(r"\n(?=\S)", paragraphs.pop()):
            name, _, text = entry.partition(":")
            if name not in names:
                raise TypeError(f"{body.__name__} has help for {name!r}, which is no argument")
            helps[name] = " ".join(text.split())
    summary, *details = (" ".join(paragraph.split()) for paragraph in paragraphs)
    return summary, "\n\n".join(details), helps
