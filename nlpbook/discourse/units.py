"""Cutting sentences into elementary discourse units, which are roughly clauses."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Self

from nlpbook.classify import AveragedPerceptron
from nlpbook.core import Document, Sentence, Span
from nlpbook.core.checks import check_fitted
from nlpbook.core.document import as_documents
from nlpbook.sequence.features import near


def boundary_features(s: Sentence) -> list[list[str]]:
    """Describe the place before each word but the first."""
    first, last = list(range(len(s))), list(range(len(s)))  # the ends of each word's phrase
    for k in range(len(s)):
        above = k
        for _ in range(len(s)):
            if (above := s.heads[above] - 1) < 0:
                break
            first[above], last[above] = min(first[above], k), max(last[above], k)
    rows = []
    for k in range(1, len(s)):
        word, before = near(s.words, k), near(s.words, k - 1)
        tags = [near(s.xpos, k + d) for d in (-1, 0, 1)]
        edges = [("opens", j) for j in range(k, len(s)) if first[j] == k]
        edges += [("closes", j) for j in range(k) if last[j] == k - 1]
        phrases = [f"{edge} {s.labels[j]}" for edge, j in edges]
        rows.append(
            ["bias", f"word {word}", f"before {before}", f"tags {tags[:2]}", f"next {tags[1:]}"]
            + [f"{phrase} {s.xpos[j]}" for phrase, (_, j) in zip(phrases, edges)]
            + [f"{phrase} {extra}" for phrase in phrases for extra in ("", word, f"< {before}")]
        )
    return rows


class UnitSegmenter:
    """A perceptron decides at every word whether a new unit begins."""

    def __init__(self, epochs: int = 4, seed: int = 0) -> None:
        self.epochs, self.seed = epochs, seed

    def fit(self, documents: Sequence[Document]) -> Self:
        examples, labels = [], []
        for document in as_documents(documents, "units"):
            starts = {(unit.sentence, unit.start) for unit in document.units}
            for n, sentence in enumerate(document.sentences):
                examples += boundary_features(sentence)
                labels += ["yes" if (n, k) in starts else "no" for k in range(1, len(sentence))]
        self.model_ = AveragedPerceptron(self.epochs, seed=self.seed).fit(examples, labels)
        return self

    def predict(self, documents: Sequence[Document]) -> list[list[Span]]:
        check_fitted(self, "model_")
        return [
            [unit for n, sentence in enumerate(d.sentences) for unit in self._cut(n, sentence)]
            for d in as_documents(documents)
        ]

    def _cut(self, number: int, sentence: Sentence) -> list[Span]:
        answers = self.model_.predict(boundary_features(sentence))
        starts = [k for k, answer in enumerate(answers, 1) if answer == "yes"]
        return [Span(number, *ends) for ends in pairwise([0, *starts, len(sentence)])]
