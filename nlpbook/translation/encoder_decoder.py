"""The network of neural translation: one LSTM reads, and another writes."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from nlpbook.neural import (
    LSTM,
    Embedding,
    Layer,
    Linear,
    Tensor,
    attention,
    concatenate,
    cross_entropy,
    dropout,
    lookup,
    tanh,
)
from nlpbook.neural.layers import Rng
from nlpbook.neural.padding import Padding

UNKNOWN_NUMBER, BOUNDARY = 0, 1  # the boundary both begins and ends a target sentence


class Encoded(NamedTuple):
    states: Tensor  # (sentences, words, hidden), padded
    real: np.ndarray  # (sentences, 1, words)
    summary: Tensor  # (sentences, hidden)


class EncoderDecoder(Layer):
    """Reads a source with two LSTMs, and writes a target with a third."""

    def __init__(
        self, words: Sequence[int], size: int, hidden: int, attends: bool, rate: float, rng: Rng
    ) -> None:
        self.attends, self.rate = attends, rate
        self.embed_source, self.embed_target = (Embedding(count, size, rng, 0.3) for count in words)
        self.forward, self.backward = (LSTM(size, hidden // 2, rng) for _ in range(2))
        self.decoder, self.query = LSTM(size + hidden, hidden, rng), Linear(hidden, hidden, rng)
        self.combine, self.output = Linear(2 * hidden, size, rng), Linear(size, words[1], rng)

    def encode(self, sources: Sequence[list[int]], rng: Rng | None = None) -> Encoded:
        lengths = np.array(list(map(len, sources)))
        x = dropout(self.embed_source(np.concatenate(sources)), self.rate, rng)
        ahead, behind = (
            self.forward.over(x, lengths),
            self.backward.over(x, lengths, backwards=True),
        )
        ends = lengths.cumsum()
        summary = concatenate([lookup(ahead, ends - 1), lookup(behind, ends - lengths)])
        states = Padding.of(lengths).spread(concatenate([ahead, behind])).swap(0, 1)
        return Encoded(states, np.arange(lengths.max()) < lengths[:, None, None], summary)

    def consult(self, h: Tensor, source: Encoded) -> tuple[Tensor, np.ndarray | None]:
        """Join the decoder's states (sentences, steps, hidden) to a view of the source."""
        if not self.attends:
            return tanh(self.combine(concatenate([h, 0 * h + source.summary[:, None]]))), None
        context, weights = attention(self.query(h), source.states, source.states, source.real)
        return tanh(self.combine(concatenate([h, context]))), weights.value

    def loss(
        self, sources: Sequence[list[int]], targets: Sequence[list[int]], rng: Rng | None = None
    ) -> Tensor:
        """Teacher forcing: at every step the decoder reads the true previous word."""
        source, lengths = self.encode(sources, rng), [len(words) + 1 for words in targets]
        previous = np.concatenate([[BOUNDARY, *words] for words in targets])
        following = np.concatenate([[*words, BOUNDARY] for words in targets])
        summaries = lookup(source.summary, np.arange(len(targets)).repeat(lengths))
        padding, x = Padding.of(lengths), concatenate([self.embed_target(previous), summaries])
        states = self.decoder(padding.spread(dropout(x, self.rate, rng))).swap(0, 1)
        joined = padding.gather(self.consult(states, source)[0].swap(0, 1))
        return cross_entropy(self.output(dropout(joined, self.rate, rng)), following)
