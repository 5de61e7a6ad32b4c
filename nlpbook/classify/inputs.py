"""Checking the matrices and labels that every classifier takes."""

from collections.abc import Hashable, Sequence
from typing import Any, TypeAlias

import numpy as np
from scipy import sparse

from nlpbook.core import InputError
from nlpbook.core.checks import as_list, check_fitted, check_same_length, check_size
from nlpbook.core.errors import excerpt

MAX_CLASSES = 1_000
MAX_VALUE = 1e50
COMMON_SHARE = 0.1  # a feature is common if more than this share of the examples have it

Matrix: TypeAlias = Any  # (examples, features): rows of numbers, dense or sparse
Labels: TypeAlias = Sequence[Hashable]


def as_matrix(X: Matrix, features: int | None = None) -> Matrix:
    """Give `X` as an array of floats, or as a sparse array in rows. It may share X's memory."""
    if sparse.issparse(X):
        matrix = sparse.csr_array(X, dtype=float)
        if not matrix.has_canonical_format:
            matrix = matrix.copy()
            matrix.sum_duplicates()
    else:
        try:
            matrix = np.asarray(X, dtype=float)
        except (TypeError, ValueError):
            raise InputError(
                f"Expected a list of equally long rows of numbers, but got {excerpt(X)}. "
                "Turn words into numbers with BagOfWords first."
            ) from None
        if matrix.shape == (0,):
            matrix = matrix.reshape(0, features or 0)
    if matrix.ndim != 2:
        raise InputError(f"X must have one row for each example, but its shape is {matrix.shape}.")
    values = matrix.data if sparse.issparse(matrix) else matrix
    if not -MAX_VALUE < values.min(initial=0) <= values.max(initial=0) < MAX_VALUE:
        raise InputError(f"X holds a value that is missing or infinite, or beyond {MAX_VALUE}.")
    if features is not None and matrix.shape[1] != features:
        raise InputError(
            f"The model was trained on {features:,} features, but X has {matrix.shape[1]:,}. "
            "Use the same BagOfWords for both."
        )
    return matrix


def as_labels(labels: Labels) -> list[Any]:
    labels = labels.tolist() if isinstance(labels, np.ndarray) and labels.ndim == 1 else labels
    if set(map(type, values := as_list(labels, "labels"))) <= {str, int, bool}:
        return values
    values = [y.item() if isinstance(y, np.generic) else y for y in values]
    for number, label in enumerate(values, 1):
        if not isinstance(label, str | int | float | tuple) or label != label:
            raise InputError(f"Label {number} is {excerpt(label)}: give a string or a number.")
    return values


def in_order(labels: Labels) -> list[Any]:
    """List the distinct labels, sorted."""
    try:
        return sorted(set(labels))
    except TypeError:
        raise InputError("The labels mix strings and numbers: use one kind.") from None


def dense(matrix: Matrix) -> np.ndarray:
    return matrix.toarray() if sparse.issparse(matrix) else matrix


def dot_products(A: Matrix, B: Matrix) -> np.ndarray:
    """Give A Bᵀ. A few common words make most of the work, and go quicker as dense columns."""
    if not (sparse.issparse(A) and sparse.issparse(B)):
        return A @ B.T
    common = np.bincount(B.indices, minlength=B.shape[1]) > COMMON_SHARE * B.shape[0]
    dots = dense(A[:, common]) @ dense(B[:, common]).T
    dots += dense(A[:, ~common] @ B[:, ~common].T)
    return dots


def squared_lengths(X: Matrix) -> np.ndarray:
    return (X * X).sum(axis=1)


class Classifier:
    """What all classifiers of vectors share. Each gives its own `fit` and `_scores`."""

    def _begin(self, X: Matrix, y: Labels) -> tuple[Matrix, np.ndarray]:
        """Check the training data. Give X, and Y with a 1 in the column of each row's class."""
        X, y = as_matrix(X), as_labels(y)
        check_same_length(range(X.shape[0]), y, "rows in X", "labels")
        if not y or not X.shape[1]:
            raise InputError("There is nothing to learn from: X has no rows, or no features.")
        classes = in_order(y)
        check_size(len(classes), MAX_CLASSES, "classes")
        self.classes_, self.width_ = classes, X.shape[1]
        number = {label: k for k, label in enumerate(classes)}
        return X, np.eye(len(classes))[[number[label] for label in y]]

    def _scores(self, X: Matrix) -> np.ndarray:
        raise NotImplementedError

    def scores(self, X: Matrix) -> np.ndarray:
        """Score every class for every row, with the columns in the order of `classes_`."""
        check_fitted(self, "classes_")
        X = as_matrix(X, self.width_)
        return self._scores(X) if X.shape[0] else np.empty((0, len(self.classes_)))

    def predict(self, X: Matrix) -> list[Any]:
        """Give each row its best class. A tie goes to the class that sorts first."""
        return [self.classes_[k] for k in self.scores(X).round(10).argmax(axis=1).tolist()]


class LinearClassifier(Classifier):
    """A classifier whose scores are `X @ weights_ + bias_`."""

    weights_: np.ndarray  # (features, classes)
    bias_: np.ndarray  # (classes,)

    def _scores(self, X: Matrix) -> np.ndarray:
        return X @ self.weights_ + self.bias_
