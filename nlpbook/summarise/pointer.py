"""A pointer-generator: an encoder–decoder that can copy a word of its source."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from nlpbook.neural import Linear, Tensor, attention, concatenate, log, sigmoid, softmax, tanh
from nlpbook.neural.layers import Rng
from nlpbook.translation.encoder_decoder import BOUNDARY, UNKNOWN_NUMBER, EncoderDecoder

TINY = 1e-9  # keeps the logarithm finite


class Mixture(NamedTuple):
    """Each has the shape (texts, steps, …). `gate` is the chance of generating, not copying."""

    words: Tensor
    weights: Tensor
    gate: Tensor


class PointerGenerator(EncoderDecoder):
    """Numbers from `known` up stand for a source's own unknown words, which can only be copied."""

    def __init__(self, known: int, size: int, hidden: int, copies: bool, rng: Rng) -> None:
        super().__init__([known, known], size, hidden, True, 0.0, rng)
        self.known, self.copies, self.switch = known, copies, Linear(2 * hidden, 1, rng)

    def readable(self, numbers: Sequence[int]) -> list[int]:
        return [number if number < self.known else UNKNOWN_NUMBER for number in numbers]

    def mixture(self, sources: Sequence[list[int]], written: Sequence[list[int]]) -> Mixture:
        """Predict the word after the boundary, and after each of the words `written` so far."""
        source = self.encode([self.readable(numbers) for numbers in sources])
        previous = padded([[BOUNDARY, *self.readable(numbers)] for numbers in written])
        x = self.embed_target(previous.T)  # (steps, texts, size)
        summaries = source.summary * np.ones((len(x), 1, 1), x.value.dtype)
        h = self.decoder(concatenate([x, summaries])).swap(0, 1)
        context, weights = attention(self.query(h), source.states, source.states, source.real)
        joined = concatenate([h, context])
        words = softmax(self.output(tanh(self.combine(joined))))
        gate = (
            sigmoid(self.switch(joined)) if self.copies else Tensor(weights.value[..., :1] * 0 + 1)
        )
        return Mixture(words, weights, gate)

    def loss(
        self, sources: Sequence[list[int]], targets: Sequence[list[int]], rng: Rng | None = None
    ) -> Tensor:
        """P(word) = gate × P(generating it) + (1 − gate) × the attention on its occurrences."""
        words, weights, gate = self.mixture(sources, targets)
        wanted = padded([[*numbers, BOUNDARY] for numbers in targets], -1)  # (texts, steps)
        occurs = wanted[:, :, None] == padded(sources, -2)[:, None, :]
        unknown = wanted >= self.known
        texts, steps = np.indices(wanted.shape)
        generated = words[texts, steps, np.where(unknown, UNKNOWN_NUMBER, wanted)]
        # Writing <unk> earns nothing where the word could have been copied.
        generated = generated * ~(unknown & occurs.any(axis=2) & self.copies)
        p = gate[..., 0] * generated + (1 - gate[..., 0]) * (weights * occurs).sum(axis=2)
        return -(log(p + TINY) * (wanted >= 0)).sum() / int((wanted >= 0).sum())


def padded(rows: Sequence[list[int]], filler: int = BOUNDARY) -> np.ndarray:
    width = max(map(len, rows))
    return np.array([row + [filler] * (width - len(row)) for row in rows])
