"""A model's working, in words and plain numbers: for one query, or for one context."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from nlpbook.core.checks import check_kind, check_text
from nlpbook.lm.keys import lookup
from nlpbook.lm.model import NgramModel


class Link(NamedTuple):
    """One order's answer: `probability` = `kept` + `weight` × `lower`."""

    context: list[str]
    occurrences: int
    total: int
    kept: float
    weight: float
    lower: float
    probability: float
    counts_contexts: bool


@dataclass(frozen=True, repr=False)
class BackoffChain:
    """`links` runs from the longest context to the shortest, above `size` equally likely words."""

    method: str
    word: str
    links: list[Link]
    size: int

    def __repr__(self) -> str:
        return f"BackoffChain({self.word!r}, probability={self.links[0].probability:.3g})"


@dataclass(frozen=True, eq=False, repr=False)
class MassShift:
    """For each of `words` after `context`: its count, what it keeps, and its probability."""

    method: str
    context: list[str]
    words: list[str]
    counts: np.ndarray
    kept: np.ndarray
    probabilities: np.ndarray

    def __repr__(self) -> str:
        return f"MassShift({' '.join(self.context)!r}, freed={1 - self.kept.sum():.3f})"


def backoff_chain(model: NgramModel, word: str, context: Sequence[str] = ()) -> BackoffChain:
    """Follow one query down through the orders, and back up."""
    check_kind(model, NgramModel, "a trained NgramModel")
    check_text(word, "one word")
    window = model.queries(context, word)
    *history, word = map(model.counts_.encoder.word, window[0])
    links = [
        Link(
            history[len(history) - rung.layer.n + 1 :],
            int(lookup(rung.layer.ngrams.count, rung.ngram, 0)[0]),
            int(lookup(rung.layer.ngrams.totals, rung.context, 0)[0]),
            float(rung.kept[0]),
            float(rung.weight[0]),
            float(rung.lower[0]),
            float(rung.probability[0]),
            rung.layer.counts_contexts,
        )
        for rung in model.climb(window)
    ]
    return BackoffChain(type(model.smoothing).__name__, word, links[::-1], len(model.vocabulary_))


def mass_shift(model: NgramModel, context: Sequence[str] = ()) -> MassShift:
    """Show how smoothing moves probability after one context."""
    check_kind(model, NgramModel, "a trained NgramModel")
    windows = model.queries(context)
    *_, top = model.climb(windows)
    return MassShift(
        type(model.smoothing).__name__,
        list(map(model.counts_.encoder.word, windows[0, :-1])),
        list(model.vocabulary_),
        lookup(top.layer.ngrams.count, top.ngram, 0),
        top.kept,
        top.probability,
    )
