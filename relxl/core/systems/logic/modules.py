"""Cutting logic into independent modules.

A module is a gate whose events reach the outputs through it alone. To the gates above it is one
more event, so each module gets a small diagram of its own.
"""

from typing import NamedTuple

from relxl.core.systems.logic.graph import Logic, Node, node_of

_ROOT = -1  # an imagined gate above all the tops


class Part(NamedTuple):
    """Logic with numbers of its own, and the nodes of the whole that they stand for."""

    logic: Logic
    events: list[int]
    outputs: list[int]


def independent_parts(logic: Logic, coherent_modules: bool) -> list[Part]:
    """The parts of simplified logic, each after the parts that it takes as events.

    With `coherent_modules`, whatever has a NOT or XOR below it stays in the last part.
    """
    taken_by = _users(logic)
    gates = {n: gate for n, gate in enumerate(logic.gates, logic.events) if n in taken_by}
    tops = tuple(number for number in gates if not taken_by[number])
    modules = _modules(gates, tops)
    if coherent_modules:
        modules -= _above_a_negation(gates)
    _group_inputs(gates, taken_by, modules, logic.events + len(logic.gates))
    outputs = set(logic.outputs)
    waiting = [[top] for top in tops if top in modules]
    if sharing := [top for top in tops if top not in modules]:
        waiting.append(sharing)
    parts = []
    for roots in waiting:
        parts.append(_part(roots, gates, modules, outputs))
        waiting += [[node] for node in parts[-1].events if node in modules]
    return parts[::-1]


def _users(logic: Logic) -> dict[int, list[int]]:
    """For each node that the outputs need, the gates that take it, from the last gate down."""
    found: dict[int, list[int]] = {output: [] for output in logic.outputs}
    for number in reversed(range(logic.events, logic.events + len(logic.gates))):
        if number in found:
            for node in logic.gates[number - logic.events].inputs:
                found.setdefault(node, []).append(number)
    return found


def _modules(gates: dict[int, Node], tops: tuple[int, ...]) -> set[int]:
    """The gates whose descendants a depth-first walk meets only while it is inside them.

    This is the linear-time test of Dutuit and Rauzy (1996).
    """
    first: dict[int, int] = {}
    last: dict[int, int] = {}
    left: dict[int, int] = {}
    stack, clock = [(_ROOT, iter(tops))], 0
    while stack:
        gate, inputs = stack[-1]
        for node in inputs:
            last[node] = clock = clock + 1
            if node not in first:
                first[node] = clock
                if node in gates:
                    stack.append((node, iter(gates[node].inputs)))
                    break
        else:
            left[gate] = clock
            stack.pop()
    modules = set()
    for number, (_, below, _) in gates.items():  # `first` and `last` come to span the descendants
        earliest, latest = clock + 1, 0
        for node in below:
            if first[node] < earliest:
                earliest = first[node]
            if last[node] > latest:
                latest = last[node]
        if first[number] < earliest:
            if latest <= left[number]:
                modules.add(number)
        else:
            first[number] = earliest
        if latest > last[number]:
            last[number] = latest
    return modules


def _above_a_negation(gates: dict[int, Node]) -> set[int]:
    found: set[int] = set()
    for number, gate in gates.items():
        if gate.kind in ("NOT", "XOR") or not found.isdisjoint(gate.inputs):
            found.add(number)
    return found


def _group_inputs(
    gates: dict[int, Node], taken_by: dict[int, list[int]], modules: set[int], free_number: int
) -> None:
    """Make a new module of the events and modules that always enter the same ANDs, or ORs."""
    groups: dict[tuple[int, ...], list[int]] = {}
    for node, takers in taken_by.items():
        if takers and (node in modules or node not in gates):
            groups.setdefault(tuple(takers), []).append(node)
    replaced: dict[int, int] = {}
    changed: set[int] = set()
    for number, (parents, members) in enumerate(groups.items(), free_number):
        if len(members) == 1:
            continue
        kind, inputs, _ = gates[parents[0]]
        if len(parents) == 1 and len(members) == len(inputs):
            continue
        if kind in ("AND", "OR") and all(gates[parent].kind == kind for parent in parents):
            gates[number] = Node(kind, tuple(members))
            modules.add(number)
            replaced |= dict.fromkeys(members, number)
            changed.update(parents)
    for number in changed:
        kind, inputs, _ = gates[number]
        gates[number] = Node(kind, tuple(dict.fromkeys(replaced.get(n, n) for n in inputs)))


def _part(roots: list[int], gates: dict[int, Node], modules: set[int], outputs: set[int]) -> Part:
    inside, seen = list(roots), set(roots)
    events: list[int] = []
    for number in inside:
        for node in gates[number].inputs:
            if node not in seen:
                seen.add(node)
                (inside if node in gates and node not in modules else events).append(node)
    wanted = roots + [number for number in inside[len(roots) :] if number in outputs]
    inside.sort()
    events.sort(key=None if modules.isdisjoint(events) else lambda node: _some_event(node, gates))
    new = {node: place for place, node in enumerate(events + inside)}
    own_gates = [
        node_of((kind, (*map(new.__getitem__, inputs),), k))
        for kind, inputs, k in map(gates.__getitem__, inside)
    ]
    return Part(Logic(len(events), (*own_gates,), (*map(new.__getitem__, wanted),)), events, wanted)


def _some_event(node: int, gates: dict[int, Node]) -> int:
    """An event a few gates below a module, whose place in the given order the module takes."""
    for _ in range(4):
        if node not in gates:
            break
        node = gates[node].inputs[0]
    return node
