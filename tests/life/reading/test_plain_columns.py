"""WEIBULL_FIT's shortcut gives what the full reading of the same cells gives."""

import math
import random
from dataclasses import replace

import pytest

from relxl import CellError
from relxl.core import ReliabilityError
from relxl.functions import find_function
from relxl.functions.framework import calling

FIT = find_function("WEIBULL_FIT")
ODD_TIMES = [
    *(0.0, -1.0, math.inf, math.nan, 5e-324, 1e308, 45_000.0, 7, True, None),
    *("", "12", "Hours", CellError("#N/A")),
]
ODD_STATUS = ["f", "FS", "F ", "", " ", "Left", "고장", None, 1.0, 0.0, True, CellError("#N/A")]


def sample(rng):
    """Times and status as a host hands them over, often with one flaw."""
    n, scale = rng.choice([1, 2, 3, 5, 20, 20, 39, 40, 41]), 10 ** rng.uniform(-3, 4.5)
    times = [[scale * rng.weibullvariate(1, 2) + rng.choice([0, 0, 9]) * scale] for _ in range(n)]
    status = [[rng.choice("FFS")] for _ in range(n)]
    row, flaw = rng.choice([0, rng.randrange(n)]), rng.randrange(14)
    if flaw == 0:
        times[row] = [rng.choice(ODD_TIMES)]
    elif flaw == 1:
        status[row] = [rng.choice(ODD_STATUS)]
    elif flaw == 2:
        rng.choice([times, status])[row].append(3.0)
    elif flaw == 3:
        rng.choice([times, status]).pop()
    elif flaw == 4:
        times = [[45_001.0 + day] for day in range(n)]
    elif flaw == 5:
        status = rng.choice([None, "F", 0.0, [["S"]] * n, [letter for (letter,) in status]])
    elif flaw == 6:
        times = [[float(math.ceil(time / scale))] for (time,) in times]
    if flaw > 6 and rng.random() < 0.5:  # as from Excel
        times, status = (tuple(map(tuple, rows)) for rows in (times, status))
    rest = rng.choice([(), (), (None,) * 6, (None,) * 7, (None, None, 0.8), (None, "RRX"), (0.0,)])
    return times, status, *rest


@pytest.mark.parametrize("seed", range(4))
def test_the_shortcut_changes_no_table_error_or_doubt(seed, monkeypatch):
    rng = random.Random(seed)
    samples = [sample(rng) for _ in range(250)]
    answers = [calling.answer("WEIBULL_FIT", *given) for given in samples]
    taken = [plain for plain, given in zip(answers, samples, strict=True) if is_taken(given)]
    assert 50 < len(taken) < 150
    assert any(plain.doubts for plain in taken)
    monkeypatch.setattr(calling, "find_function", lambda _: replace(FIT, shortcut=None))
    for given, found in zip(samples, answers, strict=True):
        assert repr(calling.answer("WEIBULL_FIT", *given)) == repr(found), given


def is_taken(given):
    try:
        return FIT.shortcut(given) is not None
    except ReliabilityError:
        return True
