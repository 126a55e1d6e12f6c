"""Finding the declared functions."""

import importlib
import pkgutil
from functools import cache

from relxl.functions.framework.declaration import CATEGORIES, DECLARED, WorksheetFunction

_PACKAGE = "relxl.functions"


@cache
def _by_name() -> dict[str, WorksheetFunction]:
    for found in pkgutil.walk_packages(importlib.import_module(_PACKAGE).__path__, f"{_PACKAGE}."):
        importlib.import_module(found.name)
    return DECLARED


def all_functions() -> list[WorksheetFunction]:
    """Every function, by category and then by name."""
    return sorted(_by_name().values(), key=lambda f: (CATEGORIES.index(f.category), f.name))


def find_function(name: str) -> WorksheetFunction | None:
    """The function of that name, in any letter case."""
    declared = _by_name()
    return declared.get(name) or declared.get(name.strip().upper())


def unknown_function_reason(name: str) -> str:
    """Why `name` is no function, with the nearest name that is one."""
    import difflib

    near = difflib.get_close_matches(name[:60].strip().upper(), _by_name(), n=1)
    mend = f"did you mean {near[0]}?" if near else "RELXL_HELP() lists them."
    return f'"{name[:60]}" is not the name of a relxl function; {mend}'
