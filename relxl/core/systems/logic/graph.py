"""Gates over numbered events."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, Literal, NamedTuple, TypeAlias

# XOR is "exactly one". An AND of nothing is true, and an OR of nothing is false.
Kind: TypeAlias = Literal["AND", "OR", "ATLEAST", "NOT", "XOR"]


class Node(NamedTuple):
    """A gate over the nodes with the given numbers. `k` belongs to ATLEAST."""

    kind: Kind
    inputs: tuple[int, ...]
    k: int = 0


# From (kind, inputs, k), in half the time.
node_of: Callable[[tuple[Kind, tuple[int, ...], int]], Node] = partial(tuple.__new__, Node)

TRUE = Node("AND", ())
FALSE = Node("OR", ())


class Logic(NamedTuple):
    """The events have the first numbers, and the gates the next, each gate after its inputs."""

    events: int
    gates: tuple[Node, ...]
    outputs: tuple[int, ...]

    def dual(self) -> "Logic":
        """The logic of success for a logic of failure. It must have no NOT or XOR."""
        return self._replace(gates=tuple(map(_dual, self.gates)))

    def __reduce__(self) -> tuple[Any, ...]:
        """Plain tuples are pickled for the worker five times as quickly."""
        return _unpickled, (self.events, [*map(tuple, self.gates)], self.outputs)


class Chances(NamedTuple):
    """That an output is true, and that it is false."""

    true: float
    false: float


class Builder:
    """Collects gates, and gives equal ones the same number."""

    def __init__(self, events: int) -> None:
        self.events = events
        self.numbers: dict[Node, int] = {}

    def add(self, gate: Node) -> int:
        """The number of a gate."""
        return self.numbers.setdefault(gate, self.events + len(self.numbers))

    def logic(self, outputs: Iterable[int]) -> Logic:
        """The gates collected so far."""
        return Logic(self.events, tuple(self.numbers), tuple(outputs))


def _dual(gate: Node) -> Node:
    if gate.kind == "ATLEAST":
        return gate._replace(k=len(gate.inputs) - gate.k + 1)
    return Node("OR" if gate.kind == "AND" else "AND", gate.inputs)


def _unpickled(events: int, gates: list[Any], outputs: tuple[int, ...]) -> Logic:
    return Logic(events, (*map(node_of, gates),), outputs)
