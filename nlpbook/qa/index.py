"""An inverted index, ranked by tf-idf or by BM25."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from nlpbook.core import InputError
from nlpbook.core.checks import (
    as_list,
    check_choice,
    check_not_negative,
    check_probability,
    check_whole,
)
from nlpbook.text import content_stems, lowercase_words


def terms(text: str) -> list[str]:
    """Give the stems of a text's words, without stop words."""
    return content_stems(lowercase_words(text))


class Hit(NamedTuple):
    """The number of a text, and its score for a question."""

    number: int
    score: float


class InvertedIndex:
    """`postings[term]` has the numbers of the texts that hold the term, and its counts in them."""

    def __init__(self, texts: Sequence[str], k1: float = 1.2, b: float = 0.75) -> None:
        check_not_negative(k1, "k1")
        check_probability(b, "b")
        self.texts, self.k1, self.b = as_list(texts, "texts"), k1, b
        found = defaultdict(list)
        for number, text in enumerate(self.texts):
            for term, count in Counter(terms(text)).items():
                found[term].append((number, count))
        if not found:
            raise InputError(
                "There is nothing to index: no text has a word that is not a stop word."
            )
        self.postings = {term: np.array(rows).T for term, rows in found.items()}
        lengths, squares = np.zeros((2, len(self.texts)))
        for numbers, counts in self.postings.values():
            lengths[numbers] += counts
            squares[numbers] += self._log_weights(counts) ** 2
        self.relative_lengths, self.norms = lengths / lengths.mean(), np.sqrt(squares)

    def _log_weights(self, counts: np.ndarray) -> np.ndarray:
        return (1 + np.log(counts)) * math.log(len(self.texts) / len(counts))

    def overlap(self, numbers: np.ndarray, counts: np.ndarray) -> np.ndarray:
        return np.ones(len(numbers))

    def tfidf(self, numbers: np.ndarray, counts: np.ndarray) -> np.ndarray:
        """Give one term's part of the cosine, less the question's length, which is a constant."""
        idf = math.log(len(self.texts) / len(numbers))
        return idf * self._log_weights(counts) / self.norms[numbers].clip(min=1e-12)

    def bm25(self, numbers: np.ndarray, counts: np.ndarray) -> np.ndarray:
        """Give one term's score in each text that holds it."""
        idf = math.log(1 + (len(self.texts) - len(numbers) + 0.5) / (len(numbers) + 0.5))
        half_way = self.k1 * (1 - self.b + self.b * self.relative_lengths[numbers])
        return idf * counts * (self.k1 + 1) / (counts + half_way)

    def search(self, question: str, count: int = 5, ranking: str = "bm25") -> list[Hit]:
        """Give the best texts that share a term with the question. A tie goes to the earlier."""
        check_whole(count, "count", 1)
        check_choice(ranking, "ranking", ("bm25", "tfidf", "overlap"))
        scores = np.zeros(len(self.texts))
        for term in dict.fromkeys(terms(question)):
            if term in self.postings:
                numbers, counts = self.postings[term]
                scores[numbers] += getattr(self, ranking)(numbers, counts)
        matches = np.flatnonzero(scores)
        best = matches[np.argsort(-scores[matches].round(9), kind="stable")[:count]]
        return [Hit(int(number), float(scores[number])) for number in best]
