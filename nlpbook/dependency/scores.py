"""Tables of arc scores: `scores[head, dependent]`, where 0 is the root and −∞ forbids an arc."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from nlpbook.core import InputError
from nlpbook.core.checks import check_size
from nlpbook.core.errors import excerpt
from nlpbook.dependency.trees import MAX_WORDS

LARGEST = 1e100


class NoTree(InputError):
    """The arcs that are allowed do not make a tree."""


def as_scores(scores: Any) -> np.ndarray:
    """Copy a table, forbidding the arcs into the root and from a word to itself."""
    try:
        table = np.array(scores, dtype=float)
    except (TypeError, ValueError):
        raise InputError(
            f"Expected a square table of numbers, but got {excerpt(scores)}."
        ) from None
    if table.ndim != 2 or table.shape[0] != table.shape[1] or len(table) < 2:
        raise InputError(
            f"The scores need a row and a column for the root and for each word, but their shape "
            f"is {table.shape}."
        )
    check_size(len(table) - 1, MAX_WORDS, "words")
    table[:, 0] = -np.inf
    np.fill_diagonal(table, -np.inf)
    if (bad := ~(abs(table) < LARGEST) & (table != -np.inf)).any():
        head, dependent = np.argwhere(bad)[0]
        raise InputError(
            f"The arc {head} → {dependent} scores {table[head, dependent]}. Give an ordinary "
            "number, or −∞ to forbid it."
        )
    return table


def tree_score(scores: np.ndarray, heads: Sequence[int]) -> float:
    return float(scores[heads, np.arange(1, len(heads) + 1)].sum())


@dataclass(frozen=True, eq=False, repr=False)
class ScoredTree:
    """A list of heads, with its score."""

    heads: list[int]
    score: float

    def __repr__(self) -> str:
        return f"{type(self).__name__}(heads={self.heads}, score={self.score:.6g})"
