"""The commonest life data: a short column of plain times, with "F" or "S" beside each or nothing.

They hold nothing to look for, and looking costs an eighth of a small fit.
"""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from relxl.cells.dates import LEAST_DAY
from relxl.core.life.data import LifeData
from relxl.core.life.fitting.weibull import FEW_ROWS

_ROWS = (list, tuple)
_FAILED = {"F": True, "S": False}


def plain_life_data(given: Sequence[Any]) -> LifeData | None:
    """What `read_life_data` makes of a host's times and status; None for any other arguments."""
    times, status, *others = *given, None, None
    if type(times) not in _ROWS or not 1 < len(times) <= FEW_ROWS:
        return None
    for other in others:
        if other is not None:
            return None
    if status is not None and (type(status) not in _ROWS or len(status) != len(times)):
        return None
    try:
        ages = [age for (age,) in times]
        failed = [True] * len(ages) if status is None else [_FAILED[cell] for (cell,) in status]
    except (TypeError, ValueError, KeyError):  # not one column, or another status
        return None
    for age in ages:
        if type(age) is not float or not 0 < age < math.inf:
            return None
    if ages[0] >= LEAST_DAY:
        return None
    return LifeData.from_checked(np.array(ages), np.array(failed), None, None)
