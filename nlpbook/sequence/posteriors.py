"""Forward–backward: how likely each tag is at each word, given the whole sentence."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from nlpbook.core.logspace import logsumexp
from nlpbook.sequence.chain import Chain
from nlpbook.sequence.decoding import checked_words, dead_end, forward
from nlpbook.sequence.lattice import Lattice


def backward(hmm: Chain, words: Sequence[str]) -> np.ndarray:
    """`beta[t, i]` is the log probability of the words after `t`, if word `t` has the tag `i`."""
    words = checked_words(hmm, words)
    emission = hmm.log_emissions(words)
    beta = np.zeros_like(emission)
    for t in reversed(range(len(words) - 1)):
        departures = hmm.log_transition + emission[t + 1] + beta[t + 1]  # (from, to)
        beta[t] = logsumexp(departures, axis=1)
    return beta


@dataclass(frozen=True, eq=False, repr=False)
class Posteriors:
    """The forward lattice, the backward scores, and `gamma[t, j]`: P(word `t` has tag `j`)."""

    forward: Lattice
    beta: np.ndarray
    gamma: np.ndarray

    @property
    def path(self) -> list[str]:
        """The likeliest tag of each word by itself."""
        return [self.forward.hmm.tags[j] for j in self.gamma.round(12).argmax(axis=1)]

    def pairs(self, t: int) -> np.ndarray:
        """Give P(word `t` has tag i and the next word has tag j), as (i, j)."""
        hmm, alpha = self.forward.hmm, self.forward.scores
        onward = hmm.log_emissions(self.forward.words)[t + 1] + self.beta[t + 1]
        return np.exp(alpha[t, :, None] + hmm.log_transition + onward - self.forward.log_prob)

    def __repr__(self) -> str:
        return f"Posteriors({' '.join(map(str, self.path))})"


def forward_backward(hmm: Chain, words: Sequence[str]) -> Posteriors:
    """Run both passes, which together give each tag's posterior at each word."""
    lattice = forward(hmm, words)
    alpha, beta = lattice.scores, backward(hmm, lattice.words)
    if lattice.log_prob == -np.inf:
        raise dead_end(hmm, lattice.words, int(np.isinf(alpha).all(axis=1).argmax()), "Every path")
    return Posteriors(lattice, beta, np.exp(alpha + beta - lattice.log_prob))
