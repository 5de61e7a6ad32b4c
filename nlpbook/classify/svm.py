"""Support vector machines, trained in the dual: one example's weight `alpha[i]` at a time.

Both minimise ½‖w‖² + C × the sum of hinge losses. The bias is the weight of a constant feature,
so it is penalised too. With more than two classes, each is set against the rest.
"""

from collections.abc import Callable
from typing import Self

import numpy as np
from scipy import sparse

from nlpbook.classify.inputs import (
    Classifier,
    Labels,
    LinearClassifier,
    Matrix,
    dot_products,
    squared_lengths,
)
from nlpbook.core.checks import check_choice, check_fitted, check_positive, check_size, check_whole
from nlpbook.core.randomness import numpy_rng

MAX_KERNEL_EXAMPLES = 10_000  # the kernel of every pair is kept
BATCH = 1_000
TOLERANCE = 1e-3  # stop when no example's margin moves by more than this in an epoch


def _one_against_rest(Y: np.ndarray, train: Callable[[np.ndarray], np.ndarray]) -> np.ndarray:
    if Y.shape[1] == 2:
        second = train(2 * Y[:, 1] - 1)
        return np.column_stack([np.zeros_like(second), second])
    return np.column_stack([train(2 * column - 1) for column in Y.T])


class LinearSVM(LinearClassifier):
    """Keeps w = Σ alpha[i] y[i] x[i], so that an update touches only one example's features."""

    def __init__(self, C: float = 1.0, epochs: int = 10, seed: int = 0) -> None:
        self.C, self.epochs, self.seed = C, epochs, seed

    def fit(self, X: Matrix, y: Labels) -> Self:
        check_positive(self.C, "C")
        check_whole(self.epochs, "epochs", 1)
        X, Y = self._begin(X, y)
        X = sparse.hstack([sparse.csr_array(X), np.ones((len(Y), 1))], format="csr")
        theta = _one_against_rest(Y, lambda signs: self._train(X, signs))
        self.weights_, self.bias_ = theta[:-1], theta[-1]
        return self

    def _train(self, X: sparse.csr_array, y: np.ndarray) -> np.ndarray:
        cuts, lengths = X.indptr[1:-1], squared_lengths(X)
        rows = list(zip(np.split(X.indices.astype(np.intp), cuts), np.split(X.data, cuts)))
        w, alpha, rng = np.zeros(X.shape[1]), np.zeros(len(y)), numpy_rng(self.seed)
        for _ in range(self.epochs):
            before, margins = alpha.copy(), y * (X @ w)
            can_move = np.where(margins < 1, alpha < self.C, alpha > 0)  # most rest on a bound
            for i in rng.permutation(np.flatnonzero(can_move)).tolist():
                (features, x), old, sign = rows[i], alpha.item(i), y.item(i)
                shortfall = 1 - sign * float(x.dot(touched := w.take(features)))
                best = min(max(old + shortfall / lengths.item(i), 0), self.C)
                if best != old:
                    w[features] = touched + (best - old) * sign * x
                    alpha[i] = best
            if (abs(alpha - before) * lengths).max() < TOLERANCE:
                break
        return w


class KernelSVM(Classifier):
    """Scores x by Σ alpha[i] y[i] (K(x[i], x) + 1), over the examples in `support_`.

    `kernel` is "rbf", exp(−gamma ‖x − z‖²); "polynomial", (gamma x·z + 1)^degree; or "linear".
    By default, `gamma` is 1 over the mean squared distance of the examples from their centre.
    """

    def __init__(
        self,
        kernel: str = "rbf",
        C: float = 1.0,
        gamma: float | None = None,
        degree: int = 2,
        epochs: int = 50,
        seed: int = 0,
    ) -> None:
        self.kernel, self.C, self.gamma, self.degree = kernel, C, gamma, degree
        self.epochs, self.seed = epochs, seed

    def similarity(self, A: Matrix, B: Matrix) -> np.ndarray:
        """Give the kernel of each row of `A` with each row of `B`."""
        check_fitted(self, "gamma_")
        dots = dot_products(A, B)
        if self.kernel == "polynomial":
            return (self.gamma_ * dots + 1) ** self.degree
        if self.kernel == "rbf":
            distances = squared_lengths(A)[:, None] + squared_lengths(B) - 2 * dots
            return np.exp(-self.gamma_ * distances.clip(min=0))
        return dots

    def fit(self, X: Matrix, y: Labels) -> Self:
        check_choice(self.kernel, "kernel", ("rbf", "polynomial", "linear"))
        check_positive(self.C, "C")
        check_whole(self.degree, "degree", 1, 10)
        check_whole(self.epochs, "epochs", 1)
        X, Y = self._begin(X, y)
        check_size(len(Y), MAX_KERNEL_EXAMPLES, "examples for a kernel (LinearSVM takes more)")
        spread = round(squared_lengths(X).mean() - (X.mean(axis=0) ** 2).sum(), 12)
        self.gamma_ = 1 / (spread or 1) if self.gamma is None else self.gamma
        check_positive(self.gamma_, "gamma")
        gram = np.empty((len(Y), len(Y)))
        for first in range(0, len(Y), BATCH):
            gram[first : first + BATCH] = self.similarity(X[first : first + BATCH], X) + 1
        votes = _one_against_rest(Y, lambda signs: self._train(gram, signs))
        self.support_ = np.flatnonzero(votes.any(axis=1))
        self._examples, self._votes = X[self.support_], votes[self.support_]
        return self

    def _train(self, gram: np.ndarray, y: np.ndarray) -> np.ndarray:
        """Give alpha × y. Clipped to its bounds, each update puts one example on its margin."""
        votes, rng = np.zeros(len(y)), numpy_rng(self.seed)
        for _ in range(self.epochs):
            before = votes.copy()
            for i in rng.permutation(len(y)):
                shortfall = 1 - y[i] * (gram[i] @ votes)
                alpha = y[i] * votes[i] + shortfall / gram[i, i]
                votes[i] = y[i] * min(max(alpha, 0), self.C)
            if (abs(votes - before) * gram.diagonal()).max() < TOLERANCE:
                break
        return votes

    def _scores(self, X: Matrix) -> np.ndarray:
        batches = (X[first : first + BATCH] for first in range(0, X.shape[0], BATCH))
        return np.vstack([(self.similarity(B, self._examples) + 1) @ self._votes for B in batches])
