"""Classifying by the labels of the most similar training examples."""

from typing import Self

import numpy as np

from nlpbook.classify.inputs import Classifier, Labels, Matrix, dot_products, squared_lengths
from nlpbook.core.checks import check_choice, check_whole

CELLS_AT_ONCE = 2_000_000  # to bound the memory


class NearestNeighbours(Classifier):
    """The `k` nearest examples vote, by "cosine" or "euclidean" distance. Earlier ones win ties."""

    def __init__(self, k: int = 5, metric: str = "cosine") -> None:
        self.k, self.metric = k, metric

    def fit(self, X: Matrix, y: Labels) -> Self:
        check_whole(self.k, "k", 1)
        check_choice(self.metric, "metric", ("cosine", "euclidean"))
        X, self._Y = self._begin(X, y)
        self._examples, self._lengths = X.copy(), squared_lengths(X)
        return self

    def _distances(self, X: Matrix) -> np.ndarray:
        dots, lengths = dot_products(X, self._examples), squared_lengths(X)[:, None]
        if self.metric == "euclidean":
            return lengths + self._lengths - 2 * dots
        return 1 - dots / np.sqrt(lengths * self._lengths).clip(min=1e-300)

    def _scores(self, X: Matrix) -> np.ndarray:
        k, batch = min(self.k, len(self._Y)), max(1, CELLS_AT_ONCE // len(self._Y))
        votes = []
        for first in range(0, X.shape[0], batch):
            distances = self._distances(X[first : first + batch]).round(10)
            edge = np.partition(distances, k - 1, axis=1)[:, k - 1, None]
            inside, on_edge = distances < edge, distances == edge
            places_left = k - inside.sum(axis=1, keepdims=True)
            nearest = inside | (on_edge & (on_edge.cumsum(axis=1, dtype=np.int32) <= places_left))
            votes.append(nearest @ self._Y / k)
        return np.vstack(votes)
