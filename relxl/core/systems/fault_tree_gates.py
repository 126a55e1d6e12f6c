"""The gates of a fault tree, and the checks that they form one."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass

from relxl.core.errors import ReliabilityError
from relxl.core.systems.logic import limits

GATE_KINDS = ("AND", "OR", "ATLEAST", "NOT", "XOR", "INHIBIT", "PAND", "DURATION")
_NAMES_SHOWN = 8


@dataclass(frozen=True)
class Gate:
    """A gate of one of `GATE_KINDS` over named gates and events.

    `number` is the k of ATLEAST. For DURATION it is the time that the first input must last; the
    second input is then an event whose model is the duration. XOR is true when exactly one input
    is, and PAND when its inputs occur in the order given.
    """

    kind: str
    inputs: Sequence[str]
    number: float | None = None

    @property
    def timed_inputs(self) -> Sequence[str]:
        """The inputs of which it matters when they occur or how long they last."""
        return (
            self.inputs
            if self.kind == "PAND"
            else self.inputs[1:]
            if self.kind == "DURATION"
            else ()
        )


def quoted(names: Iterable[str]) -> str:
    """Names as a message lists them."""
    shown = [f'"{name if len(name) <= 60 else name[:57] + "..."}"' for name in names]
    if len(shown) > _NAMES_SHOWN:
        shown[_NAMES_SHOWN:] = [f"{len(shown) - _NAMES_SHOWN:,} more"]
    return f"{', '.join(shown[:-1])} and {shown[-1]}" if len(shown) > 1 else "".join(shown)


def check_gates(gates: Mapping[str, Gate], events: Collection[str] | None) -> None:
    """Refuse a malformed gate or a loop and, where the events are known, an unknown name."""
    if not gates:
        raise ReliabilityError("gates must hold at least one gate.")
    if sum(len(gate.inputs) for gate in gates.values()) > limits.MAX_INPUTS:
        raise ReliabilityError(f"gates has more than {limits.MAX_INPUTS:,} inputs; split the tree.")
    for name, gate in gates.items():
        if need := _unmet_need(gate):
            raise ReliabilityError(f"The {gate.kind} gate {quoted([name])} needs {need}.")
    leaves, _ = walk(gates, gates)
    if events is None:
        return
    if both := [name for name in gates if name in events]:
        raise ReliabilityError(f"Both a gate and an event are named {quoted(both)}; rename one.")
    if not all(map(events.__contains__, leaves)):
        inputs = dict.fromkeys(name for gate in gates.values() for name in gate.inputs)
        unknown = [name for name in inputs if name not in gates and name not in events]
        raise ReliabilityError(f"No gate or event is named {quoted(unknown)}; check the spelling.")


def find_top(gates: Mapping[str, Gate], top: str | None) -> str:
    """The gate that was asked for, or else the one gate that no other takes."""
    if top is not None:
        if top not in gates:
            raise ReliabilityError(f"top must be the name of a gate, not {quoted([top])}.")
        return top
    taken = {name for gate in gates.values() for name in gate.inputs}
    tops = [name for name in gates if name not in taken]
    if len(tops) > 1:
        raise ReliabilityError(
            f"The tree has {len(tops):,} possible tops, as no gate takes {quoted(tops)}; "
            "name one as top, or connect the others."
        )
    return tops[0]


def walk(gates: Mapping[str, Gate], tops: Iterable[str]) -> tuple[list[str], list[str]]:
    """The events below the tops in the order of meeting, and the gates, each after its inputs."""
    events: list[str] = []
    finished: list[str] = []
    is_open: dict[str, bool] = {}
    path: list[str] = []
    stack = [iter(tops)]
    while stack:
        for name in stack[-1]:
            if name not in is_open:
                is_open[name] = name in gates
                if name in gates:
                    path.append(name)
                    stack.append(iter(gates[name].inputs))
                    break
                events.append(name)
            elif is_open[name]:
                raise ReliabilityError(
                    f"The gates form a loop through {quoted(path[path.index(name) :])}; "
                    "no gate may be among its own inputs, directly or through others."
                )
        else:
            stack.pop()
            if path:
                finished.append(path.pop())
                is_open[finished[-1]] = False
    return events, finished


def _unmet_need(gate: Gate) -> str | None:
    count, number = len(gate.inputs), gate.number
    match gate.kind:
        case "AND" | "OR" | "XOR":
            return None if count else "at least one input"
        case "NOT":
            return None if count == 1 else f"one input, not {count}"
        case "INHIBIT":
            return None if count >= 2 else "two inputs: the event and its condition"
        case "PAND":
            return None if count >= 2 else "at least two inputs, in their order"
        case "DURATION" if count != 2:
            return "two inputs: the fault, then an event with the model of how long it lasts"
        case "DURATION":
            return None if number is None or number >= 0 else "a time of 0 or more"
        case "ATLEAST" if number is None or number % 1 or not 1 <= number <= count:
            return f'a whole number from 1 to its number of inputs ({count}), as in "ATLEAST 2"'
        case "ATLEAST":
            return None
    return f"to be of a known kind: {', '.join(GATE_KINDS)}"
