"""The scores of one FMEA row. Each formula fills a column, and an unrated row gives ""."""

from typing import Annotated, Any, TypeAlias

from relxl.cells import slips
from relxl.cells.doubts import doubt
from relxl.cells.errors import InputError
from relxl.cells.fmea.priority_table import read_priority_table
from relxl.cells.numbers import NON_NEGATIVE, PROBABILITY, RATING, Limits, read_number
from relxl.cells.ranges import Range
from relxl.cells.values import Cell, Rows, is_blank
from relxl.core.fmea import ratings as fmea_ratings
from relxl.core.fmea import scores as fmea_scores
from relxl.functions.fmea import native
from relxl.functions.framework.declaration import FMEA, worksheet_function
from relxl.functions.framework.examples import Example
from relxl.functions.framework.kinds import Many, Positive, Single, number

_MTBF_AT_LEAST = 5_000  # too high for a part's rate, even per million hours


def _rating(help: str) -> Single:
    return number(RATING, help, blank_ok=True)


def _factor(which: int) -> Single:
    low, high = fmea_scores.FACTOR_SCALES[which - 1]
    limits = Limits(f"a number from {low:g} to {high:g}", low, high, with_low=True, with_high=True)
    return number(limits, blank_ok=True)


Severity: TypeAlias = Annotated[int | None, _rating("How bad the effect is: 1 (none) to 10.")]
Occurrence: TypeAlias = Annotated[int | None, _rating("How likely the cause is: 1 (never) to 10.")]
Detection: TypeAlias = Annotated[
    int | None, _rating("How hard the failure is to detect: 1 (sure to be found) to 10.")
]
OwnTable: TypeAlias = Annotated[fmea_ratings.PriorityTable | None, Many(read_priority_table)]
ShareOrBlank: TypeAlias = Annotated[float | None, number(PROBABILITY, blank_ok=True)]
HourlyRate: TypeAlias = Annotated[float, number(NON_NEGATIVE, check=slips.check_hourly_rate)]
AmountOrBlank: TypeAlias = Annotated[float | None, number(NON_NEGATIVE, blank_ok=True)]


@worksheet_function(FMEA, example=Example("8, 4, 5", 160), native=native.product_of)
def rpn(severity: Severity, occurrence: Occurrence, detection: Detection) -> int | str:
    """The Risk Priority Number: severity × occurrence × detection.

    Each rating is a whole number from 1 to 10. Give three columns to fill a column with one
    formula. A row that is not fully rated yet gives "". Text such as "N/A", or a rating that
    turned into a date, gives an error in its own row.
    """
    if severity is None or occurrence is None or detection is None:
        return ""
    return fmea_ratings.rpn(severity, occurrence, detection)


@worksheet_function(FMEA, example=Example("8, 4, 5", "M"), native=native.action_priority)
def action_priority(
    severity: Severity, occurrence: Occurrence, detection: Detection, table: OwnTable = None
) -> str:
    """The AIAG-VDA Action Priority of a design or process FMEA: "H", "M" or "L".

    The built-in table follows public transcriptions of the 2019 handbook; the handbook itself
    was not seen. Check it against your copy, or give your own table.

    Your table has a row for each band: severity, occurrence, detection and priority, such as
    9-10, 4-5, 1, M. A header and columns of descriptions are fine, and a blank band is the one
    above it. A row of the FMEA that is not fully rated yet gives "".

    table: Your own table: columns of severity, occurrence and detection bands such as 9-10,
        and H, M or L. Omitted: the built-in table.
    """
    if severity is None or occurrence is None or detection is None:
        return ""
    return fmea_ratings.action_priority(severity, occurrence, detection, table)


@worksheet_function(FMEA, example=Example("{8,5}", 6.324555), native=native.fmea_score)
def fmea_score(scores: Annotated[Range, Many(keeps_errors=True)]) -> Cell | Rows:
    """The failure score Cs of each row: the geometric mean of the factors that it has.

    The factors are C1 effect on the mission, C2 extent of harm, C3 frequency, C4 difficulty of
    prevention and C5 novelty of design. Use any of them: blanks are left out, and a row with no
    factor gives "". FMEA_GRADE turns the score into a grade.

    scores: The factors, each from 1 to 10, side by side: a row for each failure mode.
    """
    known: dict[tuple[Any, ...], Cell] = {}
    results: Rows = []
    for row, cells in enumerate(scores.rows()):
        key = (*cells, *map(type, cells))  # TRUE equals 1, and is no score
        try:
            if key not in known:
                known[key] = _row_score(scores, row, cells)
            results.append([known[key]])
        except InputError as error:
            results.append([error.error])
    return results if scores.height > 1 else results[0][0]


def _row_score(scores: Range, row: int, cells: list[Cell]) -> Cell:
    factors = [
        cell
        if type(cell) is float and 1 <= cell <= 10
        else read_number(cell, scores.label(index), native.SCORE)
        for index, cell in enumerate(cells, row * scores.width)
        if not is_blank(cell)
    ]
    return fmea_scores.failure_score(factors) if factors else ""


@worksheet_function(FMEA, example=Example("6.324555", "II"), native=native.fmea_grade)
def fmea_grade(score: Annotated[float, number(native.SCORE)]) -> str:
    """The grade of a failure score Cs, from "I" (catastrophic) to "IV" (negligible).

    I is 7 to 10: redesign. II is 4 to under 7: review the design. III is 2 to under 4: minor.
    IV is under 2.

    score: The failure score from FMEA_SCORE, 1 to 10.
    """
    return fmea_scores.failure_grade(score)


@worksheet_function(FMEA, example=Example("0.0002", 6), native=native.fmea_frequency_score)
def fmea_frequency_score(rate: HourlyRate) -> int:
    """The frequency factor C3 of the failure score, 1 to 10, from a failure rate.

    A rate of 1E-7 or less scores 1, and a higher one 2. The scores 3 to 10 start at 1E-6, 1E-5,
    3E-5, 1E-4, 3E-4, 1E-3, 3E-3 and 1E-2; a rate on one of these boundaries gets the higher score.

    rate: Failures per hour or per cycle (not per million hours).
    """
    return fmea_scores.frequency_score(rate)


@worksheet_function(
    FMEA, example=Example("3, 2, 1.5, 0.7, 0.8", 5.04), native=native.criticality_score
)
def criticality_score(
    f1: Annotated[float | None, _factor(1)],
    f2: Annotated[float | None, _factor(2)],
    f3: Annotated[float | None, _factor(3)],
    f4: Annotated[float | None, _factor(4)],
    f5: Annotated[float | None, _factor(5)],
) -> float | str:
    """The criticality score CE of a failure mode: the product of its five factors.

    A factor may lie between the steps of its scale, but not beyond its ends. A row that lacks a
    factor gives "". CRITICALITY_GRADE turns the score into a grade.

    f1: Effect: 5 catastrophic loss, 3 some loss, 1 function lost, 0.5 function kept.
    f2: Reach in the system: 2 for two or more serious effects, 1 for one, 0.5 slight.
    f3: Frequency: 1.5 high, 1 possible, 0.7 low.
    f4: Prevention: 1.3 impossible, 1 possible, 0.7 easy.
    f5: Design: 1.2 somewhat changed, 1 similar, 0.8 identical.
    """
    if f1 is None or f2 is None or f3 is None or f4 is None or f5 is None:
        return ""
    return fmea_scores.criticality_score(f1, f2, f3, f4, f5)


@worksheet_function(FMEA, example=Example("5.04", "I"), native=native.criticality_grade)
def criticality_grade(score: Positive) -> str:
    """The grade of a criticality score CE, from "I" (catastrophic) to "IV" (negligible).

    I is 3 or more, II is over 1 and under 3, III is exactly 1, and IV is under 1.

    score: The criticality score from CRITICALITY_SCORE.
    """
    return fmea_scores.criticality_grade(score)


@worksheet_function(
    FMEA, example=Example("0.3, 0.5, 0.000002, 1000", 0.0003), native=native.product_of
)
def criticality_index(
    alpha: ShareOrBlank,
    beta: ShareOrBlank,
    rate: AmountOrBlank,
    t: AmountOrBlank,
    ka: Positive = 1.0,
    ke: Positive = 1.0,
) -> float | str:
    """The criticality number of a failure mode (MIL-STD-1629): alpha × beta × rate × t × ka × ke.

    Add up the modes of an item within one severity class for the item's criticality. No factor
    of a million is applied: a rate per million hours gives a number per million missions. A row
    that lacks one of the first four values gives "".

    alpha: The share of the part's failures that are of this mode, 0 to 1.
    beta: The chance that the mode has the critical effect, 0 to 1.
    rate: The part's failure rate.
    t: The operating time or cycles of a mission, in the unit of the rate.
    ka: The correction for duty.
    ke: The correction for the environment.
    """
    if alpha is None or beta is None or rate is None or t is None:
        return ""
    if rate >= _MTBF_AT_LEAST:
        doubt(
            f"{slips.Named('rate', rate)} was read as a failure rate; if it is an MTBF, write "
            f"{1 / rate:.6G}, or {1e6 / rate:.6G} per million hours."
        )
    return fmea_scores.criticality_index(alpha, beta, rate, t, ka, ke)
