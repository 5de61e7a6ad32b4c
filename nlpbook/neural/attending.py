"""Attention: every position takes a weighted mean of the positions that it finds relevant."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from nlpbook.core import InputError
from nlpbook.core.checks import as_words, check_whole
from nlpbook.neural.activations import softmax
from nlpbook.neural.layers import Layer, Linear, Rng
from nlpbook.neural.tensor import Tensor

MAX_POSITIONS, MAX_SIZE = 10_000, 4_096


def attention(
    queries: Tensor, keys: Tensor, values: Tensor, allowed: np.ndarray | None = None
) -> tuple[Tensor, Tensor]:
    """Give the outputs and the weights. Query i may use key j only where `allowed[i, j]`."""
    scores = queries @ keys.swap() / math.sqrt(keys.shape[-1])  # (…, queries, keys)
    if allowed is not None:
        if not allowed.any(axis=-1).all():
            raise InputError("The mask leaves a query with nothing to attend to.")
        scores = scores + np.where(allowed, 0, -np.inf)
    weights = softmax(scores)
    return weights @ values, weights


def causal_mask(length: int) -> np.ndarray:
    """Allow each position to see itself and those before it."""
    return np.tri(length, dtype=bool)


def sinusoids(length: int, size: int) -> np.ndarray:
    """Give each position a vector of sines and cosines, with ever longer waves."""
    check_whole(length, "length", 1, MAX_POSITIONS)
    check_whole(size, "size", 1, MAX_SIZE)
    angles = np.arange(length)[:, None] / 10_000 ** (np.arange(size) // 2 * 2 / size)
    return np.where(np.arange(size) % 2, np.cos(angles), np.sin(angles))


class MultiHeadAttention(Layer):
    """Several narrow attentions side by side, joined by a linear layer."""

    def __init__(self, size: int, heads: int, rng: Rng | None) -> None:
        check_whole(heads, "heads", 1)
        self.query, self.key, self.value, self.output = (Linear(size, size, rng) for _ in range(4))
        if size % heads:
            raise InputError(f"A size of {size} cannot be shared equally among {heads} heads.")
        self.heads = heads

    def __call__(self, x: Tensor, allowed: np.ndarray | None = None) -> tuple[Tensor, Tensor]:
        """From x (batch, time, size) to the like, and the weights (batch, heads, time, time)."""
        q, k, v = (
            project(x)
            .reshape(*x.shape[:2], self.heads, -1)
            .swap(1, 2)  # (batch, heads, time, part)
            for project in (self.query, self.key, self.value)
        )
        mixed, weights = attention(q, k, v, allowed)
        return self.output(mixed.swap(1, 2).reshape(*x.shape)), weights


@dataclass(frozen=True, eq=False, repr=False)
class Attending:
    """One head of self-attention. Each array has a row for each word."""

    words: list[str]
    queries: np.ndarray
    keys: np.ndarray
    values: np.ndarray
    allowed: np.ndarray
    weights: np.ndarray
    outputs: np.ndarray

    def __repr__(self) -> str:
        return f"Attending({len(self.words)} words)"


def attend(
    words: Sequence[str],
    queries: ArrayLike,
    keys: ArrayLike,
    values: ArrayLike,
    causal: bool = False,
) -> Attending:
    """Run `attention` on one sentence, with a vector of each kind for each word."""
    words, (q, k, v) = as_words(words, limit=1_000), map(Tensor, (queries, keys, values))
    for name, given in {"queries": q, "keys": k, "values": v}.items():
        if given.ndim != 2 or len(given) != len(words) or not given.value.size:
            raise InputError(f"The {name} need one vector for each of the {len(words)} words.")
        if not (abs(given.value) < 1e9).all():
            raise InputError(f"The {name} hold a number that is missing, or beyond a billion.")
    if q.shape != k.shape:
        raise InputError("Queries and keys must be equally long, to have a dot product.")
    allowed = causal_mask(len(words)) | (not causal)
    outputs, weights = attention(q, k, v, allowed)
    copies = q.value.copy(), k.value.copy(), v.value.copy()
    return Attending(words, *copies, allowed, weights.value, outputs.value)
