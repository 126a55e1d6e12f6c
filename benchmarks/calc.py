"""Recalculation in real LibreOffice Calc: python -m benchmarks.calc

The first table has columns of formulas beside Basic functions that are called alike: declared as
relxl's wrappers are, and given the same three cells. Each round opens every workbook anew, since
LibreOffice 7.4 gets slower with every call of a function that returns nothing. The ratio is the
median of the rounds' ratios.

The second has other cases, each timed three ways: relxl's formulas in Calc, the nearest formulas
that Calc has of its own, and the same calls straight through `relxl.call`.
"""

import subprocess
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import xlsxwriter

import relxl
from benchmarks.timing import best_time, machine, markdown_table
from relxl.functions import find_function
from relxl.hosts.calc.installing import install
from relxl.hosts.calc.locations import Profile, find_program
from tests.calc.office import Book, Office, find_uno_python, macro_module

RATED_ROWS = 10_000
FITS, UNITS = 200, 20
PASSES, ROUNDS = 3, 9
PEERS = """Option VBASupport 1
Function DOES_NOTHING(ParamArray given())
End Function

Function GIVES_ZERO(ParamArray given())
    GIVES_ZERO = 0
End Function
"""
BESIDE = {
    "DOES_NOTHING": "An empty Basic function",
    "GIVES_ZERO": "A Basic function that gives 0",
    "RPN": "RPN",
    "ACTION_PRIORITY": "ACTION_PRIORITY",
}


@dataclass(frozen=True)
class Case:
    """Rows of data, with formulas in column Z beside them. {r} is the row's number."""

    title: str
    data: Sequence[Sequence[float]]
    formula: str
    native: str
    direct: Callable[[], list[Any]]
    is_one_array: bool = False


def cases(ratings: list[list[float]]) -> list[Case]:
    rng = np.random.default_rng(2)
    columns = [[[row[i]] for row in ratings] for i in range(3)]
    shapes_and_scales = [[2.0, 1000.0 + row] for row in range(RATED_ROWS)]
    samples = np.sort(1000 * rng.weibull(2, (FITS, UNITS))).round(3).tolist()
    ranges = [f"{letter}1:{letter}{RATED_ROWS}" for letter in "ABC"]
    ranks = f"(COLUMN(A1:T1)-0.3)/{UNITS + 0.4}"
    return [
        Case(
            f"{RATED_ROWS:,} B6S_LIFE cells, no two alike",
            shapes_and_scales,
            "=B6S_LIFE(A{r},B{r})",
            "=B{r}*(-LN(1-3.4E-6))^(1/A{r})",
            lambda: [relxl.call("B6S_LIFE", *row) for row in shapes_and_scales],
        ),
        Case(
            f"RPN of {RATED_ROWS:,} rows in one array formula",
            ratings,
            f"=RPN({','.join(ranges)})",
            f"={'*'.join(ranges)}",
            lambda: [cell for (cell,) in relxl.call("RPN", *columns)],
            is_one_array=True,
        ),
        Case(
            f"{FITS} Weibull fits of {UNITS} units (Calc's own: the slope of a probability plot)",
            samples,
            '=VLOOKUP("beta",WEIBULL_FIT(A{r}:T{r}),2,FALSE)',
            f"=SLOPE(LN(-LN(1-{ranks})),LN(A{{r}}:T{{r}}))",
            lambda: [relxl.call("WEIBULL_FIT", [row])[1][1] for row in samples],
        ),
    ]


def workbook(path: Path, data: Sequence[Sequence[float]], formula: str, is_array: bool) -> Path:
    with xlsxwriter.Workbook(path) as made:
        sheet = made.add_worksheet()
        for number, row in enumerate(data, 1):
            sheet.write_row(f"A{number}", row)
            if not is_array:
                sheet.write_formula(f"Z{number}", formula.format(r=number))
        if is_array:
            sheet.write_array_formula(f"Z1:Z{len(data)}", formula)
    return path


def results(book: Book, count: int) -> list[Any]:
    return [cell for (cell,) in book.rows(f"Z1:Z{count}")]


def beside_basic(office: Office, folder: Path, ratings: list[list[float]]) -> str:
    """The columns are calculated in turn."""
    with office.new() as book:
        book.enter("A1", "=RELXL_VERSION()")
        assert book.value("A1") == relxl.__version__  # Python has started
    paths = {
        name: workbook(folder / f"{name}.xlsx", ratings, f"={name}(A{{r}},B{{r}},C{{r}})", False)
        for name in BESIDE
    }
    rounds = np.array(
        [[first_pass(office, paths[name], name, ratings) for name in BESIDE] for _ in range(ROUNDS)]
    )
    lines = [
        (
            title,
            f"{np.median(times) * 1000:,.0f}",
            *(f"{f(times / rounds[:, 0]):.2f}" for f in (np.median, min, max)),
        )
        for title, times in zip(BESIDE.values(), rounds.T, strict=True)
    ]
    return markdown_table((f"{len(ratings):,} cells of", "ms", "÷ empty", "Least", "Most"), lines)


def first_pass(office: Office, path: Path, name: str, ratings: list[list[float]]) -> float:
    with office.open(path) as book:
        assert not any(results(book, len(ratings))), f"Calc has computed {name} as it opened"
        seconds: float = book.recalculate()
        if find_function(name):
            assert results(book, len(ratings)) == [relxl.call(name, *row) for row in ratings]
        if name == "RPN":
            assert results(book, len(ratings)) == [s * o * d for s, o, d in ratings]
    return seconds


def time_in_calc(office: Office, path: Path, case: Case, formula: str) -> tuple[float, list[Any]]:
    """The best of the full recalculations, and the results."""
    with office.open(workbook(path, case.data, formula, case.is_one_array)) as book:
        seconds = min(book.recalculate() for _ in range(PASSES))
        assert not book.errors()
        return seconds, results(book, len(case.data))


def beside_calcs_own(office: Office, path: Path, ratings: list[list[float]]) -> str:
    lines = []
    for case in cases(ratings):
        ours, found = time_in_calc(office, path, case, case.formula)
        assert found == case.direct(), case.title
        native, _ = time_in_calc(office, path, case, case.native)
        direct = best_time(case.direct)
        times = (f"{seconds * 1000:,.1f}" for seconds in (ours, direct, native))
        lines.append((case.title, *times, f"{ours / direct:.1f}"))
    header = ("Case", "relxl in Calc, ms", "relxl.call, ms", "Calc's own, ms", "In Calc ÷ call")
    return markdown_table(header, lines)


def main() -> None:
    if find_uno_python() is None:
        raise SystemExit("This benchmark needs LibreOffice Calc with its Python support.")
    ratings = np.random.default_rng(1).integers(1, 11, (RATED_ROWS, 3)).astype(float).tolist()
    with tempfile.TemporaryDirectory() as name:
        profile = Profile(Path(name, "profile"))
        install(profile.folder)
        (profile.basic / "Module1.xba").write_bytes(macro_module("Module1", PEERS))
        with Office(profile.folder) as office:
            print(beside_basic(office, Path(name), ratings), end="\n\n", flush=True)
            print(beside_calcs_own(office, Path(name, "case.xlsx"), ratings))
    version = subprocess.check_output([str(find_program()), "--version"], text=True, timeout=60)
    print(f"\n{machine('numpy', 'scipy')}, {' '.join(version.split()[:2])}")


if __name__ == "__main__":
    main()
