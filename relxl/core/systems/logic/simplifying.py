"""Rewriting logic so that it means the same and makes smaller diagrams."""

from relxl.core.systems.logic.graph import FALSE, TRUE, Builder, Logic, Node, node_of

_PLAIN = ("AND", "OR")
_SEVERAL = "several"


def simplified(logic: Logic) -> Logic:
    """The same outputs with no constant input, no two equal gates and no AND inside an AND."""
    return _merged(_folded(logic))


def _folded(logic: Logic) -> Logic:
    builder = Builder(logic.events)
    constants = true, false = builder.add(TRUE), builder.add(FALSE)
    new = list(range(logic.events))
    renumbered, add = new.__getitem__, builder.add
    for kind, old_inputs, k in logic.gates:
        if kind in _PLAIN:
            distinct = {*map(renumbered, old_inputs)}
            if len(distinct) > 1 and distinct.isdisjoint(constants):  # as nearly all gates are
                new.append(add(node_of((kind, (*sorted(distinct),), 0))))
                continue
        inputs = sorted(map(renumbered, old_inputs))
        occurred = inputs.count(true)
        if occurred or false in inputs:
            inputs = [node for node in inputs if node not in constants]
        if kind in ("NOT", "XOR"):
            if occurred > 1:
                new.append(false)
            elif not inputs:
                new.append(true if (kind == "XOR") == bool(occurred) else false)
            elif kind == "XOR" and not occurred:
                new.append(add(Node(kind, tuple(inputs))) if inputs[1:] else inputs[0])
            else:
                any_of = add(Node("OR", tuple(inputs))) if inputs[1:] else inputs[0]
                new.append(add(Node("NOT", (any_of,))))
            continue
        needed = (len(old_inputs) if kind == "AND" else 1 if kind == "OR" else k) - occurred
        if not 0 < needed <= len(inputs):
            new.append(true if needed <= 0 else false)
        elif 1 < needed < len(inputs):
            new.append(add(Node("ATLEAST", tuple(inputs), needed)))
        elif inputs[0] == inputs[-1]:
            new.append(inputs[0])
        else:
            new.append(add(Node("OR" if needed == 1 else "AND", tuple(dict.fromkeys(inputs)))))
    return builder.logic(new[output] for output in logic.outputs)


def _merged(logic: Logic) -> Logic:
    """An AND or OR that only one gate of its own kind takes becomes part of that gate."""
    events, gates = logic.events, logic.gates
    size = events + len(gates)
    takers: list[str | None] = [None] * size  # the kind of a node's one taker; None if it has none
    for output in logic.outputs:
        takers[output] = _SEVERAL
    for number in range(size - 1, events - 1, -1):
        if takers[number]:
            kind, inputs, _ = gates[number - events]
            for node in inputs:
                takers[node] = _SEVERAL if takers[node] else kind
    builder = Builder(events)
    new = list(range(size))
    absorbed: set[int] = set()
    for number, (kind, inputs, k) in enumerate(gates, events):
        if takers[number] == kind and kind in _PLAIN:
            absorbed.add(number)
        elif takers[number]:
            if not absorbed.isdisjoint(inputs):
                found = list(inputs)
                for node in found:
                    if node in absorbed:
                        found += gates[node - events].inputs
                inputs = tuple(set(found) - absorbed)
            new[number] = builder.add(node_of((kind, (*sorted(map(new.__getitem__, inputs)),), k)))
    return builder.logic(new[output] for output in logic.outputs)
