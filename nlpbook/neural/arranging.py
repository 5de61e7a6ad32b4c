"""Operations that join tensors, and that pick from them."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from nlpbook.core import InputError
from nlpbook.neural.sparse_rows import Gradient, collect, rows_of_product
from nlpbook.neural.tensor import Tensor


def concatenate(parts: Sequence[Tensor], axis: int = -1) -> Tensor:
    """Join tensors end to end."""
    ends = np.cumsum([part.shape[axis] for part in parts])
    joined = np.concatenate([part.value for part in parts], axis)
    return Tensor(joined, tuple(parts), lambda g: np.split(g, ends[:-1], axis))


def stack(parts: Sequence[Tensor]) -> Tensor:
    """Put tensors of one shape side by side, along a new first axis."""
    return Tensor(np.stack([part.value for part in parts]), tuple(parts), list)


def maximum(x: Tensor, axis: int) -> Tensor:
    """Take the largest value along an axis. Of equal values, the first gets the gradient."""

    def rule(g: np.ndarray) -> tuple[np.ndarray]:
        whole = np.zeros(x.shape, g.dtype)
        winners = x.value.argmax(axis, keepdims=True)
        np.put_along_axis(whole, winners, np.expand_dims(g, axis), axis)
        return (whole,)

    return Tensor(x.value.max(axis), (x,), rule)


def as_numbers(numbers: ArrayLike, count: int, what: str) -> np.ndarray:
    """Check that each of `numbers` picks one of `count` things. NumPy would let −1 pass."""
    array = np.asarray(numbers)
    if array.size and (array.dtype.kind not in "iu" or array.min() < 0 or array.max() >= count):
        raise InputError(f"{what} must be whole numbers from 0 to {count - 1:,}.")
    return array if array.size else array.astype(int)


def lookup(table: Tensor, numbers: ArrayLike) -> Tensor:
    """Pick rows of a matrix. The gradient holds only those rows, so a large table costs little."""
    picked, (height, width) = as_numbers(numbers, len(table), "Row numbers"), table.shape
    return Tensor(
        table.value.take(picked, axis=0),
        (table,),
        lambda g: (collect(picked.ravel(), g.reshape(-1, width), height),),
    )


def sparse_product(X: sparse.csr_array, table: Tensor) -> Tensor:
    """Compute X @ table for a constant sparse X, such as bags of words."""
    X = X.astype(table.value.dtype, copy=False)
    return Tensor(X @ table.value, (table,), lambda g: (rows_of_product(X, g),))


def chosen_dots(left: Tensor, table: Tensor, counts: np.ndarray, numbers: np.ndarray) -> Tensor:
    """Compute a few entries of left @ tableᵀ, in one vector.

    Row 0 of `left` meets the first `counts[0]` of the table's rows `numbers`, row 1 the next
    `counts[1]`, and so on.
    """

    def rule(g: np.ndarray) -> tuple[Gradient, Gradient]:
        starts = np.concatenate([[0], counts.cumsum()])
        spread = sparse.csr_array((g, numbers, starts), (len(left), len(table)))
        return spread @ table.value, rows_of_product(spread, left.value)

    dots = np.einsum("nd,nd->n", left.value.repeat(counts, 0), table.value.take(numbers, 0))
    return Tensor(dots, (left, table), rule)
