"""Recurrent layers: the plain one, and the long short-term memory."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from nlpbook.core import InputError
from nlpbook.core.checks import check_whole
from nlpbook.neural.activations import sigmoid, tanh
from nlpbook.neural.layers import Layer, Linear, Rng, random_weights
from nlpbook.neural.padding import Padding
from nlpbook.neural.scans import lstm_scan, rnn_scan
from nlpbook.neural.tensor import Tensor


class State(NamedTuple):
    """What a layer carries from word to word. Only an LSTM has a cell `c`, and gates."""

    h: Tensor
    c: Tensor | None = None
    gates: tuple[Tensor, ...] = ()  # input, forget, output, and then the candidate


class Recurrent(Layer):
    """`step` reads one word. Calling the layer reads whole sentences, and is much quicker."""

    blocks = 1

    def __init__(self, inputs: int, size: int, rng: Rng) -> None:
        check_whole(size, "The size of a layer", 1)
        self.size, self.read = size, Linear(inputs, self.blocks * size, rng)
        self.U = random_weights(rng, (self.blocks * size) ** -0.5, size, self.blocks * size)

    def start(self, batch: int = 1) -> State:
        nothing = Tensor(np.zeros((batch, self.size), self.U.value.dtype))
        return State(nothing, nothing)

    def step(self, x: Tensor, state: State) -> State:
        raise NotImplementedError

    def __call__(self, xs: Tensor) -> Tensor:
        """From inputs (time, batch, inputs) to states (time, batch, size), starting at 0."""
        if xs.ndim != 3:
            raise InputError(f"Expected the shape (time, batch, inputs), but got {xs.shape}.")
        return (lstm_scan if isinstance(self, LSTM) else rnn_scan)(self.read(xs), self.U)

    def over(
        self, rows: Tensor, lengths: Sequence[int] | np.ndarray, backwards: bool = False
    ) -> Tensor:
        """Read sentences of these `lengths`, with a row for each word. Give a state for each."""
        padding = Padding.of(lengths, backwards)
        return padding.gather(self(padding.spread(rows)))


class RNN(Recurrent):
    """Elman's recurrent layer, which rewrites its whole state at every word."""

    def step(self, x: Tensor, state: State) -> State:
        return State(tanh(self.read(x) + state.h @ self.U))


class LSTM(Recurrent):
    """A `forget_bias` above 0 makes the cell begin by remembering."""

    blocks = 4

    def __init__(self, inputs: int, size: int, rng: Rng, forget_bias: float = 1.0) -> None:
        super().__init__(inputs, size, rng)
        self.read.b.value[size : 2 * size] = forget_bias

    def step(self, x: Tensor, state: State) -> State:
        z, n = self.read(x) + state.h @ self.U, self.size  # z is (batch, 4 × size)
        i, f, o = (sigmoid(z[:, k * n : (k + 1) * n]) for k in range(3))
        g = tanh(z[:, 3 * n :])
        c = f * state.c + i * g
        return State(o * tanh(c), c, (i, f, o, g))


CELLS: dict[str, type[Recurrent]] = {"rnn": RNN, "lstm": LSTM}
