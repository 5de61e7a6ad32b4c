"""The transformer: one definition, for the model trained live and for GPT-2 and BERT."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from nlpbook.core.checks import check_size, check_whole
from nlpbook.neural.activations import Activation, relu
from nlpbook.neural.attending import MultiHeadAttention, causal_mask, sinusoids
from nlpbook.neural.layers import Embedding, FeedForward, Layer, LayerNorm, Rng
from nlpbook.neural.tensor import Tensor

MAX_LAYERS = 100


class Design(NamedTuple):
    """With `norm_first`, as in GPT-2, a block normalises what it reads. BERT's, what it writes."""

    words: int
    size: int
    heads: int
    layers: int
    positions: int
    causal: bool = True
    norm_first: bool = True
    activation: Activation = relu
    epsilon: float = 1e-5


class Block(Layer):
    """Attention and then a feed-forward layer, each added to its input."""

    def __init__(self, design: Design, rng: Rng | None) -> None:
        size, self.norm_first = design.size, design.norm_first
        self.attend = MultiHeadAttention(size, design.heads, rng)
        self.think = FeedForward([size, 4 * size, size], rng, design.activation)
        self.norms = [LayerNorm(size, design.epsilon), LayerNorm(size, design.epsilon)]

    def __call__(self, x: Tensor, allowed: np.ndarray) -> tuple[Tensor, Tensor]:
        first, second = self.norms
        if self.norm_first:
            heard, weights = self.attend(first(x), allowed)
            x = x + heard
            return x + self.think(second(x)), weights
        heard, weights = self.attend(x, allowed)
        x = first(x + heard)
        return second(x + self.think(x)), weights

    def parts(self) -> list[Layer]:
        a = self.attend
        return [a.query, a.key, a.value, a.output, *self.think.layers, *self.norms]


class Transformer(Layer):
    """The positions' vectors start as sinusoids, and are then learned."""

    def __init__(self, design: Design, rng: Rng | None) -> None:
        check_whole(design.layers, "layers", 1, MAX_LAYERS)
        self.design, self.embed = design, Embedding(design.words, design.size, rng, spread=1)
        self.place = Embedding(design.positions, design.size, None)
        self.place.table.value[:] = sinusoids(design.positions, design.size)
        self.blocks = [Block(design, rng) for _ in range(design.layers)]
        self.norm = LayerNorm(design.size, design.epsilon)

    def __call__(
        self, tokens: np.ndarray, real: np.ndarray | None = None
    ) -> tuple[Tensor, list[Tensor]]:
        """From tokens (batch, time) to vectors (batch, time, size), and each block's weights.

        Where `real` is False, a token is padding that nothing attends to.
        """
        length, weights = tokens.shape[1], []
        check_size(length, self.design.positions, "tokens in one text")
        allowed = causal_mask(length) | (not self.design.causal)
        allowed = allowed if real is None else allowed & real[:, None, None, :]
        x = self.embed(tokens) + self.place(np.arange(length))
        x = x if self.design.norm_first else self.norm(x)
        for block in self.blocks:
            x, attended = block(x, allowed)
            weights.append(attended)
        return self.norm(x) if self.design.norm_first else x, weights

    def heads(self, tokens: list[str], numbers: np.ndarray) -> "Heads":
        _, weights = self(numbers[None])
        return Heads(tokens, np.stack([layer.value[0] for layer in weights]))


@dataclass(frozen=True, eq=False, repr=False)
class Heads:
    """`weights[layer, head, i, j]` is how much token i attends to token j."""

    tokens: list[str]
    weights: np.ndarray

    def __repr__(self) -> str:
        layers, heads, tokens, _ = self.weights.shape
        return f"Heads({layers} layers of {heads}, on {tokens} tokens)"
