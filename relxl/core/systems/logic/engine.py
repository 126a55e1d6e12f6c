"""The adapter to relibmss, which builds the decision diagrams.

Its nodes may not cross threads, and it holds the interpreter's lock and knows no limits. So no
node leaves this module: a diagram is copied out as plain numbers. Its extension classes are used
directly, as their Python wrappers cost more than most operations do.
"""

from collections.abc import Iterator
from functools import reduce
from typing import Any, Literal, NamedTuple, TypeAlias

import relibmss

from relxl.core.systems.logic.graph import Chances, Logic
from relxl.core.systems.logic.ordering import candidate_orders, first_order
from relxl.core.systems.logic.rewriting import untangled

# An operation takes at most a step for each pair of nodes, so these bound its time and memory.
_SMALL_NODES = 2_000
_SMALL_INPUTS = 300
_SMALL_EVENTS_OF_SETS = 24  # finding the minimal sets is one operation, bounded by the events only

_HEAD_START = 50_000  # the nodes that the first order may make before the others are tried
_LEADER_SHARE = 8  # the most promising order may make this many times the nodes of another
_SENIORITY = 1.5  # an order leads an earlier one only if that has made this many times its nodes
_LIKELIEST = 0.9  # relibmss takes 1 - p for the chance of false, which has lost digits above this


# relibmss hands over a whole diagram only as Graphviz text, which is still twice as quick as asking
# node by node. This keeps the numbers of its two kinds of line, and makes -1 of the word "shape":
#     "obj7" [shape=circle, label="3"];
#     "obj7" -> "obj1" [label="0"];
_NUMBERS_OF_DOT = dict.fromkeys(range(128)) | str.maketrans('0123456789",hp', "0123456789  -1")


class Nodes(NamedTuple):
    """A diagram. Ids 0 and 1 are the terminals.

    `triples` is text, with "id -1 level" for a node and "id child side" for each of its edges.
    Nodes above the last level only tie the roots together.
    """

    events: list[int]  # the event at each level, from the terminals up
    triples: str
    roots: list[int]


class Job(NamedTuple):
    """Logic to be built, and for a small one the order of its events that is tried first.

    With `chances`, those of the events, the output's will do in place of its diagram.
    """

    logic: Logic
    minimal_sets: bool
    order: list[int] | None
    chances: list[float] | None = None


Outcome: TypeAlias = Nodes | Chances | Literal["not coherent", "too large"]


def job_of(logic: Logic, minimal_sets: bool) -> Job:
    """The job of the outputs' diagram, or of the zero-suppressed one of their minimal sets."""
    is_small = sum([len(inputs) * (k or 1) for _, inputs, k in logic.gates]) <= _SMALL_INPUTS
    return Job(logic, minimal_sets, first_order(logic) if is_small else None)


def build_small(job: Job) -> Outcome:
    """As `build`, and safe in any process: what may take more than a moment is "too large"."""
    logic, minimal_sets, order, _ = job
    if order is None or (minimal_sets and logic.events > _SMALL_EVENTS_OF_SETS):
        return "too large"
    attempt = _Attempt(logic, order)
    return attempt.outcome(minimal_sets, _SMALL_NODES) if attempt.run(_SMALL_NODES) else "too large"


def build(job: Job, max_nodes: int) -> Outcome:
    """Do a job, however long it takes."""
    if job.order is not None and (outcome := _in_given_order(job, job.order, max_nodes)):
        return outcome
    logic = untangled(job.logic)
    rivals = (_Attempt(logic, order) for order in candidate_orders(logic))
    winner = next(rivals)
    if not winner.run(_HEAD_START):
        winner = _race([winner, *rivals])
    return winner.outcome(job.minimal_sets, max_nodes)


def _in_given_order(job: Job, order: list[int], max_nodes: int) -> Outcome | None:
    """Most small logic is built before it could be rewritten."""
    attempt = _Attempt(job.logic, order)
    if not attempt.run(_HEAD_START):
        return None
    if job.chances and max(job.chances) <= _LIKELIEST and _SMALL_NODES < attempt.nodes <= max_nodes:
        return attempt.chances(job.chances)
    return attempt.outcome(job.minimal_sets, max_nodes)


def _race(attempts: list["_Attempt"]) -> "_Attempt":
    """The first to finish. All do the same operations, and the thriftiest so far gets most room."""
    while True:
        leader = reduce(_thriftier, attempts)
        spent = [a.outlook / (_LEADER_SHARE if a is leader else 1) for a in attempts]
        runner = attempts[spent.index(min(spent))]
        if runner.run(runner.nodes * 1.05):
            return runner


def _thriftier(a: "_Attempt", b: "_Attempt") -> "_Attempt":
    done_by_both = min(len(a.history), len(b.history)) - 1
    return a if a.history[done_by_both] <= _SENIORITY * b.history[done_by_both] else b


class _Attempt:
    """The building of a diagram in one order, which can pause between operations."""

    def __init__(self, logic: Logic, order: list[int]) -> None:
        self._logic = logic
        self._manager = relibmss.PyBDD()
        self._events = order[::-1]  # the variable that is declared last becomes the root
        self._functions: list[Any] = [None] * logic.events
        for level, event in enumerate(self._events):
            self._functions[event] = self._manager._defvar(str(level))
        self._operations = _operations(logic, self._manager, self._functions)
        self.nodes = 0
        self.history = [0]  # the number of nodes after each operation

    @property
    def outlook(self) -> float:
        """The nodes after one more operation, if it multiplies them as the last one did.

        An operation cannot be stopped, so an order that has begun to explode must wait its turn.
        """
        before = self.history[-2] if len(self.history) > 1 else 0
        return self.nodes * max(self.nodes / max(before, _HEAD_START), 1)

    def run(self, max_nodes: float) -> bool:
        """Go on until there are more nodes than that. True once all gates are built."""
        size, record = self._manager._size, self.history.append
        for _ in self._operations:
            self.nodes = nodes = size()[1]
            record(nodes)
            if nodes > max_nodes:
                return False
        return True

    def chances(self, events: list[float]) -> Chances:
        """Of the one output, from those of the events."""
        root = self._functions[self._logic.outputs[0]]
        named = {str(level): events[event] for level, event in enumerate(self._events)}
        true = root._prob(named, [True])
        return Chances(true, 1 - true if true <= _LIKELIEST else root._prob(named, [False]))

    def outcome(self, minimal_sets: bool, max_nodes: int) -> Outcome:
        roots = [self._functions[output] for output in self._logic.outputs]
        if minimal_sets:
            roots = [self._manager._minpath(root) for root in roots]
            if any(root is None for root in roots):
                return "not coherent"
        whole = self._tied(roots)
        if (minimal_sets or self.nodes > max_nodes) and whole._size()[0] > max_nodes + len(roots):
            return "too large"
        numbers = whole._dot().translate(_NUMBERS_OF_DOT)
        triples = numbers.partition(" ")[2]  # after the graph's own attributes
        return Nodes(self._events, triples, [root._get_id() for root in roots])

    def _tied(self, roots: list[Any]) -> Any:
        """One node from which all the roots are reached."""
        if len(roots) > 1:
            header = self._manager._defvar(str(len(self._events)))._get_header()
        while len(roots) > 1:
            pairs = zip(roots[::2], [*roots[1::2], roots[-1]], strict=False)
            roots = [self._manager._create_node(header, *pair) for pair in pairs]
        return roots[0]


def _operations(logic: Logic, manager: Any, functions: list[Any]) -> Iterator[None]:
    """Append each gate's function to `functions`, yielding after each operation."""
    for kind, nodes, k in logic.gates:
        # From the lowest input up, an operation often just puts one node on top of the last result.
        inputs = sorted([functions[node] for node in nodes], key=lambda f: f._get_level() or 0)
        result = inputs[0] if inputs else manager._value(kind == "AND")  # rewritten to a constant
        if kind in ("AND", "OR"):
            for function in inputs[1:]:
                result = result._and(function) if kind == "AND" else result._or(function)
                yield
        elif kind == "NOT":
            result = result._not()
            yield
        elif kind == "XOR" and len(inputs) == 2:
            result = result._xor(inputs[1])
            yield
        else:
            fewest, most = (1, 2) if kind == "XOR" else (k, k)
            at_least = [manager._value(True)] + [manager._value(False)] * most
            for taken, function in enumerate(inputs, 1):
                still_of_use = max(1, fewest - len(inputs) + taken)
                for count in reversed(range(still_of_use, min(taken, most) + 1)):
                    one_more = function._and(at_least[count - 1])
                    yield
                    at_least[count] = at_least[count]._or(one_more)
                    yield
            result = at_least[1]._xor(at_least[2]) if kind == "XOR" else at_least[k]
            yield
        functions.append(result)
