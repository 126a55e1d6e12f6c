"""A diagram of middling size is weighed in the engine at first, and copied out when asked again."""

import random
from collections import Counter
from fractions import Fraction
from itertools import product

import pytest
from pytest import approx

from relxl import call
from relxl.core.systems.fault_tree import FaultTree
from relxl.core.systems.fault_tree_gates import Gate
from relxl.core.systems.logic import worker
from relxl.core.systems.logic.limits import Deadline

ROWS = range(11)
GATES = {
    "top": Gate("OR", ["pairs", "many"]),
    "pairs": Gate("ATLEAST", [f"pair{n}" for n in ROWS], 2),
    "many": Gate("ATLEAST", [f"a{n}" for n in ROWS], 4),
    **{f"pair{n}": Gate("AND", [f"a{n}", f"either{n}"]) for n in ROWS},
    **{f"either{n}": Gate("OR", [f"b{n}", f"c{n}"]) for n in ROWS},  # modules
}


def exactly_false(chances):
    """Count the a's and the pairs row by row, in exact fractions."""
    counts = Counter({(0, 0): Fraction(1)})
    for n in ROWS:
        a, b, c = (Fraction(chances[f"{letter}{n}"]) for letter in "abc")
        neither = (1 - b) * (1 - c)
        moves = {(0, 0): 1 - a, (1, 0): a * neither, (1, 1): a * (1 - neither)}
        before, counts = counts, Counter()
        for ((x, y), chance), ((dx, dy), step) in product(before.items(), moves.items()):
            counts[x + dx, y + dy] += chance * step
    return sum(chance for (many, pairs), chance in counts.items() if many < 4 and pairs < 2)


@pytest.fixture
def replies(monkeypatch, fresh_engine):
    """The kind of each answer of the worker."""
    kinds, build = [], worker.build

    def watched(*job):
        kinds.append(type(outcome := build(*job)).__name__)
        return outcome

    monkeypatch.setattr(worker, "build", watched)
    return kinds


@pytest.mark.parametrize(
    ("of_a", "of_others", "expected"),
    [
        ((1e-9, 1e-6), (1e-12, 1e-3), ["Chances", "Nodes"]),
        ((0.0, 0.5), (0.0, 0.5), ["Chances", "Nodes"]),
        ((0.88, 0.9), (0.6, 0.65), ["Chances", "Nodes"]),  # the top is all but sure
        ((1 - 1e-9, 1 - 1e-13), (0.1, 0.2), ["Nodes"]),
        ((0.88, 0.9), (1 - 1e-9, 1 - 1e-10), ["Nodes"]),  # only the modules are all but sure
    ],
)
def test_both_ways_keep_the_digits_of_both_chances(replies, of_a, of_others, expected):
    rng = random.Random(1)
    chances = {
        f"{x}{n}": rng.uniform(*of_a if x == "a" else of_others) for x in "abc" for n in ROWS
    }
    false = exactly_false(chances)
    for _ in range(3):
        found = FaultTree(GATES, chances)._branch(None).chances(None, Deadline())
        assert [side[0] for side in found] == approx([1 - false, false], rel=1e-13, abs=0)
    assert replies == expected


def test_a_column_of_times_builds_it_twice_at_most(replies):
    rows = [[name, f"{g.kind} {g.number or ''}", ", ".join(g.inputs)] for name, g in GATES.items()]
    names = [f"{letter}{n}" for letter in "abc" for n in ROWS]
    found = call("FTA_TOP", rows, [[name, "exponential(100)"] for name in names], [[5], [10], [20]])
    for (top,), t in zip(found, (5, 10, 20), strict=True):
        false = exactly_false(dict.fromkeys(names, call("LIFE_F", "exponential(100)", t)))
        assert top == approx(1 - false, rel=1e-13)
    assert replies == ["Chances", "Nodes"]
