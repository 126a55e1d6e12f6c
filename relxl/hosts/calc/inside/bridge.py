"""The object that the Basic wrappers call."""

from __future__ import annotations

import json
from itertools import product
from pathlib import Path
from typing import Any

import unohelper
from com.sun.star.sheet import XFunctionAccess
from com.sun.star.uno import Exception as UnoException

from .arguments import plain_arguments
from .child import Child, ChildError
from .commands import HINTED_TABLE, WHOLE_TABLE, RefusalError
from .pressing import compute_arrays, finish_typing, press
from .relinking import relink
from .tables import Hints, active_cell, show_whole_table


class Bridge(unohelper.Base, XFunctionAccess):  # type: ignore[misc]
    """Passes formulas to the child. `trouble` says why the last one without an answer had none."""

    def __init__(self) -> None:
        settings = Path(__file__).with_name("settings.json").read_text(encoding="ascii")
        self._child = Child(json.loads(settings))
        self._hints = Hints()
        self._tables: list[str] = []
        self.trouble = ""

    def callFunction(self, name: str, arguments: tuple[Any, ...]) -> Any:
        """A value, a tuple of rows, or None where the child cannot answer."""
        try:
            result = self._child.ask(("call", name, plain_arguments(arguments)))
            if type(result) is tuple and len(result) > 1:
                self._tables = self._tables or self._child.ask(("tables",))
                if name in self._tables:
                    self._hints.note(name)
            return result
        except ChildError as error:
            self.trouble = str(error)
            return None

    def rated(self, name: str) -> Any:
        """A column of the answers to ratings 1, 1, 1 up to 10, 10, 10, and then to three blanks."""
        trios = [*product(range(1, 11), repeat=3), ("", "", "")]
        return self.callFunction(name, tuple(tuple((t[n],) for t in trios) for n in range(3)))

    def opened(self, document: Any) -> str:
        """Make ready a workbook in Excel's format. Returns why the child could not help, or ""."""
        try:
            relink(document, lambda: frozenset(self._child.ask(("names",))))
        except ChildError as error:
            return str(error)
        compute_arrays(document)
        return ""

    def press(self, document: Any, command: str) -> tuple[str, str]:
        """Carry out an entry of the menu. Returns "say" or "warn", and the message or ""."""
        try:
            if not hasattr(document.getCurrentController(), "getActiveSheet"):
                raise RefusalError("Close the print preview first.")
            finish_typing(document)
            if command == WHOLE_TABLE:
                show_whole_table(document, active_cell(document))
            elif command == HINTED_TABLE:
                show_whole_table(document, self._hints.cells[document.RuntimeUID])
            else:
                return press(document, command, self._child.ask)
        except (ChildError, RefusalError) as error:
            return "warn", str(error)
        except (UnoException, OSError) as error:
            return "warn", f"Calc could not do this: {error}"
        return "say", ""


BRIDGE = Bridge()
