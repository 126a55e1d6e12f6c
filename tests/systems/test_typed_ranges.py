"""Gates, events, structures and blocks as people type them, and the errors that name the fault."""

import random
import unicodedata

import pytest
from pytest import approx

from relxl import call
from relxl.cells.records import read_name
from relxl.cells.systems import names
from tests.support import refusal, values

GATES = [["top", "OR", "valve, pumps"], ["pumps", "AND", "pump A, pump B"]]
EVENTS = [["valve", 0.01], ["pump A", 0.1], ["pump B", 0.2]]
TOP = 0.01 + 0.99 * 0.02
BLOCKS = [["A", 0.9], ["B", 0.8], ["C", 0.7]]
R = 0.9 * 0.94
LINKS = [["in", "A"], ["A", "B"], ["A", "C"], ["B", "out"], ["C", "out"]]

GATE_LAYOUTS = {
    "title, header and blank rows": [
        ["Cooling water", None, None],
        ["Gate", "Type", "Inputs"],
        GATES[0],
        ["", " ", ""],
        ["Pump branch", None, None],
        ["Gate", "Type", "Inputs"],
        GATES[1],
        *[["", "", ""]] * 300,
    ],
    "semicolons, line breaks and capitals": [
        [" Top ", "or gate", "VALVE;pumps;"],
        ["pumps", "And", "pump  a\npump\xa0B"],
    ],
    "one input a column": [["top", "OR", "valve", "pumps"], ["pumps", "AND", "pump A", "pump B"]],
    "numbered headers and a description": [
        ["Gatter", "Typ", "Eingang 1", "Eingang 2", "Eingang 3", "Description"],
        ["top", "OR", "valve", None, "pumps", "no flow"],
        ["pumps", "AND", "pump A", "pump B", None, "pumps"],
    ],
    "a description with no header": [[*GATES[0], "no flow, at all"], [*GATES[1], None]],
    "a number and a description first": [
        [None, "No.", "Gate", "What happens", "Type", "Inputs", "Probability"],
        [None, 1, "top", "no flow", "OR", "valve, pumps", 0.03],
        [None, 2, "pumps", "both stop", "AND", "pump A, pump B", 0.02],
    ],
}
EVENT_LAYOUTS = {
    "header, blanks and unused events": [
        ["Event", "Probability"],
        ["spare", None],
        *EVENTS,
        ["later", "TBD"],
        ["", ""],
    ],
    "numbers as text": [["valve", "1%"], ["pump A", "0,100"], ["pump B", " 0,2 "]],
    "descriptions": [[name, "it fails", p, "handbook"] for name, p in EVENTS],
    "a rate beside the probability": [
        ["No.", "Event", "Rate", "Probability"],
        *([n, name, 1e-6, p] for n, (name, p) in enumerate(EVENTS)),
    ],
}


@pytest.mark.parametrize("layout", GATE_LAYOUTS)
def test_layouts_of_gates(layout):
    assert call("FTA_TOP", GATE_LAYOUTS[layout], EVENTS) == approx(TOP)
    assert call("FTA_CUTSET_COUNT", GATE_LAYOUTS[layout]) == 2


@pytest.mark.parametrize("layout", EVENT_LAYOUTS)
def test_layouts_of_events(layout):
    assert call("FTA_TOP", GATES, EVENT_LAYOUTS[layout]) == approx(TOP)


def test_names_in_any_script_and_numbers_as_names():
    gates = [["냉각 상실", "OR", "밸브 고착，7"], [7.0, "AND", 'Насос №1; "pump, spare"']]
    events = [
        [unicodedata.normalize("NFD", "밸브 고착"), 0.01],
        ["насос №1", 0.1],
        ["pump, spare", 0.2],
    ]
    assert values(call("FTA_GATES", gates, events))["냉각 상실"] == approx(TOP)
    assert call("FTA_TOP", gates, events, None, 7) == approx(0.02)
    assert call("FTA_CUTSETS", gates, events)[1][1] == 'насос №1, "pump, spare"'
    assert call("FTA_TOP", [["g", "AND", "pump, spare", "насос №1"]], events) == approx(0.02)


def test_house_events():
    gates = [["top", "OR", "valve, night"], ["night", "AND", "pump A, dark"]]
    for dark, expected, sets in ((True, 0.109, 2), ("false", 0.01, 1)):
        assert call("FTA_TOP", gates, [*EVENTS, ["dark", dark]]) == approx(expected)
        assert call("FTA_CUTSET_COUNT", gates, None, [*EVENTS, ["dark", dark]]) == sets


@pytest.mark.parametrize(
    ("gates", "events", "words"),
    [
        (
            [GATES[0], ["pumps", "AND", "pump A, g"], ["g", "OR", "pumps"]],
            EVENTS,
            ['loop through "pumps" and "g"'],
        ),
        ([["top", "OR", "top, valve"]], EVENTS, ['loop through "top"']),
        ([["top", "OR", "vlave, pmups"], GATES[1]], EVENTS, ['"vlave" and "pmups"', "row 1"]),
        ([["top", "OR", "valve", "pmup A"]], EVENTS, ['"pmup A"']),
        ([[*GATES[0], None], ["pumps", "AND", "pump A", "pmup B"]], EVENTS, ['"pmup B"']),
        ([*GATES, ["Pumps", "OR", "valve"]], EVENTS, ['"Pumps" twice', "rows 2 and 3"]),
        (GATES, [*EVENTS, ["valve", 0.3]], ['"valve" twice', "rows 1 and 4"]),
        (GATES, [*EVENTS, ["pumps", 0.3]], ["Both gates and events", '"pumps"']),
        (
            GATES,
            [["valve", None], ["pump A", ""], EVENTS[2]],
            ['no probability or model for "valve" and "pump A"'],
        ),
        (GATES, [["valve", "TBD"], *EVENTS[1:]], ["row 1", '"valve"', '"TBD"']),
        ([*GATES, ["other", "OR", "valve"]], EVENTS, ["2 possible tops", '"top" and "other"']),
        ([["top", "ORR", "valve, pumps"], GATES[1]], EVENTS, ['"top"', "row 1", '"ORR"']),
        ([["top", 46056.0, "valve, pumps"], GATES[1]], EVENTS, ["2/3 into a date"]),
        ([*GATES, [None, None, "valve"]], EVENTS, ["row 3 has no name"]),
        ([["top", "ATLEAST 3", "valve, pump A"]], EVENTS, ['"top"', "number of inputs (2)"]),
        ([["top", "ATLEAST", "valve, pump A"]], EVENTS, ['"ATLEAST 2"']),
        ([["top", "2 of 3", "valve, pump A"]], EVENTS, ["has 2 inputs"]),
        ([["top", "NOT", "valve, pump A"]], EVENTS, ["one input"]),
        ([["top", "AND", None]], EVENTS, ["at least one input"]),
        ([["gate", "type", "inputs"]], EVENTS, ["holds no gate"]),
        (GATES, [["Event", "Failure rate"], *EVENTS], ['headed "Failure rate"']),
        (GATES, [["Event", "Reliability"], *EVENTS], ['headed "Reliability"']),
        (GATES, [[*row, 0.5] for row in EVENTS], ["several columns"]),
    ],
)
def test_a_faulty_tree_is_named(gates, events, words):
    refusal(call("FTA_TOP", gates, events), "#VALUE!", *words)


def test_other_refusals_of_trees():
    refusal(call("FTA_TOP", GATES, [["valve", 2.0], *EVENTS[1:]]), "#NUM!", '"valve"', "0 to 1")
    refusal(call("FTA_TOP", GATES, EVENTS, None, "valve"), "#VALUE!", "top must be", '"valve"')
    unclear = [["gate", "type", "left", "right"], ["top", "OR", "valve", "pump A"]]
    refusal(call("FTA_CUTSET_COUNT", unclear), "#VALUE!", '"right"', "inputs or descriptions")
    assert call("FTA_CUTSET_COUNT", unclear, None, EVENTS) == 2
    wide = [[f"g{n}", "OR", ",".join(map(str, range(1000)))] for n in range(201)]
    refusal(call("FTA_CUTSET_COUNT", wide), "#VALUE!", "200,000 inputs")


@pytest.mark.parametrize(
    "structure",
    [
        " Series ( a ;\nPARALLEL(B; c) ) ",
        "직렬（A，병렬（B，C））",
        'kofn(2, "A", k-of-n(1, B, C))',
        [[None], ["series(A, parallel(B, C))"]],
        [
            ["Cooling", None],
            ["From", "To"],
            ["IN", "a"],
            ["", ""],
            *LINKS[1:],
            LINKS[1],
            [None, None],
        ],
        [[number, *link, "a pipe"] for number, link in enumerate(LINKS)],
    ],
)
def test_forms_of_a_structure(structure):
    assert call("RBD_R", structure, [["Block", "Reliability"], *BLOCKS, ["", ""]]) == approx(R)


def test_names_with_brackets_and_commas():
    blocks = [["valve, main", 0.9], ["pump (left)", 0.8], ["펌프(우) 2", 0.7]]
    structure = 'series("valve, main", parallel(pump (left), 펌프(우) 2))'
    assert call("RBD_R", structure, blocks) == approx(R)


@pytest.mark.parametrize(
    ("structure", "words"),
    [
        ("series(A, paralel(B, C))", ['"paralel"', '"parallel"']),
        ("series(A, parallel(B, C)", ["1 closing bracket"]),
        ("series(A, B))", ["character 13"]),
        ("series(A,, B)", ["character 10"]),
        ("A, B", ["character 2"]),
        ("kofn(A, B, C)", ["kofn must start with"]),
        ("kofn(3, B, C)", ["2 members"]),
        ("series(A, D, E)", ['no row for "D" and "E"']),
        ([*LINKS[:3], ["b2", "out"], LINKS[4]], ['through "B" and "b2"']),
        ([*LINKS, ["A", None]], ["row 6", "one end"]),
        (LINKS[1:], ['from "in"']),
        ([["In", "Out"], *LINKS], ["row 1", "header"]),
        ("", ["blank"]),
    ],
)
def test_a_faulty_structure_is_named(structure, words):
    refusal(call("RBD_R", structure, BLOCKS), "#VALUE!", *words)


@pytest.mark.parametrize("header", ["Unreliability", "P(fail)", "Prob. of failure", "F(t)", "PFD"])
def test_chances_of_failure_are_not_taken_for_reliabilities(header):
    refusal(call("RBD_R", LINKS, [["Block", header], *BLOCKS]), "#VALUE!", "headed")


@pytest.mark.parametrize(
    ("header", "mark"), [("Direction", "<->"), ("Direction", "both directions"), ("Two-way?", True)]
)
def test_a_two_way_link(header, mark):
    links = [["From", "To", header], ["B", "C", mark], ["in", "C", "no"], ["B", "out", False]]
    links += [[*link, None] for link in LINKS[:2]]
    assert call("RBD_R", links, BLOCKS) == approx(0.8 * (1 - 0.1 * 0.3))


def test_a_column_that_may_hold_inputs_is_not_guessed():
    misspelled = [["gate", "type", "left", "right"], ["top", "OR", "valve", "pmup A"]]
    refusal(call("FTA_TOP", misspelled, EVENTS), "#VALUE!", '"right"', "inputs or descriptions")
    levels = [["gate", "type", "inputs", "level"], ["top", "OR", "2, 3", 1]]
    refusal(call("FTA_TOP", levels, [[1, 0.1], [2, 0.2], [3, 0.3]]), "#VALUE!", '"level"')


def test_a_parent_is_no_input_and_a_condition_is_one():
    gates = [["gate", "type", "inputs", "parent"], [*GATES[0], None], [*GATES[1], "top"]]
    assert call("FTA_TOP", gates, EVENTS) == approx(TOP)
    gates = [["gate", "type", "input", "condition"], ["top", "INHIBIT", "pump A", "pump B"]]
    assert call("FTA_TOP", gates, EVENTS) == approx(0.1 * 0.2)


@pytest.mark.parametrize(
    "header", ["FIT", "Failures per hour", "1/h", "R(t)", "Probability (%)", "Probability, ppm"]
)
def test_numbers_that_are_headed_as_no_plain_probabilities(header):
    refusal(call("FTA_TOP", GATES, [["Event", header], *EVENTS]), "#VALUE!", header)


def test_percentages_that_are_clear():
    events = [["Event", "Probability (%)"], *([name, f"{p:.0%}"] for name, p in EVENTS)]
    assert call("FTA_TOP", GATES, events) == approx(TOP)
    assert call("RBD_R", LINKS, [["Block", "Reliability (%)"], *BLOCKS]) == approx(R)


def test_a_column_headed_r_holds_the_reliabilities():
    blocks = [["Block", "Qty", "R"], *([name, 1, r] for name, r in BLOCKS)]
    assert call("RBD_R", LINKS, blocks) == approx(R)


def test_a_second_end_beside_a_link_is_not_dropped():
    links = [["in", "A", None], ["A", "B", "C"], ["B", "C", None], ["C", "out", None]]
    refusal(call("RBD_R", links, BLOCKS), "#VALUE!", "row 2", '"C"', "a row of its own")
    assert call("RBD_R", [["from", "to", "description"], *links], BLOCKS) == approx(0.9 * 0.8 * 0.7)


@pytest.mark.parametrize("seed", range(3))
def test_names_read_together_are_those_read_one_by_one(seed):
    rng, in_bulk = random.Random(seed), 0
    pieces = ["a", "Pump", "B 1", "x"] * 9 + [",", ", ", " ; ", " ", "  ", "\t"] * 2
    pieces += ["\n", "\r", "\x1c", "\0", '"', "é", "\xa0"]
    for _ in range(1000):
        texts = [
            "".join(rng.choices(pieces, k=rng.randint(1, 6))) for _ in range(rng.randint(1, 3))
        ]
        cells = [*texts, *rng.choice([[], [], [None], [""], [7.0], [True]])]
        assert names.name_keys(cells) == [*map(names.name_key, cells)]
        assert names.read_names(cells) == [*map(read_name, cells)]
        if found := names.plain_lists(texts):
            in_bulk += 1
            lists = [names.split_names(text, True) for text in texts]
            assert found[0] == [[*map(names.name_key, listed)] for listed in lists]
            assert found[1] == {names.name_key(name): name for listed in lists for name in listed}
    assert in_bulk > 200
