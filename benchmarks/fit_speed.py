"""The speed of the fits, through `relxl.call` from cells and with bounds, beside other libraries.

Each run gets another sample than the run before, with 30% of the units suspended. WEIBULL_FIT is
timed call by call in turn with all its peers, so that it finds cold caches as in a spreadsheet, and
both sides give bounds. In the other rows each side is timed by itself, and the peers give none.
"""

import itertools
import math
import subprocess
import sys
import time

import numpy as np

import relxl
from benchmarks import life_peers
from benchmarks.life_samples import Sample, column, inspected, lognormal_sample, weibull_sample
from benchmarks.timing import best_time, machine, markdown_table
from relxl.core.plans.acceleration import BOLTZMANN, ZERO_CELSIUS

RNG = np.random.default_rng(1)
ROUNDS = 5
BOUND_KINDS = ("fisher", "lr", "exact")

MILLION = """
import resource, sys, numpy, relxl
from benchmarks.life_samples import weibull_sample
from benchmarks.timing import best_time
for n in (100_000, 1_000_000):
    cells = weibull_sample(numpy.random.default_rng(1), n).cells()
    print(best_time(lambda: relxl.call("WEIBULL_FIT", cells["times"], cells["status"])))
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print(peak / (2**20 if sys.platform == "darwin" else 2**10))
"""
FIRST_RESULT = "import relxl; assert relxl.call('WEIBULL_FIT', [10, 20, 30])[1][0] == 'beta'"


def typical_time(run, inputs) -> float:
    """The median over the inputs of each one's best time, taking them in turn."""
    times = [[] for _ in inputs]
    run(inputs[0])
    end = time.perf_counter() + 0.5
    for turn in itertools.count():
        if turn >= 2 and time.perf_counter() > end:
            return float(np.median([min(each) for each in times]))
        for each, given in zip(times, inputs, strict=True):
            start = time.perf_counter()
            run(given)
            each.append(time.perf_counter() - start)


def life_fit_time(samples, distribution, bounds=None) -> float:
    name, *lead = ["WEIBULL_FIT"] if distribution == "weibull" else ["LIFE_FIT", distribution]

    def run(cells):
        arguments = cells["times"], cells["status"], None, None, None, bounds, cells["last_ok"]
        table = relxl.call(name, *lead, *arguments)
        assert table[0][0] == "item", table

    return typical_time(run, [sample.cells() for sample in samples])


def shown(seconds: float) -> str:
    return f"{seconds * 1e3:,.{2 if seconds < 0.01 else 0}f} ms"


def versus(task, ours, theirs, target):
    peer = min(theirs, key=theirs.get)
    return (
        task,
        shown(ours),
        f"{peer}, {shown(theirs[peer])}",
        f"{theirs[peer] / ours:.1f}×",
        target,
    )


def fit_row(task, samples, distribution, target):
    peers = life_peers.PEERS if samples[0].last_ok is None else life_peers.INTERVAL_PEERS
    # A first try of each weeds out those that are far behind.
    tried = {
        name: best_time(lambda fit=fit: fit(samples[0], distribution), seconds=0, least=1)
        for name, fit in peers.items()
    }
    near = [name for name in peers if tried[name] < 3 * min(tried.values())]
    ours, theirs = math.inf, dict.fromkeys(near, math.inf)
    for _ in range(ROUNDS):  # or a slow spell of the machine falls on one side alone
        for name in near:
            took = typical_time(lambda sample, fit=peers[name]: fit(sample, distribution), samples)
            theirs[name] = min(theirs[name], took)
        ours = min(ours, life_fit_time(samples, distribution))
    return versus(task, ours, theirs, target)


def in_turn_row(n, target):
    """The median time of each side, where every call follows one of another library."""
    samples = samples_of(n, 3 if n > 1000 else 15)
    cells = [sample.cells() for sample in samples]

    def ours(turn):
        table = relxl.call("WEIBULL_FIT", cells[turn]["times"], cells[turn]["status"])
        assert table[1][2] < table[1][1] < table[1][3], table

    runs = {"relxl": ours} | {
        name: lambda turn, fit=fit: fit(samples[turn])
        for name, fit in life_peers.BOUNDED_PEERS.items()
    }
    times = {name: [] for name in runs}
    for turn in range(1 + len(samples) * (4 if n > 1000 else 6)):
        for name in RNG.permutation(list(runs)):  # so that none always follows the same other
            start = time.perf_counter()
            runs[name](turn % len(samples))
            times[name].append(time.perf_counter() - start)
    typical = {name: float(np.median(each[1:])) for name, each in times.items()}
    return versus(f"WEIBULL_FIT, n = {n:,}", typical.pop("relxl"), typical, target)


def compare_row(samples):
    ours = typical_time(
        lambda cells: relxl.call("LIFE_COMPARE", cells["times"], cells["status"]),
        [sample.cells() for sample in samples],
    )
    theirs = {"Fit_Everything": typical_time(life_peers.fit_everything, samples)}
    return versus("LIFE_COMPARE, n = 100", ours, theirs, "20×")


def alt_row(n):
    celsius = np.resize([85.0, 105.0, 125.0], n)
    factor = np.exp(0.7 / BOLTZMANN * (1 / (celsius + ZERO_CELSIUS) - 1 / 378.15))
    samples = [Sample(sample.times * factor, sample.failed) for sample in samples_of(n)]
    stresses = column(celsius)

    def run(cells):
        table = relxl.call("ALT_FIT", cells["times"], stresses, "arrhenius", 55, cells["status"])
        assert table[2][0] == "ea", table

    theirs = {
        name: typical_time(lambda sample, fit=fit: fit(sample, celsius), samples)
        for name, fit in (
            ("surpyval", life_peers.arrhenius_by_surpyval),
            ("lifelines", life_peers.arrhenius_by_lifelines),
        )
    }
    ours = typical_time(run, [sample.cells() for sample in samples])
    return versus(f"ALT_FIT, Arrhenius, n = {n:,}", ours, theirs, "10×")


def first_result_row():
    def in_new_process(code):
        return best_time(lambda: subprocess.run([sys.executable, "-c", code], check=True), 0)

    theirs = {"import reliability.Fitters": in_new_process("import reliability.Fitters")}
    return versus("First result in a new process", in_new_process(FIRST_RESULT), theirs, "2×")


def samples_of(n, count=5):
    return [weibull_sample(RNG, n) for _ in range(count)]


def peer_rows():
    for n, target in ((20, "3×"), (1000, "10×"), (100_000, "8×")):
        yield in_turn_row(n, target)
    lognormal = [lognormal_sample(RNG, 1000) for _ in range(5)]
    yield fit_row("Lognormal, n = 1,000", lognormal, "lognormal", "5×")
    yield fit_row("Lognormal, n = 1,000, of Weibull data", samples_of(1000), "lognormal", "5×")
    intervals = [inspected(RNG, sample) for sample in samples_of(1000)]
    yield fit_row("Weibull, intervals, n = 1,000", intervals, "weibull", "5×")
    yield fit_row("Lognormal, intervals, n = 1,000", intervals, "lognormal", "5×")
    yield compare_row(samples_of(100))
    yield alt_row(30)
    yield alt_row(1000)
    yield first_result_row()


def ratio_rows():
    intervals = [inspected(RNG, sample) for sample in samples_of(1000, 3)]
    for task, distribution, samples in (
        ("weibull, n = 20", "weibull", samples_of(20)),
        ("weibull, n = 1,000", "weibull", samples_of(1000)),
        ("weibull, n = 100,000", "weibull", samples_of(100_000, 2)),
        ("weibull, intervals, n = 1,000", "weibull", intervals),
        ("lognormal, n = 20", "lognormal", samples_of(20)),
        ("lognormal, n = 1,000", "lognormal", samples_of(1000)),
        ("weibull3, n = 100", "weibull3", samples_of(100, 3)),
    ):
        plain, *others = (life_fit_time(samples, distribution, kind) for kind in BOUND_KINDS)
        yield task, shown(plain), *(f"{shown(other)}, {other / plain:.0f}×" for other in others)


def main() -> None:
    print(machine(*life_peers.PACKAGES), end="\n\n")
    print(markdown_table(["Task", "relxl", "Fastest peer", "Ratio", "Target"], peer_rows()))
    print()
    header = ["Whole table", "Fisher bounds", '"lr" (50× at most)', '"exact" (200× at n = 20)']
    print(markdown_table(header, ratio_rows()))
    if sys.platform != "win32":  # which has no `resource`
        output = subprocess.check_output([sys.executable, "-c", MILLION], text=True)
        tenth, million, megabytes = map(float, output.split())
        print(
            f"\nWEIBULL_FIT on a million rows: {shown(million)}, {million / tenth:.1f} times its "
            f"time on 100,000. The whole process peaks at {megabytes:.0f} MB, cells included."
        )


if __name__ == "__main__":
    main()
