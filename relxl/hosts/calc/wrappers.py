"""The Basic module that gives Calc a function for each declared one."""

from importlib import resources
from xml.sax.saxutils import escape

from relxl.advice import advice
from relxl.functions import all_functions

MODULE = "relxl_formulas"
MARK = "' Written by `relxl install --calc`, which replaces this module: keep no macros in it."
_WRAPPER = """Function {name}(ParamArray given())
    {name} = RelxlCall("{name}", given)
End Function
"""


def basic_source() -> str:
    """The wrappers and the code that they share. They take any arguments: relxl counts them."""
    runtime = _read("runtime.bas").replace("{advice}", advice("calc").replace('"', '""'))
    rated = _read("rated.bas")
    wrappers = (
        (rated if function.takes_three_ratings else _WRAPPER).format(name=function.name)
        for function in all_functions()
    )
    return "\n".join((MARK, runtime, *wrappers))


def _read(name: str) -> str:
    return resources.files(__package__).joinpath(name).read_text(encoding="utf-8")


def module_file() -> bytes:
    """The module as LibreOffice stores it."""
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        '<!DOCTYPE script:module PUBLIC "-//OpenOffice.org//DTD OfficeDocument 1.0//EN" '
        '"module.dtd">\n'
        '<script:module xmlns:script="http://openoffice.org/2000/script" '
        f'script:name="{MODULE}" script:language="StarBasic">'
        f"{escape(basic_source())}</script:module>"
    ).encode()
