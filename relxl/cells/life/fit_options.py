"""The words that choose how life data are fitted and bounded."""

from relxl.cells.errors import CellError, passed_on, wrong_kind
from relxl.cells.life.fit_notes import doubt_misfit
from relxl.cells.values import Cell, shown
from relxl.cells.words import Vocabulary
from relxl.core.life.data import LifeData
from relxl.core.life.fitting import LifeFit, fit_life
from relxl.core.life.fitting.bounds import BOUND_KINDS
from relxl.core.life.fitting.life_fit import METHODS, UNBIASED
from relxl.core.life.ranks import RANK_RULES

BOUND_WORDS = Vocabulary(
    *BOUND_KINDS,
    aliases={
        "fisher matrix": "fisher",
        "likelihood ratio": "lr",
        "rank": "ranks",
        "conditional": "exact",
    },
)
_REGRESSIONS = ("RRX", "RRY")
_METHOD_WORDS = Vocabulary(
    "MLE",
    UNBIASED,
    *(f"{method} {rule}" for method in _REGRESSIONS for rule in RANK_RULES),
    aliases={"unbiased": UNBIASED, "unbiased MLE": UNBIASED}
    | {method: f"{method} exact" for method in _REGRESSIONS}
    | {f"{method} median": f"{method} exact" for method in _REGRESSIONS}
    | {f"{method} bernard": f"{method} benard" for method in _REGRESSIONS},
)


def read_method(cell: Cell, label: str) -> str:
    """The method in full: "MLE", "MLE unbiased", or a regression with its rule: "RRY exact"."""
    if isinstance(cell, CellError):
        raise passed_on(cell, label)
    method = _METHOD_WORDS.find(cell)
    if method is None:
        raise wrong_kind(
            f'{label} must be "MLE", "MLE unbiased", "RRX" or "RRY", where a rank rule (exact, '
            f'benard, mean or midpoint) may follow the last two, as in "RRY benard", not '
            f"{shown(cell)}."
        )
    return method


def fit_by(method: str, distribution: str, data: LifeData) -> LifeFit:
    """Fit by a method as `read_method` gives it, with a doubt where the data reject the fit."""
    words = (method,) if method in METHODS else method.split()
    fit = fit_life(data, distribution, *words)
    doubt_misfit(fit)
    return fit
