"""Logistic regression on examples that are lists of named features."""

from collections.abc import Sequence
from typing import Any, Self

import numpy as np

from nlpbook.classify.bag_of_words import BagOfWords
from nlpbook.classify.inputs import Labels
from nlpbook.classify.logistic import LogisticRegression
from nlpbook.core.checks import check_fitted

Examples = Sequence[Sequence[str]]


class FeatureClassifier:
    """A feature is there or it is not. One that training did not meet is ignored."""

    def __init__(self, l2: float = 1.0) -> None:
        self.l2 = l2

    def fit(self, examples: Examples, labels: Labels) -> Self:
        self.columns_ = BagOfWords("binary").fit(examples)
        self.model_ = LogisticRegression(self.l2).fit(self.columns_.transform(examples), labels)
        return self

    def predict(self, examples: Examples) -> list[Any]:
        check_fitted(self, "model_")
        return self.model_.predict(self.columns_.transform(examples))

    def probability(self, examples: Examples, label: Any = True) -> np.ndarray:
        """Give each example's probability of having this label."""
        check_fitted(self, "model_")
        p = self.model_.probabilities(self.columns_.transform(examples))
        return (p @ self._is(label)).round(9)

    def weights(self, label: Any = True) -> dict[str, float]:
        """Give the features' weights for this label, highest first."""
        check_fitted(self, "model_")
        column = (self.model_.weights_ @ self._is(label)).round(6).tolist()
        return dict(sorted(zip(self.columns_.vocabulary_, column), key=lambda pair: -pair[1]))

    def _is(self, label: Any) -> np.ndarray:
        return np.array([known == label for known in self.model_.classes_])
