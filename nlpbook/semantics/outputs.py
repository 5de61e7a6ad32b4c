"""Word2vec's three ways of scoring a guess at a word.

Each loss takes `hidden` vectors (rows, size) and the `targets` (rows, places) that they should
predict. Only the targets marked `real` count.
"""

import numpy as np

from nlpbook.neural import (
    Layer,
    Tensor,
    binary_cross_entropy,
    chosen_dots,
    concatenate,
    log_softmax,
    lookup,
    softplus,
)
from nlpbook.neural.layers import Rng, zeros
from nlpbook.semantics.huffman import HuffmanTree

GROUP, POOL = 32, 48


class Output(Layer):
    def __init__(self, counts: np.ndarray, size: int) -> None:
        self.table = zeros(len(counts), size)

    def loss(self, hidden: Tensor, targets: np.ndarray, real: np.ndarray, rng: Rng) -> Tensor:
        raise NotImplementedError


class FullSoftmax(Output):
    """The exact output layer, which scores every word of the vocabulary."""

    def loss(self, hidden: Tensor, targets: np.ndarray, real: np.ndarray, rng: Rng) -> Tensor:
        log_p = log_softmax(hidden @ self.table.swap())  # (rows, the whole vocabulary)
        return -log_p[real.nonzero()[0], targets[real]].sum()


class HierarchicalSoftmax(Output):
    """The table has a vector for each fork of the tree."""

    def __init__(self, counts: np.ndarray, size: int) -> None:
        super().__init__(counts[1:], size)
        self.tree = HuffmanTree(counts)

    def loss(self, hidden: Tensor, targets: np.ndarray, real: np.ndarray, rng: Rng) -> Tensor:
        passed = self.tree.real[targets] & real[:, :, None]  # (rows, places, depth)
        forks, turns = self.tree.forks[targets][passed], self.tree.turns[targets][passed]
        scores = chosen_dots(hidden, self.table, passed.sum(axis=(1, 2)), forks)
        return binary_cross_entropy(scores, turns).sum()


class NegativeSampling(Output):
    """Noise words are drawn in proportion to their counts to the power ¾.

    Each GROUP of rows shares a `pool` of them, weighted to count as `negatives` for each target.
    """

    def __init__(self, counts: np.ndarray, size: int, negatives: int, pool: int = POOL) -> None:
        super().__init__(counts, size)
        self.ends, self.negatives, self.pool = np.cumsum(counts**0.75), negatives, pool

    def draw(self, rng: Rng, groups: int) -> np.ndarray:
        """One draw from each equal slice of the distribution leaves less to chance."""
        draws = groups * self.pool
        points = (np.arange(draws) + rng.random(draws)) * (self.ends[-1] / draws)
        return rng.permutation(self.ends[:-1].searchsorted(points)).reshape(groups, self.pool)

    def loss(self, hidden: Tensor, targets: np.ndarray, real: np.ndarray, rng: Rng) -> Tensor:
        pairs = real.sum(axis=1)
        genuine = chosen_dots(hidden, self.table, pairs, targets[real])
        rows, weights = _in_groups(hidden, pairs * self.negatives / self.pool)
        noise = rows @ lookup(self.table, self.draw(rng, len(rows))).swap()  # (groups, GROUP, pool)
        return softplus(-genuine).sum() + (softplus(noise).sum(axis=2) * weights).sum()


def _in_groups(hidden: Tensor, weights: np.ndarray) -> tuple[Tensor, np.ndarray]:
    """Fill up the last group with rows that have no weight."""
    spare, size = -len(hidden) % GROUP, hidden.shape[1]
    if spare:
        hidden = concatenate([hidden, hidden.match(np.zeros((spare, size)))], axis=0)
    return hidden.reshape(-1, GROUP, size), np.pad(weights, (0, spare)).reshape(-1, GROUP)
