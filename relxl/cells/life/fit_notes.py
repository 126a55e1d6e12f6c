"""What the reader of a fit should know."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

from relxl.cells.doubts import doubt
from relxl.cells.slips import HOPELESS
from relxl.cells.values import counted, shown
from relxl.core.life.b_life import B6S
from relxl.core.life.data import LifeData
from relxl.core.life.distributions import Weibull3
from relxl.core.life.fitting import Bounds, Estimate, LifeFit, exact
from relxl.core.life.fitting.misfit import find_misfit

FEW_FAILURES = 20
_FAR = 10  # times beyond what the data reach
_EXACT_NOTES = {
    exact.CONDITIONAL: "The bounds are exact: Lawless' conditional bounds.",
    exact.MATCHED: "The bounds are Lawless' conditional bounds with a higher-order correction for "
    "suspensions between failures and for inspections, so their confidence is close, not exact.",
    exact.WIDENED: "Exact bounds cannot be had for this fit; these are likelihood-ratio bounds, "
    "widened for the number of failures by Student's t.",
}


def finite_cells(numbers: Sequence[float]) -> Sequence[float | None]:
    """Numbers, with an empty cell for each that is infinite or does not exist."""
    if math.isfinite(sum(numbers)):
        return numbers
    return [number if math.isfinite(number) else None for number in numbers]


def shape_rows(bounds: Bounds) -> list[tuple[Any, ...]]:
    """The row of beta or sigma with its bounds. That of the exponential is a beta of 1."""
    found = bounds.parameters()
    rows = [(name, *finite_cells(found[name])) for name in ("beta", "sigma") if name in found]
    return rows or [("beta", 1.0)]


def doubt_misfit(fit: LifeFit, units: str = "The data") -> None:
    """The doubt of a fit that its own probability plot clearly rejects."""
    if misfit := find_misfit(fit):
        start, end, seen, expected = misfit
        when = f"between {start:.6g} and {end:.6g}" if start else f"by {end:.6g}"
        doubt(
            f"{units} were fitted as one {fit.model.name} population, but clearly do not follow "
            f"it: {seen:.0%} of the failures came {when}, where it expects {expected:.0%}; look at "
            "LIFE_PLOT, and try LIFE_COMPARE, or LIFE_MODES or LIFE_MIXTURE if the plot has a bend."
        )


def doubt_time_unit(fit: LifeFit, t: float) -> None:
    """The doubt of a time that is so late that no unit could reach it."""
    longest = float(fit.data.times.max())
    if t > _FAR * longest and fit.model.cumulative_hazard(t) > HOPELESS:
        doubt(
            f"t {shown(t)} was read in the unit of times, of which the longest is only "
            f"{shown(longest)}; if it is in another unit or a date, write it as an age in theirs."
        )


def method_notes(fit: LifeFit, bounds: Bounds) -> list[str]:
    """How far this method and these bounds can be trusted on these data."""
    notes, failures = [], fit.failures
    if failures < FEW_FAILURES:
        if bounds.kind != "exact" and (bounds.kind != "lr" or failures < 10):
            others = "these" if bounds.kind == "lr" else 'these, and even "lr",'
            notes.append(
                f'Only {counted(failures, "failure")}: bounds "exact" are recommended, as {others} '
                "hold the truth less often than their confidence says."
            )
        if failures < 5 and fit.model.name != "exponential":
            notes.append(
                "The shape is barely known; if similar products give a beta, use WEIBAYES."
            )
    if bounds.basis:
        notes.append(_EXACT_NOTES[bounds.basis])
    if bounds.kind == "ranks":
        notes.append(
            "The rank band is a graphical band on lives and reliability, with no exact confidence; "
            "it is too narrow toward the latest failures."
        )
    if bounds.kind == "lr" and fit.method != "MLE":
        notes.append("Likelihood-ratio bounds lie around the MLE, not around this estimate.")
    if fit.data.entry is not None and (earliest := float(fit.data.entry.min())):
        notes.append(
            f"No unit was watched before the age {shown(earliest)}, so the share failed by then "
            f"({fit.model.unreliability(earliest):.2%}) comes from the distribution alone."
        )
    if type(fit.model) is Weibull3:
        notes += _threshold_notes(fit, fit.model, bounds)
    return notes


def _threshold_notes(fit: LifeFit, model: Weibull3, bounds: Bounds) -> list[str]:
    notes = []
    if model.gamma < 0:
        notes.append('gamma is below 0, so there is no failure-free time; consider "weibull".')
    if bounds.kind == "ranks" or (bounds.kind == "fisher" and fit.method != "MLE"):
        notes.append("The bounds take gamma as known, so they are too narrow for early lives.")
    elif model.beta <= 2:
        notes.append("With beta at 2 or less, all bounds of weibull3 are rough.")
    return notes


def low_fraction_notes(fit: LifeFit, label: str, fraction: float) -> list[str]:
    """A warning where a B life lies far below the first failure that these units could show."""
    units = fit.failures + fit.suspensions
    if not 0 < fraction * units * _FAR < 1:
        return []
    share = "3.4 per million" if fraction == B6S else f"{fraction:.2g} failed"
    return [
        f"{label} ({share}) lies far beyond what {counted(units, 'unit')} can show: it and its "
        "bounds hold only if the distribution is right that far into its tail."
    ]


def late_time_notes(data: LifeData, times: Sequence[tuple[str, float]]) -> list[str]:
    """A warning for the first of the labelled times that lies far beyond the longest observed."""
    longest = data.times.item(data.times.argmax())
    for label, time in times:
        if 3 * longest < time < math.inf:
            return [
                f"{label} is {time / longest:.3g} times the longest time in the data, so it is an "
                "extrapolation."
            ]
    return []


def negative_life_notes(lives: Iterable[Estimate]) -> list[str]:
    """A warning where a distribution that reaches below 0 gave such a life."""
    for value, lower, _ in lives:
        if value < 0 or -math.inf < lower < 0:
            return [
                "A life below 0 means that this distribution does not suit so early a fraction."
            ]
    return []


def gap_notes(bounds: Bounds, estimates: Iterable[Estimate]) -> list[str]:
    """Why cells are empty."""
    gaps = [estimate for estimate in estimates if not math.isfinite(sum(estimate))]
    if not gaps:
        return []
    notes = []
    if any(math.isinf(estimate.value) for estimate in gaps):
        notes.append("An empty value is infinite for this model.")
    gaps = [estimate for estimate in gaps if math.isfinite(estimate.value)]
    if any(math.isinf(estimate.lower) or math.isinf(estimate.upper) for estimate in gaps):
        notes.append("An empty bound means that the data set no limit on that side.")
    if any(math.isnan(estimate.lower) for estimate in gaps):
        notes.append(
            'Where the rank band is empty it does not reach; use bounds "lr".'
            if bounds.kind == "ranks"
            else 'Where Fisher bounds are empty they do not exist for this fit; use bounds "lr".'
        )
    return notes
