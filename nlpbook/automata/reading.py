"""Running an automaton over a string, in all its possible states at once."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from nlpbook.automata.machine import EPSILON, State, Transducer, check_machine, reachable
from nlpbook.core import InputError
from nlpbook.core.checks import as_words


@dataclass(frozen=True, repr=False)
class Reading:
    """`states[i]` holds every state that the machine can be in after `i` symbols."""

    machine: Transducer
    symbols: list[str]
    states: list[frozenset[State]]

    @property
    def accepted(self) -> bool:
        return bool(self.states[-1] & self.machine.finals)

    def __repr__(self) -> str:
        return f"Reading({'accepted' if self.accepted else 'rejected'})"


def as_symbols(string: Sequence[str]) -> list[str]:
    """A string is read a character at a time, and a list a word at a time."""
    symbols = list(string) if isinstance(string, str) else as_words(string, empty=True)
    if EPSILON in symbols:
        raise InputError(f"Symbol {symbols.index(EPSILON) + 1} is an empty string.")
    return symbols


def closure(machine: Transducer, states: Iterable[State]) -> frozenset[State]:
    """Add every state that ε-arcs lead to."""
    return reachable(states, lambda state: (arc.target for arc in machine.leaving(state, EPSILON)))


def advance(machine: Transducer, states: Iterable[State], symbol: str) -> frozenset[State]:
    """Give the states that reading `symbol` can lead to."""
    return closure(machine, (arc.target for s in states for arc in machine.leaving(s, symbol)))


def read(machine: Transducer, string: Sequence[str]) -> Reading:
    """Follow the set of states that the machine may be in, symbol by symbol."""
    check_machine(machine)
    symbols = as_symbols(string)
    states = [closure(machine, [machine.start])]
    for symbol in symbols:
        states.append(advance(machine, states[-1], symbol))
    return Reading(machine, symbols, states)


def accepts(machine: Transducer, string: Sequence[str]) -> bool:
    """Tell whether some path from the start to a final state spells the string."""
    return read(machine, string).accepted
