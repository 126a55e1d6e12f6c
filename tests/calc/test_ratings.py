"""Functions of three ratings, whose answers Basic looks up in a table that Python gave it."""

from itertools import product

import pytest
import xlsxwriter

import relxl
from relxl import CellError
from relxl.functions import all_functions

VALUE, NUM, DIV0 = map(CellError, ("#VALUE!", "#NUM!", "#DIV/0!"))
RATED = [function.name for function in all_functions() if function.takes_three_ratings]


def test_the_functions_that_are_looked_up():
    assert sorted(RATED) == ["ACTION_PRIORITY", "RPN"]


def test_every_trio_gets_its_own_answer(office, tmp_path):
    trios = list(product((None, *range(1, 11)), repeat=3))
    with xlsxwriter.Workbook(tmp_path / "all.xlsx") as workbook:
        sheet = workbook.add_worksheet()
        for r, trio in enumerate(trios, 1):
            sheet.write_row(f"A{r}", [*trio, *(f"={name}(A{r},B{r},C{r})" for name in RATED)])
    with office.open(tmp_path / "all.xlsx") as book:
        book.recalculate()
        rows = book.rows(f"A1:E{len(trios)}")
    for trio, row in zip(trios, rows, strict=True):
        assert row == [*(r or "" for r in trio), *(relxl.call(name, *trio) for name in RATED)]
        assert row[3 + RATED.index("RPN")] == (trio[0] * trio[1] * trio[2] if all(trio) else "")


# A cell's content, its number format, and RPN with 2 and 3.
ODD_CELLS = [
    (0, "General", NUM),
    (-1, "General", NUM),
    (11, "General", NUM),
    (15, "General", NUM),
    (16, "General", NUM),
    (2**31 + 7, "General", NUM),
    (2**32 + 7, "General", NUM),
    (1e300, "General", NUM),
    (0.6, "0", NUM),
    (4.5, "0", NUM),
    (10.4, "0", NUM),
    (7 + 1e-12, "General", 42),
    (7, "0.0%", 42),
    (7, '"rating "0', 42),
    (7, ";;;", 42),
    (7, "yyyy-mm-dd", 42),
    (45_000, "yyyy-mm-dd", NUM),
    (7, '"TRUE";"TRUE";"FALSE"', 42),
    (True, "General", 6),
    ("7", "@", 42),
    ("7", ';;;"9"', 42),
    (" ", "General", ""),
    ("N/A", "General", VALUE),
    ("=3+4", "General", 42),
    ("=3-3", "General", NUM),
    ('=""', "General", ""),
    ('="7"', "General", 42),
    ("=TRUE()", "General", 6),
    ("=1/0", "General", DIV0),
    ("=Z99", "General", NUM),
    (None, "General", ""),
]


@pytest.mark.parametrize("two, three", [("$F$1", "$G$1"), ("2", "3")])
def test_a_cell_is_read_by_its_value_and_never_written(office, tmp_path, two, three):
    with xlsxwriter.Workbook(tmp_path / "odd.xlsx") as workbook:
        sheet = workbook.add_worksheet()
        sheet.write_row("F1", [2, 3])
        for r, (content, shown, _) in enumerate(ODD_CELLS, 1):
            sheet.write(f"A{r}", content, workbook.add_format({"num_format": shown}))
            orders = f"A{r},{two},{three}", f"{two},A{r},{three}", f"{two},{three},A{r}"
            sheet.write_row(f"B{r}", [f"=RPN({order})" for order in orders])
    inputs = ["F1", "G1", *(f"A{r + 1}" for r in range(len(ODD_CELLS)))]
    with office.open(tmp_path / "odd.xlsx") as book:
        book.enter("H1", "=RPN(1,1,1)")  # the table is filled
        before = list(map(book.formula, inputs))
        book.recalculate()
        assert list(map(book.formula, inputs)) == before
        rows = book.rows(f"B1:D{len(ODD_CELLS)}")
    for (content, shown, expected), row in zip(ODD_CELLS, rows, strict=True):
        assert row == [expected] * 3, (content, shown)


@pytest.mark.parametrize(("source", "expected"), [("=0", NUM), ("=1/0", DIV0), ("=16", NUM)])
def test_no_cells_pass_for_a_blank_row(office, source, expected):
    with office.new() as book:
        book.enter("A1", source)
        book.enter("B1", source.replace("16", "0"))
        book.enter("D1", "=RPN(C1,C1,C1)")
        book.enter("E1", "=RPN(A1,B1,B1)")
        assert book.rows("D1:E1") == [["", expected]]


def test_ranges_are_not_taken_for_their_first_cells(office):
    with office.new() as book:
        book.set("A1", [[2, 3, 4], [5, 6, 7]])
        book.enter("E1:E2", "=RPN(A1,B1:B2,C1)", array=True)
        assert book.rows("E1:E2") == [[24], [48]]
        book.clear("E1:E2")
        book.enter("E1:E2", "=RPN(A:A,B:B,C:C)", array=True)
        assert book.rows("E1:E2") == [[24], [210]]


def test_an_own_table_is_not_passed_over(office):
    with office.new() as book:
        book.set("A1", [[1, 1, 1], ["1-10", "1-10", "1-10"]])
        book.set("D2", "H")
        book.enter("F1", "=ACTION_PRIORITY(A1,B1,C1)")
        book.enter("F2", "=ACTION_PRIORITY(A1,B1,C1,A2:D2)")
        book.enter("F3", '=ACTION_PRIORITY(A1,B1,C1,{"1-10","1-10","1-10","M"})')
        book.enter("F4", "=ACTION_PRIORITY(A1,B1,C1,)")
        assert book.rows("F1:F4") == [["L"], ["H"], ["M"], ["L"]]


@pytest.mark.parametrize("given", ["", "A1", "A1,A1", "1,1", "A1,A1,A1,A1", "A1,1,A1,A1,2,{1,2}"])
def test_too_few_or_too_many_ratings_are_an_error(office, given):
    with office.new() as book:
        book.set("A1", 4)
        book.enter("B1", "=RPN(A1,A1,A1)")
        book.enter("C1", f"=RPN({given})")
        assert book.rows("A1:C1") == [[4, 64, VALUE]]


def test_a_long_chain_of_ratings_is_computed_from_its_far_end(office, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "chain.xlsx") as workbook:
        links = [f"=MOD(RPN(A{row},$B$1,$C$1),7)" for row in range(2, 1002)]
        sheet = workbook.add_worksheet()
        sheet.write_column("A1", [*links, 1])
        sheet.write_row("B1", [3, 1])
    with office.open(tmp_path / "chain.xlsx") as book:
        book.recalculate()
        assert book.value("A1") == pow(3, 1000, 7)
        book.set("A1001", 5)
        assert book.value("A1") == 5 * pow(3, 1000, 7) % 7


@pytest.mark.parametrize("source", ["=B1", "=MAX(1,MIN(B1,10))"])
def test_a_circular_rating_is_an_error(office, source):
    with office.new() as book:
        book.set("A1", [3, 1])
        book.enter("B1", "=RPN(A1,A2,A2)")
        assert book.value("B1") == 3
        book.enter("A1", source)
        assert isinstance(book.value("B1"), CellError)
