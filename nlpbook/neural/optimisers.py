"""Ways of turning gradients into changes of the parameters."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from nlpbook.core.checks import as_list, check_kind, check_positive
from nlpbook.neural.sparse_rows import Rows
from nlpbook.neural.tensor import Parameter

EPSILON = 1e-8


class Optimiser:
    """Keeps `memories` arrays for each parameter. A sparse gradient touches only its own rows."""

    memories = 0

    def __init__(self, parameters: Iterable[Parameter], rate: float = 0.01) -> None:
        check_positive(rate, "rate")
        self.parameters, self.rate, self.steps = as_list(parameters, "parameters"), float(rate), 0
        for parameter in self.parameters:
            check_kind(parameter, Parameter, "a Parameter")
        self.memory = [
            [np.zeros_like(p.value) for _ in range(self.memories)] for p in self.parameters
        ]

    def step(self) -> None:
        """Move every parameter that has a gradient, and use that gradient up."""
        self.steps += 1
        for parameter, memory in zip(self.parameters, self.memory):
            g, parameter.grad = parameter.grad, None
            if g is not None:
                rows: Any = g.numbers if isinstance(g, Rows) else ...
                parts = [array[rows] for array in memory]
                change = self.change(g.values if isinstance(g, Rows) else g, *parts)
                parameter.value[rows] -= change
                for array, part in zip(memory, parts):
                    array[rows] = part

    def change(self, g: np.ndarray, *memory: np.ndarray) -> np.ndarray:
        """Give what to subtract, and bring `memory` up to date in place."""
        raise NotImplementedError


class SGD(Optimiser):
    """Every weight takes the same multiple of its gradient."""

    def change(self, g: np.ndarray, *memory: np.ndarray) -> np.ndarray:
        return self.rate * g


class AdaGrad(Optimiser):
    """A weight's steps shrink with the sum of its squared gradients."""

    memories = 1

    def change(self, g: np.ndarray, *memory: np.ndarray) -> np.ndarray:
        (squares,) = memory
        squares += g * g
        return self.rate * g / (np.sqrt(squares) + EPSILON)


class Adam(Optimiser):
    """Steps along a running mean of the gradient, scaled by one of its square."""

    memories = 2

    def change(self, g: np.ndarray, *memory: np.ndarray) -> np.ndarray:
        mean, square = memory
        mean += 0.1 * (g - mean)
        square += 0.001 * (g * g - square)
        # Both averages began at 0, so the early ones are too small by these factors.
        first, second = 1 - 0.9**self.steps, 1 - 0.999**self.steps
        return self.rate / first * mean / (np.sqrt(square / second) + EPSILON)


OPTIMISERS: dict[str, type[Optimiser]] = {"sgd": SGD, "adagrad": AdaGrad, "adam": Adam}


def clip_gradients(parameters: Iterable[Parameter], limit: float) -> float:
    """Shrink the whole gradient to length `limit`, if it is longer. Give its length before."""
    check_positive(limit, "The limit for clipping")
    found = [(p, p.grad) for p in parameters if p.grad is not None]
    arrays = [g.values if isinstance(g, Rows) else g for _, g in found]
    length = math.sqrt(sum(float(np.vdot(array, array)) for array in arrays))
    if length > limit:
        for (parameter, g), array in zip(found, arrays):
            shrunk = array * float(limit / length)
            parameter.grad = Rows(g.numbers, shrunk, g.height) if isinstance(g, Rows) else shrunk
    return length
