"""Names of gates, events and blocks. As in a spreadsheet, capitals do not tell two apart."""

import re
import unicodedata
from collections.abc import Sequence
from typing import Any

from relxl.cells.records import read_name
from relxl.cells.values import Cell

SEPARATORS = ",;，；、"
QUOTED = r'["“”„][^"“”„]*["“”]'
_PIECE = re.compile(rf"\s*{QUOTED}|[^{SEPARATORS}]+")
_PIECE_IN_LINES = re.compile(rf"\s*{QUOTED}|[^{SEPARATORS}\n]+")
_BETWEEN = "\0"


def name_key(cell: Cell) -> str:
    """What two spellings of one name have in common; "" for a blank."""
    if isinstance(cell, str) and cell.isascii():
        return " ".join(cell.lower().split())
    return "" if cell is None else unicodedata.normalize("NFKC", read_name(cell)).casefold()


def name_keys(cells: Sequence[Cell]) -> list[str]:
    """The `name_key` of each cell."""
    text = _trimmed_together(cells)
    return [*map(name_key, cells)] if text is None else text.lower().split(_BETWEEN)


def read_names(cells: Sequence[Cell]) -> list[str]:
    """Each cell as a name."""
    text = _trimmed_together(cells)
    return [*map(read_name, cells)] if text is None else text.split(_BETWEEN)


def plain_lists(texts: Sequence[str]) -> tuple[list[list[str]], dict[str, str]] | None:
    """The keys in each list of names, and the spelling of each key; all at once.

    None unless all are plain ASCII, with no quotes, line breaks or empty places.
    """
    text = _trimmed_together(texts)
    if text is None or '"' in text or "\n" in "".join(texts):
        return None
    text = text.replace(";", ",").replace(", ", ",").replace(" ,", ",")
    names = text.replace(_BETWEEN, ",")
    if ",," in f",{names},":
        return None
    keys = [part.split(",") for part in text.lower().split(_BETWEEN)]
    return keys, dict(zip(names.lower().split(","), names.split(","), strict=True))


def _trimmed_together(cells: Sequence[Any]) -> str | None:
    """Cells as names, in one text, which is many times as quick; None unless all are ASCII."""
    try:
        text = _BETWEEN.join(["" if cell is None else cell for cell in cells])
    except TypeError:
        return None
    if not text.isascii() or text.count(_BETWEEN) != len(cells) - 1:
        return None
    text = " ".join(text.split())
    return text.replace(f" {_BETWEEN}", _BETWEEN).replace(f"{_BETWEEN} ", _BETWEEN)


def unquoted(text: str) -> str:
    """A name from a list, in which quotes protect its commas and brackets."""
    name = read_name(text)
    return read_name(name[1:-1]) if name[:1] in '"“”„' and re.fullmatch(QUOTED, name) else name


def split_names(text: str, at_line_breaks: bool) -> list[str]:
    """The names in a list such as: pump A, pump B; "valve, main"."""
    if text.isascii() and not ('"' in text or "\n" in text):  # the usual case, three times as fast
        return [
            name for part in text.replace(";", ",").split(",") if (name := " ".join(part.split()))
        ]
    pieces = (_PIECE_IN_LINES if at_line_breaks else _PIECE).findall(text)
    return [name for name in map(unquoted, pieces) if name]


def joined_names(names: tuple[str, ...]) -> str:
    """Names as one cell lists them."""
    return ", ".join(f'"{name}"' if set(name) & set(SEPARATORS) else name for name in names)
