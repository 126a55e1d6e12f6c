"""From logic to its diagram, within the limits, remembering the last few."""

import threading
import time
from itertools import pairwise
from typing import TYPE_CHECKING, TypeAlias

import numpy as np

from relxl.core.arrays import Floats
from relxl.core.errors import ReliabilityError
from relxl.core.systems.logic import limits
from relxl.core.systems.logic.diagram import FIRST_EVENT, Diagram, Step
from relxl.core.systems.logic.graph import Chances, Logic
from relxl.core.systems.logic.modules import independent_parts
from relxl.core.systems.logic.simplifying import simplified

if TYPE_CHECKING:
    from relxl.core.systems.logic.engine import Nodes

_REMEMBERED = 8
# A failure is remembered too, or each of a hundred formulas on one tree would wait for the limit.
_RETRY_SECONDS = 120.0
_NARROW = 4  # a level of fewer nodes is quicker node by node than as an array
_SELDOM_SMALL = 60  # a part of more gates is tried here only to spare the start of the worker

_lock = threading.Lock()
# None marks a logic of which only the chances were taken.
_solved: dict[tuple[Logic, bool], tuple[float, Diagram | limits.TooHardError | None]] = {}

_Both: TypeAlias = tuple[Floats, Floats]  # the chances of being true, and false


class NotCoherentError(ReliabilityError):
    """Minimal sets were asked of logic in which an event can make the output false."""


def solve(logic: Logic, deadline: limits.Deadline, minimal_sets: bool = False) -> Diagram:
    """The diagram of the outputs, or the zero-suppressed one of their minimal sets of events."""
    found = _recall(logic, deadline, minimal_sets, None)
    assert isinstance(found, Diagram)
    return found


def solve_or_weigh(logic: Logic, deadline: limits.Deadline, events: _Both) -> Diagram | _Both:
    """The diagram, or in its place what its `chances` gives for those of the events.

    A diagram of some thousand nodes takes longer to copy out of the engine than to build. So the
    first time that its logic is met, it is only weighed there; often nothing more is asked of it.
    """
    return _recall(logic, deadline, False, events)


def _recall(
    logic: Logic, deadline: limits.Deadline, minimal_sets: bool, events: _Both | None
) -> Diagram | _Both:
    key = logic, minimal_sets
    result: Diagram | _Both | limits.TooHardError | None
    with _lock:
        is_new = key not in _solved
        when, result = _solved.pop(key, (0.0, None))
    failed_long_ago = isinstance(result, Exception) and time.monotonic() > when + _RETRY_SECONDS
    if result is None or failed_long_ago:
        try:
            result = _solve(logic, deadline, minimal_sets, events if is_new else None)
        except limits.TooHardError as error:
            result = error
        when = time.monotonic()
    with _lock:
        _solved[key] = when, None if isinstance(result, tuple) else result
        if len(_solved) > _REMEMBERED:
            del _solved[next(iter(_solved))]
    if isinstance(result, Exception):
        raise result.with_traceback(None)
    return result


def forget() -> None:
    """Drop the remembered diagrams."""
    with _lock:
        _solved.clear()


def _solve(
    logic: Logic, deadline: limits.Deadline, minimal_sets: bool, chances: _Both | None
) -> Diagram | _Both:
    logic = simplified(logic)
    joined = _Joined(logic.events)
    places = {event: FIRST_EVENT + event for event in range(logic.events)}
    for part, events, outputs in independent_parts(logic, coherent_modules=minimal_sets):
        deadline.check()
        tests = [places[event] for event in events]
        if len(part.gates) == 1 and part.gates[0].kind in ("AND", "OR"):
            roots = [joined.add_chain(tests, all_needed=part.gates[0].kind == "AND")]
        else:
            is_top = len(logic.outputs) == 1 and outputs == [*logic.outputs]
            below = Diagram(logic.events, joined.size, joined.steps, tests)
            built = _build(part, minimal_sets, below, chances if is_top else None, deadline)
            if isinstance(built, Chances):
                return np.array([built.true]), np.array([built.false])
            roots = joined.add_nodes(tests, built)
        places.update(zip(outputs, roots, strict=True))
    return Diagram(logic.events, joined.size, joined.steps, [places[n] for n in logic.outputs])


def _build(
    part: Logic,
    minimal_sets: bool,
    below: Diagram,
    chances: _Both | None,
    deadline: limits.Deadline,
) -> "Nodes | Chances":
    """The outputs of `below` are the part's events, and `chances` are those of its own."""
    from relxl.core.systems.logic import engine, worker

    job = engine.job_of(part, minimal_sets)
    goes_at_once = len(part.gates) > _SELDOM_SMALL and worker.is_waiting()
    outcome = "too large" if goes_at_once else engine.build_small(job)
    if outcome == "too large":
        if chances and job.order:
            job = job._replace(chances=below.chances(*chances)[0].tolist())
        outcome = worker.build(job, limits.MAX_NODES - below.size, deadline)
    if outcome == "not coherent":
        raise NotCoherentError("The logic is not coherent, so it has no minimal cut sets.")
    if outcome == "too large":
        raise _too_many_nodes()
    return outcome


def _too_many_nodes() -> limits.TooHardError:
    return limits.TooHardError(f"{limits.MAX_NODES:,} decision diagram nodes")


class _Joined:
    """The steps of the parts so far."""

    def __init__(self, events: int) -> None:
        self.size = FIRST_EVENT + events
        self.steps: list[Step] = []

    def add_chain(self, tests: list[int], all_needed: bool) -> int:
        """A lone AND or OR, whose diagram of either kind is one node for each input."""
        root = int(all_needed)
        for test in reversed(tests):
            low, high = (0, root) if all_needed else (root, 1)
            root, self.size = self.size, self.size + 1
            self.steps.append(Step(test, root, low, high))
        return root

    def add_nodes(self, tests: list[int], nodes: "Nodes") -> list[int]:
        """A diagram from the engine, numbered anew level by level. Returns its roots."""
        source, child, mark = np.fromstring(nodes.triples, np.intp, sep=" ").reshape(-1, 3).T
        is_edge = child >= 0
        is_inner = ~is_edge & (source > 1) & (mark < len(nodes.events))
        if not is_inner.any():
            return nodes.roots
        order = np.argsort(mark[is_inner], kind="stable")
        ids, levels = source[is_inner][order], mark[is_inner][order]
        if self.size + len(ids) > limits.MAX_NODES:
            raise _too_many_nodes()
        new = np.empty(source.max() + 1, np.intp)
        new[source] = self.size + len(ids)  # a spare place for the nodes that tie the roots
        new[:2] = 0, 1
        new[ids] = np.arange(self.size, self.size + len(ids))
        children = np.zeros((2, len(ids) + 1), np.intp)  # minimal sets leave out edges to 0
        children[mark[is_edge], new[source[is_edge]] - self.size] = new[child[is_edge]]
        low, high = children
        for start, stop in pairwise([0, *(np.flatnonzero(np.diff(levels)) + 1).tolist(), len(ids)]):
            test = tests[nodes.events[levels[start]]]
            if stop - start < _NARROW:
                for n in range(start, stop):
                    self.steps.append(Step(test, self.size + n, low.item(n), high.item(n)))
            else:
                target = slice(self.size + start, self.size + stop)
                self.steps.append(Step(test, target, low[start:stop], high[start:stop]))
        self.size += len(ids)
        return [new.item(root) for root in nodes.roots]
