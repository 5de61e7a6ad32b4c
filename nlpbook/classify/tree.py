"""Decision trees, grown greedily by information gain."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy.special import xlogy

from nlpbook.classify.inputs import Classifier, Labels, Matrix
from nlpbook.classify.questions import Questions
from nlpbook.core.checks import check_fitted, check_whole

MAX_DEPTH = 200


@dataclass(frozen=True, repr=False)
class Node:
    """`counts` holds the training examples of each class. A leaf has no `branches`."""

    counts: np.ndarray
    question: int = -1
    branches: tuple["Node", ...] = ()  # no, yes


def _disorder(counts: np.ndarray) -> np.ndarray:
    """Give entropy × size, for class counts along the first axis."""
    size = counts.sum(axis=0)
    return xlogy(size, size) - xlogy(counts, counts).sum(axis=0)


def _count_yes(answers: np.ndarray, questions: np.ndarray, examples: np.ndarray) -> np.ndarray:
    """Copy as little of the table as we can: its columns first, or its rows."""
    if len(questions) == len(answers):
        table = answers.T[examples].T
    else:
        table = answers[questions].take(examples, axis=1)
    return table.sum(axis=1, dtype=np.int32)


def grow(
    answers: np.ndarray,
    members: list[np.ndarray],
    depth: int,
    min_leaf: int,
    offer: Callable[[], np.ndarray],
) -> Node:
    """Split the examples by the best question on offer. `members[k]` lists those of class `k`."""
    counts = np.array([len(examples) for examples in members])
    if depth == 0 or counts.max() == counts.sum() or counts.sum() < 2 * min_leaf:
        return Node(counts)
    offered = offer()
    yes = np.array([_count_yes(answers, offered, examples) for examples in members])
    no = counts[:, None] - yes  # (classes, questions)
    allowed = np.minimum(yes.sum(axis=0), no.sum(axis=0)) >= min_leaf
    if not allowed.any():
        return Node(counts)
    remaining = _disorder(yes[:, allowed]) + _disorder(no[:, allowed])
    best = int(offered[allowed][remaining.round(8).argmin()])
    sides = ([rows[answers[best].take(rows) == side] for rows in members] for side in (False, True))
    return Node(counts, best, tuple(grow(answers, s, depth - 1, min_leaf, offer) for s in sides))


def leaf_shares(root: Node, answers: np.ndarray) -> np.ndarray:
    """Send each example down to a leaf, and give that leaf's share of each class."""
    shares = np.empty((answers.shape[1], len(root.counts)))
    pending = [(root, np.arange(answers.shape[1]))]
    while pending:
        node, rows = pending.pop()
        if node.branches and len(rows):
            said_yes = answers[node.question, rows]
            pending += zip(node.branches, (rows[~said_yes], rows[said_yes]))
        else:
            shares[rows] = node.counts / node.counts.sum()
    return shares


class DecisionTree(Classifier):
    """Asks at most `depth` questions, and leaves at least `min_leaf` examples on each side."""

    def __init__(self, depth: int = 20, min_leaf: int = 1) -> None:
        self.depth, self.min_leaf = depth, min_leaf

    def fit(self, X: Matrix, y: Labels) -> Self:
        check_whole(self.depth, "depth", 0, MAX_DEPTH)
        check_whole(self.min_leaf, "min_leaf", 1)
        X, Y = self._begin(X, y)
        self.questions_ = Questions(X)
        answers, members = (
            np.asfortranarray(self.questions_.answers(X)),
            [np.flatnonzero(column) for column in Y.T],
        )
        every = np.arange(len(answers))
        self.root_ = grow(answers, members, self.depth, self.min_leaf, lambda: every)
        return self

    def _scores(self, X: Matrix) -> np.ndarray:
        return leaf_shares(self.root_, self.questions_.answers(X))

    def outline(self, names: Sequence[str], depth: int = 3) -> str:
        """Write the top of the tree, calling the features by `names`."""
        check_fitted(self, "root_")

        def lines(node: Node, level: int, answer: str) -> Iterator[str]:
            lead = "    " * level + answer
            if not node.branches or level == depth:
                best, size = node.counts.argmax(), node.counts.sum()
                yield f"{lead}{self.classes_[best]} ({node.counts[best]:,} of {size:,})"
                return
            feature = self.questions_.features[node.question]
            yield f"{lead}{names[feature]} > {self.questions_.thresholds[node.question]:g}?"
            yield from lines(node.branches[1], level + 1, "yes: ")
            yield from lines(node.branches[0], level + 1, "no: ")

        return "\n".join(lines(self.root_, 0, ""))
