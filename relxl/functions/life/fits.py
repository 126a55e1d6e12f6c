"""Fitting a distribution to life data."""

import math
from collections.abc import Sequence
from typing import Annotated, Any, TypeAlias

from relxl.cells.life import fit_notes
from relxl.cells.life.data import read_life_data
from relxl.cells.life.fit_options import BOUND_WORDS, fit_by, read_method
from relxl.cells.life.models import model_text
from relxl.cells.life.plain import plain_life_data
from relxl.cells.tables import PlainRows, Table, estimate_table
from relxl.cells.values import Cell
from relxl.core.life.b_life import B6S
from relxl.core.life.data import LifeData
from relxl.functions.framework.declaration import LIFE, worksheet_function
from relxl.functions.framework.examples import Example
from relxl.functions.framework.kinds import Confidence, DistributionName, Single
from relxl.functions.life.kinds import Counts, Entry, LastOk, Status, Times

Method: TypeAlias = Annotated[
    str,
    Single(
        read_method,
        '"MLE" (maximum likelihood), "MLE unbiased" (the shape freed of its bias), or rank '
        'regression: "RRX" or "RRY". A rank rule may follow, as in "RRY benard": exact (if none is '
        "given), benard, mean or midpoint.",
    ),
]
BoundKind: TypeAlias = Annotated[
    str | None,
    Single(
        BOUND_WORDS.read,
        '"fisher" (the default for MLE), "exact" (best with few failures; the default for "MLE '
        'unbiased"), "lr" (likelihood ratio) or "ranks" (the rank band, the default for '
        "regression).",
    ),
]


def _plain_weibull_fit(given: Sequence[Any]) -> Table | None:
    data = plain_life_data(given)
    return None if data is None else _fit_table("weibull", data, "MLE", 0.9, None, ())


@worksheet_function(
    LIFE,
    shortcut=_plain_weibull_fit,
    # ReliaWiki, "Likelihood Ratio Bounds on Parameters", recomputed.
    example=Example(
        "{10;20;30;40;50}",
        {"beta": (2.293807, 1.249304, 4.211584), "eta": 33.94291, "B10": 12.72562},
    ),
)
def weibull_fit(
    times: Times,
    status: Status = None,
    counts: Counts = None,
    method: Method = "MLE",
    confidence: Confidence = 0.9,
    bounds: BoundKind = None,
    last_ok: LastOk = None,
    entry: Entry = None,
) -> Table:
    """Fits a Weibull distribution to life data: beta, eta and B lives, with confidence bounds.

    The columns are item, value, lower and upper; the bounds are two-sided. The rows are beta
    (shape), eta (scale), B10, B50 and B6S (the times by which 10%, 50% and 3.4 per million have
    failed), mean, sd, failures, suspensions, loglik, r2 (for regression only), method, model (the
    text that LIFE_R, B_LIFE and others take) and notes.

    Regression uses Johnson's adjustment for suspensions, and needs exact failure times. Where the
    data hold no estimate (no failure, or no unit that outlasted the first failure), the error says
    so, and WEIBAYES is the way on.
    """
    return life_fit("weibull", times, status, counts, method, confidence, bounds, last_ok, entry)


@worksheet_function(
    LIFE,
    # The mean of ln t, and its standard deviation with n as the divisor.
    example=Example('"lognormal", {10;20;30;40;50}', {"mu": 3.260083, "sigma": 0.5684169}),
)
def life_fit(
    distribution: DistributionName,
    times: Times,
    status: Status = None,
    counts: Counts = None,
    method: Method = "MLE",
    confidence: Confidence = 0.9,
    bounds: BoundKind = None,
    last_ok: LastOk = None,
    entry: Entry = None,
) -> Table:
    """Fits a distribution to life data: its parameters and B lives, with confidence bounds.

    The table is that of WEIBULL_FIT, led by the distribution's own parameters: beta and eta for
    weibull; beta, eta and gamma (the failure-free time) for weibull3; mean for exponential (not
    repeated below); mu and sigma for normal and gumbel (smallest extreme value); and the mu and
    sigma of ln t for lognormal and loglogistic.

    By "MLE", sigma is not corrected for bias: for complete normal data it divides by n, where
    STDEV.S divides by n - 1. By "MLE unbiased" it is right on average, as STDEV.S / c4 is.

    weibull3 gives the likelihood's peak short of the first failure, or an error where there is
    none; by regression, its gamma is the one that makes the plot straightest. An upper bound of
    gamma at the first failure means that the data allow any gamma up to it.
    """
    cells = read_life_data(times, status, counts, last_ok, entry, intervals=True, entries=True)
    return _fit_table(distribution, cells.data, method, confidence, bounds, cells.notes)


def _fit_table(
    distribution: str,
    data: LifeData,
    method: str,
    confidence: float,
    bounds: str | None,
    reading_notes: Sequence[str],
) -> Table:
    fit = fit_by(method, distribution, data)
    bounded = fit.bounds(confidence, bounds)
    estimates = bounded.summary()
    rows, is_plain = PlainRows(), True
    for label, (value, lower, upper) in estimates.items():
        if 0 < lower <= upper < math.inf and 0 < value < math.inf:
            rows.append([label, float(value), float(lower), float(upper)])
        else:
            is_plain = False
            rows.append([label, _cell(value), _cell(lower), _cell(upper)])
    lives = estimates["B10"], estimates["B50"], estimates["B6S"]
    rows += (
        ["failures", fit.failures, "", ""],
        ["suspensions", fit.suspensions, "", ""],
        ["loglik", _cell(fit.loglik), "", ""],
        ["r2", "" if fit.r2 is None else _cell(fit.r2), "", ""],
        ["method", method, "", ""],
        ["model", model_text(fit.model), "", ""],
    )
    notes = [
        *reading_notes,
        *fit_notes.method_notes(fit, bounded),
        *fit_notes.low_fraction_notes(fit, "B6S", B6S),
        *fit_notes.late_time_notes(fit.data, (("B10", lives[0].value), ("B50", lives[1].value))),
    ]
    if not is_plain:
        notes += fit_notes.negative_life_notes(lives)
        notes += fit_notes.gap_notes(
            bounded, lives if bounded.kind == "ranks" else estimates.values()
        )
    return estimate_table(rows, notes)


def _cell(number: float) -> Cell:
    """A plain number, or an empty cell for one that is infinite or does not exist."""
    return float(number) + 0.0 if math.isfinite(number) else ""  # + 0.0 clears -0.0
