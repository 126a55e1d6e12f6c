"""Fault trees, solved exactly. Basic events may be repeated, and share only the causes given."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from relxl.core.errors import ReliabilityError
from relxl.core.life.distributions import Distribution
from relxl.core.systems.common_causes import CommonCauses, check_common_causes
from relxl.core.systems.event_chances import (
    MAX_UNLIKE_IN_ORDER,
    Fixed,
    InOrder,
    Source,
)
from relxl.core.systems.failure_logic import FailureLogic
from relxl.core.systems.fault_tree_gates import Gate, check_gates, find_top, quoted, walk
from relxl.core.systems.importance import Importance
from relxl.core.systems.logic.diagram import Diagram
from relxl.core.systems.logic.graph import FALSE, TRUE, Kind, Logic, node_of
from relxl.core.systems.logic.limits import Deadline
from relxl.core.systems.logic.minimal_sets import MinimalSets, count_sets
from relxl.core.systems.logic.solving import NotCoherentError, solve
from relxl.core.systems.upkeep import Upkept

# A probability, True or False for a house event, the model of the time until it occurs, or a
# part that is repaired or tested.
Event: TypeAlias = float | bool | Distribution | Upkept

_KINDS: dict[str, Kind] = {"OR": "OR", "ATLEAST": "ATLEAST", "NOT": "NOT", "XOR": "XOR"}


@dataclass(frozen=True)
class CutSets(MinimalSets):
    """Minimal cut sets, the likeliest first, with the probability of each."""

    probabilities: list[float]
    top_probability: float


class FaultTree:
    """Named gates over named events. `top` defaults to the one gate that no other takes.

    >>> gates = {"top": Gate("OR", ["a", "both"]), "both": Gate("AND", ["b", "c"])}
    >>> FaultTree(gates, {"a": 0.5, "b": 0.5, "c": 0.5}).probability()
    0.625

    Without `events`, every name that is no gate is a basic event, and cut sets can be counted.
    `t` is the mission time, needed where an event has a life model; without it, repaired and tested
    parts are in their long run. A tree beyond the limits in
    `relxl.core.systems.logic.limits` raises ReliabilityError.
    """

    def __init__(
        self,
        gates: Mapping[str, Gate],
        events: Mapping[str, Event] | None = None,
        common: CommonCauses | None = None,
    ) -> None:
        check_gates(gates, events)
        self._gates = dict(gates)
        self._events = None if events is None else dict(events)
        self._common = dict(common or {})
        if common:
            names = {name for gate in gates.values() for name in gate.inputs}.union(
                gates, events or ()
            )
            check_common_causes(
                common, _possible_members(gates, events or dict.fromkeys(names)), names
            )
        self._branches: dict[str | None, _Branch] = {}

    def probability(self, t: float | None = None, top: str | None = None) -> float:
        """The probability of the top event."""
        return float(self._branch(top).chances(t, Deadline())[0][0])

    def gate_probabilities(self, t: float | None = None) -> dict[str, float]:
        """The probability of every gate."""
        branch = _Branch(self._gates, self._events, list(self._gates), self._common)
        return dict(zip(self._gates, branch.chances(t, Deadline())[0].tolist(), strict=True))

    def importance(self, t: float | None = None, top: str | None = None) -> list[Importance]:
        """The basic events and common causes below the top, the largest Fussell-Vesely first.

        A PAND gate counts as one event.
        """
        return self._branch(top).importance(t, Deadline())

    def cut_sets(self, t: float | None = None, top: str | None = None, limit: int = 100) -> CutSets:
        """The `limit` likeliest minimal cut sets. A PAND gate counts as one event."""
        branch, deadline = self._branch(top), Deadline()
        whole = float(branch.chances(t, deadline)[0][0])
        family = branch.cut_sets(deadline)
        found = branch.likeliest(family, t, limit, deadline)
        names = [tuple(branch.names[event] for event in events) for _, events in found]
        return CutSets(names, count_sets(family), [chance for chance, _ in found], whole)

    def cut_set_count(self, top: str | None = None) -> float:
        """The number of minimal cut sets; exact up to 2**53."""
        return count_sets(self._branch(top).cut_sets(Deadline()))

    def _branch(self, top: str | None) -> "_Branch":
        if top not in self._branches:
            tops = [find_top(self._gates, top)]
            self._branches[top] = _Branch(self._gates, self._events, tops, self._common)
        return self._branches[top]


class _Branch(FailureLogic):
    """The logic below some gates. A PAND gate is one of its events."""

    def __init__(
        self,
        gates: dict[str, Gate],
        events: dict[str, Event] | None,
        tops: Sequence[str],
        common: CommonCauses,
    ) -> None:
        leaves, order = walk(gates, tops)
        self._gates = {name: gates[name] for name in order}
        sources = None if events is None else _sources(self._gates, leaves, events)
        names = leaves if sources is None else list(sources)
        numbers = {name: number for number, name in enumerate(names)}
        nodes = [FALSE, TRUE]
        for name in leaves:
            if events is not None and isinstance(house := events[name], bool):
                numbers[name] = len(names) + house
        for name, gate in self._gates.items():
            if name not in numbers:
                inputs = (*map(numbers.__getitem__, gate.inputs),)
                k = int(gate.number or 0) if gate.kind == "ATLEAST" else 0
                numbers[name] = len(names) + len(nodes)
                nodes.append(node_of((_KINDS.get(gate.kind, "AND"), inputs, k)))
        logic = Logic(len(names), tuple(nodes), tuple(numbers[top] for top in tops))
        super().__init__(names, None if sources is None else [*sources.values()], logic, common)

    def cut_sets(self, deadline: Deadline) -> Diagram:
        try:
            return solve(self.logic, deadline, minimal_sets=True)
        except NotCoherentError:
            names = [name for name, gate in self._gates.items() if gate.kind in ("NOT", "XOR")]
            raise ReliabilityError(
                "The tree has no minimal cut sets because it is not coherent: through NOT or XOR "
                f"({quoted(names)}) an event can prevent the top; its probability and importance "
                "measures are still exact."
            ) from None


def _possible_members(gates: Mapping[str, Gate], events: Mapping[str, object]) -> dict[str, object]:
    timed = {name for gate in gates.values() for name in gate.timed_inputs}
    return {
        name: value
        for name, value in events.items()
        if name not in gates and name not in timed and not isinstance(value, bool)
    }


def _sources(
    gates: dict[str, Gate], leaves: list[str], events: dict[str, Event]
) -> dict[str, Source]:
    """The independent events of the logic, without the house events."""
    sources: dict[str, Source] = {}
    for name in leaves:
        event = events[name]
        if not isinstance(event, float) and isinstance(event, Distribution | Upkept):
            sources[name] = event
        elif not 0 <= event <= 1:
            raise ReliabilityError(f"The probability of {quoted([name])} must be from 0 to 1.")
        elif not isinstance(event, bool):
            sources[name] = Fixed(event, 1 - event)
    timed = {name: gate for name, gate in gates.items() if gate.kind in ("PAND", "DURATION")}
    if not timed:
        return sources
    uses = Counter(name for gate in gates.values() for name in gate.inputs)
    faults = Counter(gate.inputs[0] for gate in timed.values() if gate.kind == "DURATION")
    for name, gate in timed.items():
        own = gate.timed_inputs
        if others := [node for node in own if node in gates or node not in sources]:
            raise _inexact(name, gate, f"{quoted(others[:1])} is no basic event; put one there")
        if kept := [node for node in own if isinstance(sources[node], Upkept)]:
            raise _inexact(
                name, gate, f"{quoted(kept[:1])} is repaired or tested, but needs a life model"
            )
        shared = [node for node in own if uses[node] > 1]
        if gate.kind == "DURATION" and faults[gate.inputs[0]] > 1:
            shared.append(gate.inputs[0])
        if shared:
            raise _inexact(
                name,
                gate,
                f"{quoted(shared[:1])} is also used elsewhere, which ties the timing of the two "
                "places together; use AND for an upper bound",
            )
        if gate.kind == "PAND":
            sources[name] = _in_order(name, gate, [sources.pop(node) for node in own])
        else:
            sources[own[0]] = _lasting(name, gate, sources[own[0]])
    return sources


def _in_order(name: str, gate: Gate, inputs: list[Source]) -> Source:
    models = tuple(source for source in inputs if isinstance(source, Distribution))
    alike = len(set(inputs)) == 1
    if alike and isinstance(inputs[0], Fixed):
        chance = math.prod(inputs[0].true / place for place in range(1, len(inputs) + 1))
        return Fixed(chance, 1 - chance)
    if len(models) < len(inputs):
        raise _inexact(
            name,
            gate,
            "probabilities alone do not say which input comes first; "
            'give each input a model such as "exponential(1000)"',
        )
    if not alike and len(models) > MAX_UNLIKE_IN_ORDER:
        raise ReliabilityError(
            f"The PAND gate {quoted([name])} may have at most {MAX_UNLIKE_IN_ORDER} unlike inputs."
        )
    return InOrder(models)


def _lasting(name: str, gate: Gate, duration: Source) -> Source:
    if isinstance(duration, Distribution) and gate.number is not None:
        time = gate.number
        return Fixed(float(duration.reliability(time)), float(duration.unreliability(time)))
    if isinstance(duration, Fixed) and gate.number is None:
        return duration
    raise _inexact(
        name,
        gate,
        f'it needs a time, as in "DURATION 2", and for {quoted(gate.inputs[1:])} a model of the '
        "time to repair; or else no time, and the probability of lasting long enough",
    )


def _inexact(name: str, gate: Gate, why: str) -> ReliabilityError:
    return ReliabilityError(f"The {gate.kind} gate {quoted([name])} has no exact answer: {why}.")
