"""Four ways to say how much each sentence of a document matters."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import chain
from statistics import fmean

import numpy as np
from scipy.special import xlogy

from nlpbook.classify import BagOfWords
from nlpbook.core import Document, InputError
from nlpbook.core.checks import as_sentences, check_kind, check_size
from nlpbook.text import content_stems

MAX_SENTENCES = 5_000
SIGNIFICANT = 10.83  # chance passes this once in a thousand times

Sentences = Sequence[Sequence[str]]


class Background:
    """How common each stem is in ordinary documents, each a list of words."""

    def __init__(self, documents: Sentences) -> None:
        stems = list(map(content_stems, as_sentences(documents)))
        self.counts, self.size = Counter(chain(*stems)), len(stems)
        self.containing = Counter(stem for document in stems for stem in set(document))
        if not self.counts:
            raise InputError("The background needs at least one word that is not a stop word.")

    def idf(self, stem: str) -> float:
        return math.log((1 + self.size) / (1 + self.containing[stem]))


def _stems(sentences: Sentences) -> list[list[str]]:
    sentences = as_sentences(sentences)
    check_size(len(sentences), MAX_SENTENCES, "sentences")
    return list(map(content_stems, sentences))


def _mean_weights(stems: list[list[str]], weights: dict[str, float]) -> list[float]:
    return [round(fmean([weights.get(stem, 0) for stem in row] or [0]), 9) for row in stems]


def tfidf_scores(sentences: Sentences, background: Background) -> list[float]:
    """Give each sentence the mean over its stems of: count in this document × idf."""
    check_kind(background, Background, "a Background")
    stems = _stems(sentences)
    counts = Counter(chain(*stems))
    return _mean_weights(stems, {stem: n * background.idf(stem) for stem, n in counts.items()})


def log_likelihood_ratio(k1: int, n1: int, k2: int, n2: int) -> float:
    """Dunning's −2 log λ, for a word that is `k1` of `n1` words here and `k2` of `n2` elsewhere."""
    if not (0 <= k1 <= n1 > 0 and 0 <= k2 <= n2 > 0):
        raise InputError("Each text needs a size above 0, and a count from 0 to that size.")

    def best_fit(k: int, n: int) -> float:
        return float(xlogy(k, k / n) + xlogy(n - k, 1 - k / n))

    return 2 * (best_fit(k1, n1) + best_fit(k2, n2) - best_fit(k1 + k2, n1 + n2))


def topic_signature(sentences: Sentences, background: Background) -> dict[str, float]:
    """Give the stems that are significantly commoner here, the most surprising first."""
    check_kind(background, Background, "a Background")
    counts = Counter(chain(*_stems(sentences)))
    here, elsewhere = counts.total(), background.counts.total()
    ratios = {
        stem: round(log_likelihood_ratio(k, here, background.counts[stem], elsewhere), 6)
        for stem, k in counts.items()
        if k / here > background.counts[stem] / elsewhere
    }
    return {
        s: ratios[s] for s in sorted(ratios, key=lambda s: -ratios[s]) if ratios[s] > SIGNIFICANT
    }


def signature_scores(sentences: Sentences, background: Background) -> list[float]:
    """Give the share of each sentence's stems that are in the topic signature."""
    signature = topic_signature(sentences, background)
    return _mean_weights(_stems(sentences), dict.fromkeys(signature, 1.0))


def cosines(sentences: Sentences) -> np.ndarray:
    """Compare every two sentences, as tf-idf vectors of their stems."""
    if not any(stems := _stems(sentences)):
        return np.zeros((len(stems), len(stems)))
    X = BagOfWords("tfidf").fit_transform(stems)
    return (X @ X.T).toarray().round(9)


def centrality_scores(sentences: Sentences) -> list[float]:
    """Give each sentence its mean cosine with the others."""
    alike = cosines(sentences)
    return ((alike.sum(axis=1) - alike.diagonal()) / max(1, len(alike) - 1)).round(9).tolist()


def nuclearity_scores(document: Document) -> list[float]:
    """A unit loses a point for each satellite on its way to the root. Score a sentence's best."""
    check_kind(document, Document, "a Document")
    if not document.tree or document.tree.end != len(document.units):
        raise InputError("The document needs its units, and a discourse tree over them.")
    scores, pending = [-math.inf] * len(document.sentences), [(document.tree, 0)]
    for node, score in pending:
        pending += [(c, score - (role == "S")) for c, role in zip(node.children, node.nuclearity)]
        if not node.children:
            sentence = document.units[node.start].sentence
            scores[sentence] = max(scores[sentence], score)
    return scores
