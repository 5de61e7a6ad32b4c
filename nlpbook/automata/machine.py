"""States joined by arcs. An automaton is a transducer that writes what it reads."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, NamedTuple, Self, TypeAlias

from nlpbook.core import InputError
from nlpbook.core.checks import as_list, check_kind, check_not_negative, check_size
from nlpbook.core.errors import excerpt

EPSILON = ""  # on an arc: read, or write, nothing
MAX_STATES = 50_000
MAX_ARCS = 1_000_000

State: TypeAlias = Hashable


class Arc(NamedTuple):
    """One move of a machine, from one state to another."""

    source: State
    reads: str
    writes: str
    target: State
    cost: float = 0


class Transducer:
    """Made from arcs `(source, reads, writes, target)`, each with an optional cost at its end."""

    _FIELDS: tuple[str, ...] = ("source", "reads", "writes", "target")

    def __init__(
        self, arcs: Iterable[Sequence[Any]], finals: Iterable[State], start: State = 0
    ) -> None:
        self.arcs = [self._arc(arc) for arc in as_list(arcs, "arcs")]
        final_states = as_list(finals, "final states")
        ends = (state for arc in self.arcs for state in (arc.source, arc.target))
        self.states = list(dict.fromkeys([start, *ends, *final_states]))
        self.start, self.finals = start, frozenset(final_states)
        check_size(len(self.states), MAX_STATES, "states")
        check_size(len(self.arcs), MAX_ARCS, "arcs")
        self._leaving: dict[State, list[Arc]] = {state: [] for state in self.states}
        self._reading: defaultdict[tuple[State, str], list[Arc]] = defaultdict(list)
        for arc in self.arcs:
            self._leaving[arc.source].append(arc)
            self._reading[arc.source, arc.reads].append(arc)
        if self.arcs and not self._leaving[start] and start not in self.finals:
            raise InputError(f"No arc leaves the start, {excerpt(start)}. Name yours with start=.")

    def _arc(self, given: Any) -> Arc:
        if isinstance(given, Arc):
            return given
        size = len(self._FIELDS)
        if not isinstance(given, tuple | list) or len(given) not in (size, size + 1):
            raise InputError(
                f"An arc is ({', '.join(self._FIELDS)}), with or without a cost, "
                f"not {excerpt(given)}."
            )
        arc = Arc(given[0], given[1], given[size - 2], *given[size - 1 :])
        for symbol in (arc.reads, arc.writes):
            check_kind(symbol, str, f"a string as the symbol of the arc {excerpt(given)}")
        for state in (arc.source, arc.target):
            check_kind(state, Hashable, f"a number or a name as a state of {excerpt(given)}")
        check_not_negative(arc.cost, f"The cost of the arc {excerpt(given)}")
        return arc

    @classmethod
    def grown(
        cls, start: Any, moves: Callable[[Any], Iterable[Arc]], is_final: Callable[[Any], Any]
    ) -> Self:
        """Follow `moves` from `start`, and number the states that lie on a way to a final one."""
        found, seen, arcs = [start], {start}, []
        sources: defaultdict[State, list[State]] = defaultdict(list)
        for state in found:
            for arc in moves(state):
                arcs.append(arc)
                sources[arc.target].append(state)
                if arc.target not in seen:
                    seen.add(arc.target)
                    found.append(arc.target)
            check_size(len(found), MAX_STATES, "states")
            check_size(len(arcs), MAX_ARCS, "arcs")
        finals = list(filter(is_final, found))
        useful = reachable(finals, sources.__getitem__)
        number = {state: k for k, state in enumerate(s for s in found if s in useful)}
        kept = (
            Arc(number[a.source], a.reads, a.writes, number[a.target], a.cost)
            for a in arcs
            if a.target in useful
        )
        return cls(dict.fromkeys(kept), [number[state] for state in finals])

    @property
    def alphabet(self) -> list[str]:
        return sorted({arc.reads for arc in self.arcs} - {EPSILON})

    def leaving(self, state: State, reads: str | None = None) -> list[Arc]:
        """List the arcs out of `state`, or only those that read the given symbol."""
        return self._leaving[state] if reads is None else self._reading.get((state, reads), [])

    def __repr__(self) -> str:
        return f"{type(self).__name__}({len(self.states):,} states, {len(self.arcs):,} arcs)"


class Automaton(Transducer):
    """Made from arcs `(source, symbol, target)`, each with an optional cost at its end."""

    _FIELDS = ("source", "symbol", "target")


def reachable(states: Iterable[Any], neighbours: Callable[[Any], Iterable[Any]]) -> frozenset[Any]:
    found = set(states)
    pending = list(found)
    while pending:
        fresh = set(neighbours(pending.pop())) - found
        found |= fresh
        pending += fresh
    return frozenset(found)


def check_machine(*machines: Any) -> None:
    for machine in machines:
        check_kind(machine, Transducer, "an Automaton or a Transducer")


def check_automaton(*machines: Any) -> None:
    for machine in machines:
        check_kind(machine, Automaton, "an Automaton, such as from_regex gives")


def kind_of(*machines: Transducer) -> type[Transducer]:
    check_machine(*machines)
    return Automaton if all(isinstance(m, Automaton) for m in machines) else Transducer
