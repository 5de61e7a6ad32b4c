"""Judging topics: against planted ones, by coherence, and by the intruder game."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from statistics import fmean
from typing import NamedTuple

import numpy as np
from scipy.optimize import linear_sum_assignment

from nlpbook.core import InputError
from nlpbook.core.checks import (
    as_sentences,
    as_words,
    check_fitted,
    check_kind,
    check_positive,
    check_whole,
)
from nlpbook.core.randomness import python_rng
from nlpbook.latent.topic_model import Documents, TopicModel

Topics = Sequence[Sequence[str]]  # each is uniform over its words


def plant_topics(
    topics: Topics, documents: int = 200, length: int = 30, alpha: float = 0.3, seed: int = 0
) -> list[list[str]]:
    """Write documents by LDA's own story, from topics that are each uniform over some words."""
    topics = [as_words(words) for words in as_sentences(topics)]
    check_whole(len(topics), "The number of topics", 1)
    check_whole(documents, "documents", 1, 100_000)
    check_whole(length, "length", 1, 1_000)
    check_positive(alpha, "alpha")
    rng, written = python_rng(seed), []
    for _ in range(documents):
        theta = [rng.gammavariate(alpha, 1) + 1e-300 for _ in topics]  # a Dirichlet, unscaled
        written.append([rng.choice(topic) for topic in rng.choices(topics, theta, k=length)])
    return written


def recovery(model: TopicModel, topics: Topics) -> list[float]:
    """Pair planted topics with learned ones, and give the probability that each pair shares."""
    _check_model(model)
    planted = [
        [words.count(w) / len(words) for w in model.vocabulary_] for words in map(as_words, topics)
    ]
    overlap = np.minimum(np.array(planted)[:, None], model.phi_).sum(axis=2)
    shared = np.zeros(len(planted))
    rows, columns = linear_sum_assignment(overlap, maximize=True)
    shared[rows] = overlap[rows, columns]
    return shared.tolist()


def coherence(topics: Topics, documents: Documents) -> list[float]:
    """Give the mean PMI over each topic's pairs of words, from their presence in `documents`.

    One document is added to the number expected by chance and to the number found, so that a pair
    with no evidence scores 0.
    """
    topics, text = as_sentences(topics), [set(words) for words in as_sentences(documents)]
    if not text or any(len(set(words)) < 2 for words in topics):
        raise InputError("Coherence needs some documents, and two or more words in each topic.")
    holding = {w: {d for d, words in enumerate(text) if w in words} for t in topics for w in t}

    def pmi(a: str, b: str) -> float:
        by_chance = len(holding[a]) * len(holding[b]) / len(text)
        return math.log((len(holding[a] & holding[b]) + 1) / (by_chance + 1))

    return [fmean(pmi(a, b) for a, b in combinations(dict.fromkeys(t), 2)) for t in topics]


class Round(NamedTuple):
    words: list[str]
    intruder: str
    home: list[str]  # the top words of the topic that the intruder comes from


@dataclass(frozen=True, repr=False)
class IntrusionGame:
    """Rounds of a topic's top words, each with one word from another topic."""

    rounds: list[Round]

    def __repr__(self) -> str:
        return f"IntrusionGame({len(self.rounds)} rounds)"


def word_intrusion(model: TopicModel, seed: int = 0) -> IntrusionGame:
    """Hide among each topic's five top words one that is rare in it, and high in another."""
    _check_model(model)
    rng, tops, rounds = python_rng(seed), model.top_words(5), []
    for own, phi in zip(tops, model.phi_):
        rare = phi <= phi.max() / 50
        outsiders = [
            (w, t) for t in tops for w in t if w not in own and rare[model.vocabulary_.index[w]]
        ]
        if outsiders:
            intruder, home = rng.choice(outsiders)
            rounds.append(Round(rng.sample([*own, intruder], len(own) + 1), intruder, home))
    if not rounds:
        raise InputError("The topics are too much alike for any word to be an intruder.")
    return IntrusionGame(rounds)


def _check_model(model: TopicModel) -> None:
    check_kind(model, TopicModel, "a trained LDA or PLSA")
    check_fitted(model, "phi_")
