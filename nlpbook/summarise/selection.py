"""Choosing the sentences of a summary."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from nlpbook.core import InputError
from nlpbook.core.checks import (
    as_list,
    as_sentences,
    check_probability,
    check_same_length,
    check_whole,
)
from nlpbook.summarise.scoring import Sentences, centrality_scores, cosines
from nlpbook.text import split_sentences, tokenize


def best_sentences(sentences: Sentences, scores: Sequence[float], words: int) -> list[int]:
    """Take the best until there are enough `words`, and give their numbers in the text's order."""
    sentences, scores = as_sentences(sentences), as_list(scores, "scores")
    check_same_length(sentences, scores, "sentences", "scores")
    check_whole(words, "words", 1)
    ranked = sorted(range(len(scores)), key=lambda k: -scores[k])
    before = np.cumsum([0, *(len(sentences[k]) for k in ranked)])
    return sorted(k for k, taken in zip(ranked, before) if taken < words)


@dataclass(frozen=True, eq=False, repr=False)
class Selection:
    """Before choice `t`, `redundancy[t]` had each sentence's highest cosine with those chosen."""

    sentences: list[list[str]]
    relevance: np.ndarray
    balance: float
    redundancy: list[np.ndarray]
    chosen: list[int]

    def margins(self, turn: int) -> np.ndarray:
        return self.balance * self.relevance - (1 - self.balance) * self.redundancy[turn]

    @property
    def summary(self) -> list[list[str]]:
        return [self.sentences[k] for k in self.chosen]

    def __repr__(self) -> str:
        return f"Selection(sentences {[k + 1 for k in self.chosen]})"


def marginal_relevance(
    text: str | Sentences, count: int = 3, balance: float = 0.5, query: str = ""
) -> Selection:
    """Keep taking the sentence that is most relevant and least like any already taken.

    Relevance is the cosine with the `query`, or else centrality, scaled so that the best has 1.
    """
    check_whole(count, "count", 1)
    check_probability(balance, "balance")
    given = map(tokenize, split_sentences(text)) if isinstance(text, str) else text
    if not (sentences := as_sentences(given)):
        raise InputError("There is no sentence to choose from.")
    alike, asked = cosines(sentences), tokenize(query)
    scores = (
        cosines([*sentences, asked])[-1, :-1] if asked else np.array(centrality_scores(sentences))
    )
    run = Selection(sentences, scores / (scores.max() or 1), balance, [], [])
    for turn in range(min(count, len(sentences))):
        run.redundancy.append(alike[:, run.chosen].max(axis=1, initial=0))
        margins = run.margins(turn).round(9)
        margins[run.chosen] = -np.inf
        run.chosen.append(int(margins.argmax()))
    return run
