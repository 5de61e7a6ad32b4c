"""Forward–backward on many sentences at once, for training.

The recurrence is that of `forward_backward`. In place of logarithms, each column is rescaled to sum
to 1, so a step for all the sentences is one product of matrices.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from nlpbook.core import InputError


class Batch:
    """Orders the tokens by position: all first words, all second words, and so on.

    Longer sentences come first, so those that go on are always the first rows of a position.
    Row `r` is token `tokens[r]` of the sentences laid end to end.
    """

    def __init__(self, lengths: Sequence[int]) -> None:
        sizes = np.array(lengths)
        ranked = np.argsort(-sizes, kind="stable")
        starts = (sizes.cumsum() - sizes)[ranked]
        alive = len(sizes) - np.bincount(sizes).cumsum()[:-1]
        self.tokens = np.concatenate([starts[:count] + t for t, count in enumerate(alive)])
        self.sentences = np.concatenate([ranked[:count] for count in alive])
        self.positions = [slice(*ends) for ends in pairwise([0, *alive.cumsum().tolist()])]
        # Each position but the first, after the rows that lead into it.
        self.steps = [
            (slice(a.start, a.start + b.stop - b.start), b) for a, b in pairwise(self.positions)
        ]


class Expectations(NamedTuple):
    log_total: float  # the sum over sentences of log Σ paths
    gamma: np.ndarray  # (rows, tags)
    transitions: np.ndarray  # (tags + 1, tags): expected counts, with the start as the last row


def expectations(batch: Batch, transitions: np.ndarray, emission: np.ndarray) -> Expectations:
    """Take plain factors, not logarithms: `emission` has a row for each row of the batch."""
    start, moves = transitions[-1], transitions[:-1]
    alpha, scale = np.empty_like(emission), np.empty((len(emission), 1))
    for before, here in [(None, batch.positions[0]), *batch.steps]:
        column = (start if before is None else alpha[before] @ moves) * emission[here]
        scale[here] = column.sum(axis=1, keepdims=True)
        if not scale[here].all():
            sentence = batch.sentences[here][scale[here].argmin()]
            raise InputError(
                f"Sentence {sentence + 1} has probability 0 at word "
                f"{batch.positions.index(here) + 1}: no tag can be reached there that emits it."
            )
        alpha[here] = column / scale[here]

    beta, pairs = np.ones_like(emission), np.zeros_like(moves)
    for before, here in reversed(batch.steps):
        onward = emission[here] * beta[here] / scale[here]
        beta[before] = onward @ moves.T
        pairs += alpha[before].T @ onward
    gamma = np.multiply(alpha, beta, out=alpha)
    counts = np.vstack([pairs * moves, gamma[batch.positions[0]].sum(axis=0)])
    return Expectations(float(np.log(scale).sum()), gamma, counts)
