"""Fault trees beside SCRAM: python -m benchmarks.fault_trees FOLDER [TREE ...]

FOLDER holds NAME.gates.csv and NAME.events.csv for each tree, and expected.csv with the columns
tree, top, probability and minimal_cut_sets (blank for a tree that is not coherent). `scram` must
be on the PATH. The exit status is 1 if an answer is wrong or a speed target is missed.

Both go from the tree as their users give it (cells; an XML file) to its exact probability, and
remember nothing between runs. SCRAM always lists cut sets too; `--limit-order 1` keeps that to the
least it can do. Two pairs of times are compared:

- one run, by the clock: SCRAM's whole process, and a formula that must start relxl's worker process
  if it needs it. Python itself is running, as it is in a spreadsheet.
- without start-up, in CPU time: SCRAM less its time for a tree of one gate, and relxl with its
  running worker. SCRAM's start takes many times as long as a small tree, so the two are run in
  turns for many rounds, and the median of the differences is shown with its standard error.
  relxl's time is a median too. The target for their ratio is met or missed only where that holds
  within twice that error, and is otherwise unclear.
"""

import argparse
import csv
import ctypes
import math
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path
from statistics import median
from typing import NamedTuple
from xml.etree import ElementTree

import relxl
from benchmarks.timing import machine, markdown_table
from relxl.core.systems.logic import solving, worker

FEWEST_ROUNDS, COLD_ROUNDS = 3, 5
SECONDS_A_TREE = 15.0  # of CPU time, after which no further round begins
SHARE_TO_WIN = 0.75
MOST_NET_RATIO = 1.5


class Run(NamedTuple):
    seconds: float
    cpu: float
    result: object


@dataclass
class Times:
    """Of one tree, in seconds: the best whole runs, and each round's CPU time without start-up."""

    scram: float = math.inf
    cold: float = math.inf
    scram_net: list[float] = field(default_factory=list)
    warm: list[float] = field(default_factory=list)

    @property
    def error(self) -> float:
        """The standard error of the median of `scram_net`, from its median absolute deviation."""
        middle = median(self.scram_net)
        spread = 1.4826 * median(abs(value - middle) for value in self.scram_net)
        return 1.2533 * spread / math.sqrt(len(self.scram_net))

    @property
    def verdict(self) -> str:
        """Whether the target without start-up holds."""
        margin = median(self.scram_net) - median(self.warm) / MOST_NET_RATIO
        return "unclear" if abs(margin) <= 2 * self.error else "met" if margin > 0 else "missed"


def read_rows(path: Path) -> list[list[str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file))


def write_open_psa(gates: list[list[str]], events: list[list[str]], path: Path) -> None:
    """The tree in the Open-PSA exchange format. The rows have no header."""
    add = ElementTree.SubElement
    model = ElementTree.Element("opsa-mef")
    tree = add(model, "define-fault-tree", name="tree")
    gate_names = {row[0] for row in gates}
    for name, kind, listed in gates:
        word, _, k = kind.lower().partition(" ")
        inputs = [text.strip() for text in listed.split(",")]
        formula = add(tree, "define-gate", name=name)
        if len(inputs) > 1 or word == "not":
            formula = add(formula, word, {"min": k} if k else {})
        for node in inputs:
            add(formula, "gate" if node in gate_names else "basic-event", name=node)
    data = add(model, "model-data")
    for name, probability in events:
        add(add(data, "define-basic-event", name=name), "float", value=probability)
    ElementTree.ElementTree(model).write(path, encoding="utf-8")


def run_scram(model: Path) -> Run:
    def cpu() -> float:
        used = resource.getrusage(resource.RUSAGE_CHILDREN)
        return used.ru_utime + used.ru_stime

    command = ["scram", "--bdd", "--probability", "true", "--limit-order", "1", str(model)]
    start, cpu_start = time.perf_counter(), cpu()
    report = subprocess.run(command, capture_output=True, check=True).stdout
    seconds, used = time.perf_counter() - start, cpu() - cpu_start
    result = ElementTree.fromstring(report).find("results/sum-of-products")
    return Run(seconds, used, float(result.get("probability")))


def run_relxl(gates: list[list], events: list[list]) -> Run:
    def cpu() -> float:
        if worker._worker is None:
            return time.process_time()
        clock = ctypes.c_int()
        ctypes.CDLL(None).clock_getcpuclockid(worker._worker.process.pid, ctypes.byref(clock))
        return time.process_time() + time.clock_gettime(clock.value)

    solving.forget()
    start, cpu_start = time.perf_counter(), cpu()
    result = relxl.call("FTA_TOP", gates, events)
    return Run(time.perf_counter() - start, cpu() - cpu_start, result)


def measure(folder: Path, expected: dict[str, str], scratch: Path) -> tuple[Times, list[str]]:
    """The times of one tree, taken in turns so that both meet the same load; and wrong answers."""
    name = expected["tree"]
    gates, events = (read_rows(folder / f"{name}.{part}.csv") for part in ("gates", "events"))
    write_open_psa(gates[1:], events[1:], scratch / "tree.xml")
    write_open_psa([["g", "OR", "a, b"]], [["a", "0.1"], ["b", "0.1"]], scratch / "one_gate.xml")
    events[1:] = [[event, float(probability)] for event, probability in events[1:]]
    times, spent = Times(), 0.0
    worker._RETIRE_SECONDS = math.inf  # or on a busy machine it would take its CPU time with it
    while len(times.warm) < FEWEST_ROUNDS or spent < SECONDS_A_TREE:
        if len(times.warm) < COLD_ROUNDS:
            worker.stop()
            times.cold = min(times.cold, run_relxl(gates, events).seconds)
        whole, start = run_scram(scratch / "tree.xml"), run_scram(scratch / "one_gate.xml")
        warm = run_relxl(gates, events)
        if len(times.warm) < COLD_ROUNDS:
            times.scram = min(times.scram, whole.seconds)
        times.scram_net.append(whole.cpu - start.cpu)
        times.warm.append(warm.cpu)
        spent += whole.cpu + start.cpu + warm.cpu
    ours, theirs = warm.result, whole.result
    faults = []
    probability, sets = float(expected["probability"]), expected["minimal_cut_sets"]
    if not (isinstance(ours, float) and math.isclose(ours, probability, rel_tol=1e-9)):
        faults.append(f"{name}: the probability is {ours}, not {probability}")
    if not math.isclose(theirs, probability, rel_tol=1e-5):  # it prints six digits
        faults.append(f"{name}: SCRAM's probability is {theirs}, not {probability}")
    count = relxl.call("FTA_CUTSET_COUNT", gates)
    if (count != int(sets)) if sets else ("not coherent" not in str(count)):
        faults.append(f"{name}: the cut sets are {count}, not {sets or 'refused'}")
    return times, faults


def row(name: str, times: Times) -> tuple[str, ...]:
    ours, theirs = median(times.warm), median(times.scram_net)
    return (
        name,
        f"{1e3 * times.cold:.0f}",
        f"{1e3 * times.scram:.0f}",
        f"{1e3 * ours:.1f}",
        f"{1e3 * theirs:.1f} ± {1e3 * times.error:.1f}",
        f"{ours / theirs:.2f}" if theirs > 2 * times.error else "",
        times.verdict,
        str(len(times.warm)),
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("trees", nargs="*", help="the trees to run; omitted: all")
    arguments = parser.parse_args()
    if shutil.which("scram") is None:
        parser.error("scram is not on the PATH")
    header, *trees = read_rows(arguments.folder / "expected.csv")
    found, faults = {}, []
    with tempfile.TemporaryDirectory() as scratch:
        for tree in trees:
            expected = dict(zip(header, tree, strict=True))
            if expected["tree"] in (arguments.trees or tree):
                found[expected["tree"]], wrong = measure(arguments.folder, expected, Path(scratch))
                faults += wrong
    columns = ["tree", "relxl, ms", "SCRAM, ms", "relxl, no start-up", "SCRAM, no start-up"]
    columns += ["relxl / SCRAM", f"at most {MOST_NET_RATIO}", "rounds"]
    print(markdown_table(columns, [row(name, times) for name, times in found.items()]))
    wins = sum(times.cold < times.scram for times in found.values())
    ours, theirs = (sum(getattr(t, side) for t in found.values()) for side in ("cold", "scram"))
    slow = [name for name, times in found.items() if times.verdict == "missed"]
    print(
        f"\nOne run: faster on {wins} of {len(found)} (target: {SHARE_TO_WIN:.0%}), and "
        f"{1e3 * ours:.0f} ms against {1e3 * theirs:.0f} together.\n"
        f"No start-up, over the target ratio of {MOST_NET_RATIO}: {', '.join(slow) or 'none'}."
    )
    print("\n".join(faults) or "All probabilities agree to 1e-9, and all cut-set counts exactly.")
    version = subprocess.run(["scram", "--version"], capture_output=True, text=True, check=True)
    print(f"{machine('relibmss')}, {' '.join(version.stdout.split()[:2])}")
    return int(bool(faults or slow) or wins < SHARE_TO_WIN * len(found) or ours > theirs)


if __name__ == "__main__":
    sys.exit(main())
