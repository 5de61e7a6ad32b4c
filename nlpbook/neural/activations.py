"""Functions of each element, or of each row, with their rules for gradients."""

import math
from collections.abc import Callable

import numpy as np
from scipy.special import ndtr

from nlpbook.core.checks import check_below_one
from nlpbook.neural.tensor import Tensor, as_tensor, operation


@operation
def exp(x: Tensor) -> Tensor:
    """Raise e to the power of each number."""
    y = np.exp(x.value)
    return Tensor(y, (x,), lambda g: (g * y,))


@operation
def log(x: Tensor) -> Tensor:
    """Take the natural logarithm of each number."""
    return Tensor(np.log(x.value), (x,), lambda g: (g / x.value,))


@operation
def tanh(x: Tensor) -> Tensor:
    """Squeeze each number into the range from −1 to 1."""
    y = np.tanh(x.value)
    return Tensor(y, (x,), lambda g: (g * (1 - y * y),))


def logistic(z: np.ndarray) -> np.ndarray:
    """Compute 1 / (1 + exp(−z)), in a form that is quick and cannot overflow."""
    return 0.5 + 0.5 * np.tanh(0.5 * z)


@operation
def sigmoid(x: Tensor) -> Tensor:
    """Squeeze each number into the range from 0 to 1."""
    y = logistic(x.value)
    return Tensor(y, (x,), lambda g: (g * y * (1 - y),))


@operation
def softplus(x: Tensor) -> Tensor:
    """Compute log(1 + exp(x)), which is −log σ(−x), without overflow."""
    y = np.maximum(x.value, 0) + np.log(1 + np.exp(-abs(x.value)))
    return Tensor(y, (x,), lambda g: (g * logistic(x.value),))


@operation
def relu(x: Tensor) -> Tensor:
    """Replace each negative number by 0."""
    return Tensor(np.maximum(x.value, 0), (x,), lambda g: (g * (x.value > 0),))


@operation
def cube(x: Tensor) -> Tensor:
    """Raise each number to the third power."""
    square = x.value * x.value
    return Tensor(square * x.value, (x,), lambda g: (3 * g * square,))


@operation
def gelu(x: Tensor) -> Tensor:
    """A smooth ReLU: x times the chance that a standard normal variable is less than x."""
    z, chance = x.value, ndtr(x.value)
    peak = 1 / math.sqrt(2 * math.pi)
    return Tensor(z * chance, (x,), lambda g: (g * (chance + z * peak * np.exp(-z * z / 2)),))


@operation
def tanh_gelu(x: Tensor) -> Tensor:
    """The approximation to `gelu` with which GPT-2 was trained."""
    return 0.5 * x * (1 + tanh(math.sqrt(2 / math.pi) * (x + 0.044715 * cube(x))))


@operation
def softmax(x: Tensor) -> Tensor:
    """Turn each row of scores into probabilities. A score of −∞ gets exactly 0."""
    p = np.exp(x.value - x.value.max(axis=-1, keepdims=True))
    p /= p.sum(axis=-1, keepdims=True)
    return Tensor(p, (x,), lambda g: (p * (g - (g * p).sum(axis=-1, keepdims=True)),))


@operation
def log_softmax(x: Tensor) -> Tensor:
    """Turn scores into log probabilities."""
    y = x.value - x.value.max(axis=-1, keepdims=True)
    y -= np.log(np.exp(y).sum(axis=-1, keepdims=True))
    return Tensor(y, (x,), lambda g: (g - np.exp(y) * g.sum(axis=-1, keepdims=True),))


@operation
def dropout(x: Tensor, rate: float, rng: np.random.Generator | None) -> Tensor:
    """Silence each element with probability `rate`, and scale the rest up to make good the loss.

    With no `rng`, as when a network is tested, nothing is changed.
    """
    check_below_one(rate, "dropout")
    if rng is None or rate == 0:
        return x
    return x * ((rng.random(x.shape, np.float32) >= rate) / np.float32(1 - rate))


Activation = Callable[[Tensor], Tensor]
ACTIVATIONS: dict[str, Activation] = {
    "relu": relu,
    "tanh": tanh,
    "sigmoid": sigmoid,
    "gelu": gelu,
    "cube": cube,
    "none": as_tensor,
}
