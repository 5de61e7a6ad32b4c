"""Outside probabilities, and what they give together with the inside ones."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from nlpbook.constituency.chart import Chart, cyk
from nlpbook.constituency.grammar import Grammar
from nlpbook.constituency.rules import Rule
from nlpbook.constituency.semirings import SUM, Semiring
from nlpbook.constituency.tables import Tables
from nlpbook.constituency.ways import Entry
from nlpbook.core import InputError
from nlpbook.core.errors import excerpt


def fill_outside(tables: Tables, inside: np.ndarray, goal: int, semiring: Semiring) -> np.ndarray:
    """Give `outside[i, j, A]`: the value of all the ways to finish a tree around an A."""
    plus, times, n = semiring.plus, semiring.times, len(inside)
    A, B, C = tables.parent, tables.left, tables.right
    weight, found = tables.weights(semiring).binary, inside != semiring.zero
    outside = semiring.zeros(*inside.shape)
    outside[0, n, goal] = semiring.weigh(np.ones(1))[0]

    for length in range(n, 0, -1):  # a span is complete once all the longer ones have had a turn
        for i in range(n - length + 1):
            j, k = i + length, np.arange(i + 1, i + length)
            if not (found[i, j] & (outside[i, j] != semiring.zero)).any():
                continue
            tables.pass_down_unary(outside[i, j], found[i, j], semiring)
            used = outside[i, j] != semiring.zero
            rules = tables.applicable(used, found[i, k].any(axis=0), found[k, j].any(axis=0))
            above, b, c = times(outside[i, j, A[rules]], weight[rules]), B[rules], C[rules]
            splits = k[:, None]
            plus.at(outside[i], (splits, b), times(above, inside[splits, j, c]))  # left children
            plus.at(outside[:, j], (splits, c), times(above, inside[i, splits, b]))  # right ones
    return np.where(found, outside, semiring.zero)


@dataclass(frozen=True, eq=False, repr=False)
class InsideOutside:
    """Both arrays hold logarithms, and are indexed like the chart's scores."""

    chart: Chart
    inside: np.ndarray
    outside: np.ndarray

    @property
    def log_prob(self) -> float:
        return self.chart.log_prob

    def log_outside(self, entry: Entry) -> float:
        return self.outside.item(self.chart.place(entry))

    def posterior(self, symbol: str, start: int, end: int) -> float:
        """Give the expected number of such nodes: short of a unary cycle, their probability."""
        place = self.chart.place(Entry(symbol, start, end))
        return math.exp(self.inside[place] + self.outside[place] - self.log_prob)

    @cached_property
    def spans(self) -> dict[Entry, float]:
        """The posterior of each of the grammar's own symbols, wherever some tree has it."""
        tables, total = self.chart.tables, self.inside + self.outside
        places = np.argwhere(total > -np.inf).tolist()
        entries = (Entry(tables.symbols[number], i, j) for i, j, number in places)
        return {e: self.posterior(*e) for e in entries if e.symbol not in tables.helpers}

    def expected_counts(self) -> dict[Rule, float]:
        """Give how often each rule of the grammar is used, on average over the trees."""
        tables, words, inside = self.chart.tables, self.chart.words, self.inside
        number, around = tables.symbols.index, self.outside - self.log_prob
        binary, log_p = np.zeros(len(tables.binary)), tables.weights(SUM).binary
        for i, j in np.argwhere((around > -np.inf).any(axis=2)).tolist():
            below = inside[i, i + 1 : j][:, tables.left] + inside[i + 1 : j, j][:, tables.right]
            binary += np.exp(around[i, j, tables.parent] + log_p + below).sum(axis=0)
        counts = dict(zip(tables.binary, binary.tolist()))
        for rule in tables.unary:
            joint = around[..., number[rule.lhs]] + inside[..., number[str(rule.rhs[0])]]
            counts[rule] = float(np.exp(joint + math.log(rule.prob)).sum())
        for i, word in enumerate(words):
            for rule in tables.rules_for(word):
                share = math.exp(around[i, i + 1, number[rule.lhs]] + math.log(rule.prob))
                counts[rule] = counts.get(rule, 0) + share
        return {rule: counts.get(short, 0.0) for rule, short in tables.shortened.items()}

    def __repr__(self) -> str:
        return f"InsideOutside({len(self.chart.words)} words, log_prob={self.log_prob:.4f})"


def both_passes(chart: Chart) -> InsideOutside:
    """Run the inside pass, and then the outside pass."""
    if chart.best_log_prob == -np.inf:
        unknown = "".join(f", which has no rule for {excerpt(w)}" for w in chart.unknown_words[:1])
        raise InputError(f"{excerpt(' '.join(chart.words))} has no parse in this grammar{unknown}.")
    inside, goal = chart.filled("sum"), chart.place(chart.goal)[2]
    return InsideOutside(chart, inside, fill_outside(chart.tables, inside, goal, SUM))


def inside_outside(grammar: Grammar, words: Sequence[str]) -> InsideOutside:
    """Fill the chart upward with sums, and then downward."""
    return both_passes(cyk(grammar, words))
