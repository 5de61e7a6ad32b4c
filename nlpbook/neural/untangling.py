"""A network with two hidden units, recorded as it learns, so that both planes can be drawn."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from nlpbook.classify.inputs import Labels, Matrix, as_labels, as_matrix, dense, in_order
from nlpbook.core import InputError
from nlpbook.core.checks import check_choice, check_same_length, check_whole
from nlpbook.core.randomness import numpy_rng
from nlpbook.neural.activations import ACTIVATIONS
from nlpbook.neural.layers import FeedForward
from nlpbook.neural.losses import binary_cross_entropy
from nlpbook.neural.optimisers import Adam
from nlpbook.neural.tensor import Tensor
from nlpbook.neural.training import train

MAX_STEPS = 2_000


class Snapshot(NamedTuple):
    first: np.ndarray  # (3, 2): each hidden unit's two weights, then its bias
    hidden: np.ndarray  # (points, 2)
    second: np.ndarray  # (3,): the output's two weights, then its bias
    scores: np.ndarray
    loss: float


@dataclass(frozen=True, eq=False, repr=False)
class Untangling:
    """How a hidden layer moved some points as it was trained."""

    points: np.ndarray
    y: np.ndarray
    classes: list[Any]
    snapshots: list[Snapshot]  # 0 is the start

    def wrong(self, step: int = -1) -> list[int]:
        return np.flatnonzero((self.snapshots[step].scores > 0) != self.y).tolist()

    def __repr__(self) -> str:
        return f"Untangling({len(self.wrong())} of {len(self.y)} points wrong at the end)"


def untangle(
    points: Matrix,
    labels: Labels,
    activation: str = "tanh",
    steps: int = 200,
    rate: float = 0.05,
    seed: int = 0,
) -> Untangling:
    """Train a network of 2 inputs, 2 hidden units and 1 output on all the points at once."""
    check_choice(activation, "activation", ACTIVATIONS)
    check_whole(steps, "steps", 0, MAX_STEPS)
    X, labels = dense(as_matrix(points)).copy(), as_labels(labels)
    check_same_length(X, labels, "points", "labels")
    if X.shape[1] != 2 or len(classes := in_order(labels)) != 2:
        raise InputError("Give points with two numbers each, in exactly two classes.")
    y = np.array([label == classes[1] for label in labels])
    network, snapshots = FeedForward([2, 2, 1], numpy_rng(seed), ACTIVATIONS[activation]), []
    for parameter in network.parameters():  # so that every processor draws the same picture
        parameter.value = parameter.value.astype(float)

    def recorded_loss(_: None) -> Tensor:
        scores = network(X)[:, 0]
        loss = binary_cross_entropy(scores, y).mean()
        first, second = (np.vstack([layer.W.value, layer.b.value]) for layer in network.layers)
        hidden = network.activation(network.layers[0](X)).value
        snapshots.append(Snapshot(first, hidden, second[:, 0], scores.value, float(loss)))
        return loss

    train(recorded_loss, lambda: [None], Adam(network.parameters(), rate), steps + 1, decay=False)
    return Untangling(X, y, classes, snapshots)
