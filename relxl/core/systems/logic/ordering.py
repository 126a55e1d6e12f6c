"""Orders of the events in a diagram, from the root down.

The order decides whether a diagram has a thousand nodes or a billion, and no one rule suits every
tree, so the engine races several.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from typing import TypeAlias

from relxl.core.systems.logic.graph import Logic
from relxl.core.systems.logic.simplifying import simplified

_WIDE = 200  # the inputs of a wider gate are ranked once, as ranking again after each is quadratic
_MANY_GATES = 1_000  # likewise for ranking all gates

# From the numbers of a node's events that are not placed yet, of all its events, and of its uses.
_Rank: TypeAlias = Callable[[int, int, int], tuple[float, ...]]


def first_order(logic: Logic) -> list[int]:
    """The order that most often wins."""
    return _Walks(logic).from_the_top(_most_used)


def candidate_orders(logic: Logic) -> Iterator[list[int]]:
    """Different orders to try, the one that most often wins first."""
    tried = []
    for found in _orders(_outline(logic)):
        order = list(dict.fromkeys(chain(found, range(logic.events))))
        if order not in tried:
            tried.append(order)
            yield order


def _orders(logic: Logic) -> Iterator[Sequence[int]]:
    walks = _Walks(logic)
    yield walks.from_the_top(_most_used)
    if len(logic.gates) <= _MANY_GATES:
        yield walks.gate_by_gate()
    else:
        yield walks.from_the_top(lambda new, size, uses: (new / size, -new, -uses))
    yield walks.from_the_top(_smallest)
    yield range(logic.events)


def _outline(logic: Logic) -> Logic:
    """The logic of the tops alone. Gates that stay only for being outputs would mislead a walk."""
    if len(logic.outputs) == 1:
        return logic
    taken = {node for gate in logic.gates for node in gate.inputs}
    return simplified(logic._replace(outputs=tuple(n for n in logic.outputs if n not in taken)))


def _smallest(new: int, size: int, uses: int) -> tuple[float, ...]:
    return new, -uses


def _most_used(new: int, size: int, uses: int) -> tuple[float, ...]:
    return -uses, size == 1, new


class _Walks:
    """Depth-first walks that enter the input of least rank next. Sets of events are bits."""

    def __init__(self, logic: Logic) -> None:
        self._logic = logic
        self._below = below = [1 << event for event in range(logic.events)]
        uses = [0] * (logic.events + len(logic.gates))
        for gate in logic.gates:
            events = 0
            for node in gate.inputs:
                events |= below[node]
                uses[node] += 1
            below.append(events)
        self._sizes = [events.bit_count() for events in below]
        self._uses = uses

    def from_the_top(self, rank: _Rank) -> list[int]:
        tops = [output for output in self._logic.outputs if not self._uses[output]]
        return self._walk(tops, rank, rank, _WIDE)

    def gate_by_gate(self) -> list[int]:
        """Finish next, wherever it is, the gate that is most nearly placed and most used."""
        return self._walk(
            range(self._logic.events, len(self._below)),
            lambda new, size, uses: (new / size / (uses or 0.1), -uses),
            lambda new, size, uses: (-uses, new),
            _MANY_GATES,
        )

    def _walk(self, starts: Sequence[int], first: _Rank, then: _Rank, wide: int) -> list[int]:
        logic, below, sizes, uses = self._logic, self._below, self._sizes, self._uses
        unplaced = (1 << logic.events) - 1

        def ranked(nodes: Sequence[int], rank: _Rank, wide: int) -> Iterator[int]:
            def key(node: int) -> tuple[float, ...]:
                return rank((below[node] & unplaced).bit_count(), sizes[node], uses[node])

            nodes = [node for node in nodes if below[node] & unplaced]
            if len(nodes) > 1 and (len(nodes) > wide or max(nodes) < logic.events):
                for node in sorted(nodes, key=key):
                    if below[node] & unplaced:
                        yield node
                return
            while len(nodes) > 1:
                yield min(nodes, key=key)
                nodes = [node for node in nodes if below[node] & unplaced]
            yield from nodes

        order = []
        stack = [ranked(starts, first, wide)]
        while stack:
            node = next(stack[-1], None)
            if node is None:
                stack.pop()
            elif node < logic.events:
                order.append(node)
                unplaced ^= below[node]
            else:
                stack.append(ranked(logic.gates[node - logic.events].inputs, then, _WIDE))
        return order
