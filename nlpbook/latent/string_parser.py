"""Inside probabilities of strings under a grammar in which some symbols have a cache."""

from collections.abc import Callable, Collection, Iterator
from typing import Any

from nlpbook.constituency import Grammar, Word
from nlpbook.constituency.rules import Symbol
from nlpbook.core import InputError

Symbols = tuple[Symbol, ...]
Piece = tuple[str, str]  # an adapted symbol, and the letters that it covers
Chooser = Callable[[list[Any], list[float]], Any]  # (options, weights) → one option


def descendants(grammar: Grammar, symbol: str, unary_only: bool = False) -> set[str]:
    found: set[str] = set()
    pending = [symbol]
    while pending:
        rules = (r for r in grammar.by_symbol[pending.pop()] if r.is_unary or not unary_only)
        fresh = {s for rule in rules for s in rule.rhs if isinstance(s, str)} - found
        found |= fresh
        pending += fresh
    return found


def check_adaptable(grammar: Grammar, adapted: Collection[str]) -> None:
    for symbol in adapted:
        if symbol not in grammar.by_symbol:
            raise InputError(f"{symbol} is to be adapted, but the grammar has no rule for it.")
        if inner := sorted(descendants(grammar, symbol) & set(adapted)):
            raise InputError(
                f"{symbol} can contain {inner[0]}, and both are adapted. "
                "Here an adapted symbol may not contain one."
            )
    for symbol in grammar.by_symbol:
        if symbol in descendants(grammar, symbol, unary_only=True):
            raise InputError(
                f"{symbol} can be rewritten as just itself. Break that cycle of rules."
            )


class StringParser:
    """Sums over the derivations of a string, remembering each answer.

    A symbol in `adapted` is not expanded: `chance(symbol, letters)` gives its probability.
    """

    def __init__(
        self,
        grammar: Grammar,
        adapted: Collection[str] = (),
        chance: Callable[[str, str], float] = lambda symbol, letters: 0,
        add: Callable[[Iterator[float]], float] = sum,
    ) -> None:
        self.grammar, self.adapted, self.chance, self.add = grammar, adapted, chance, add
        self.known: dict[tuple[Symbol | Symbols, str], float] = {}

    def inside(self, symbol: Symbol, letters: str) -> float:
        if isinstance(symbol, Word):
            return float(symbol.text == letters)
        if (found := self.known.get((symbol, letters))) is None:
            if symbol in self.adapted:
                found = self.chance(symbol, letters)
            else:
                rules = self.grammar.by_symbol[symbol]
                found = self.add(rule.prob * self._covering(rule.rhs, letters) for rule in rules)
            self.known[symbol, letters] = found
        return found

    def _covering(self, symbols: Symbols, letters: str) -> float:
        if len(symbols) == 1:
            return self.inside(symbols[0], letters)
        if (found := self.known.get((symbols, letters))) is None:
            found = self.known[symbols, letters] = self.add(
                iter([0.0, *self._splits(symbols, letters)])
            )
        return found

    def _splits(self, symbols: Symbols, letters: str) -> list[float]:
        """Weigh giving the first symbol one letter, two letters, and so on."""
        first, rest, weights = symbols[0], symbols[1:], []
        recall, key = self.known.get, rest if rest[1:] else rest[0]  # most tails are known already
        for k in range(1, len(letters) - len(rest) + 1):
            head, tail = self.inside(first, letters[:k]), letters[k:]
            weights.append(head and head * (recall((key, tail)) or self._covering(rest, tail)))
        return weights

    def derive(self, symbols: Symbols, letters: str, choose: Chooser) -> list[Piece]:
        """Choose a derivation from the top down, and give its adapted pieces in order."""
        if len(symbols) > 1:
            weights = self._splits(symbols, letters)
            k = choose(list(range(1, len(weights) + 1)), weights)
            return self.derive(symbols[:1], letters[:k], choose) + self.derive(
                symbols[1:], letters[k:], choose
            )
        symbol = symbols[0]
        if isinstance(symbol, Word):
            return []
        if symbol in self.adapted:
            return [(symbol, letters)]
        rules = self.grammar.by_symbol[symbol]
        rule = choose(rules, [rule.prob * self._covering(rule.rhs, letters) for rule in rules])
        return self.derive(rule.rhs, letters, choose)
