"""Scoring a classifier. A ratio of 0 to 0 counts as 0."""

from collections import Counter
from statistics import fmean
from typing import Any, NamedTuple

from nlpbook.classify.inputs import Labels, as_labels, in_order
from nlpbook.core import InputError
from nlpbook.core.checks import check_same_length


class Scores(NamedTuple):
    """Precision, recall, and their harmonic mean."""

    precision: float
    recall: float
    f1: float

    @classmethod
    def from_counts(cls, right: float, predicted: float, gold: float) -> "Scores":
        if not right:
            return cls(0.0, 0.0, 0.0)
        return cls(right / predicted, right / gold, 2 * right / (predicted + gold))


def _pairs(gold: Labels, predicted: Labels) -> Counter[tuple[Any, Any]]:
    gold, predicted = as_labels(gold), as_labels(predicted)
    check_same_length(gold, predicted, "gold labels", "predictions")
    if not gold:
        raise InputError("There is nothing to score: give at least one label.")
    return Counter(zip(gold, predicted))


def accuracy(gold: Labels, predicted: Labels) -> float:
    """Give the share of the predictions that are right."""
    pairs = _pairs(gold, predicted)
    return sum(count for (truth, guess), count in pairs.items() if truth == guess) / pairs.total()


def confusion_matrix(gold: Labels, predicted: Labels) -> dict[Any, dict[Any, int]]:
    """Count the examples by `[gold label][predicted label]`."""
    pairs = _pairs(gold, predicted)
    classes = in_order([label for pair in pairs for label in pair])
    return {truth: {guess: pairs[truth, guess] for guess in classes} for truth in classes}


def _counts(gold: Labels, predicted: Labels, classes: Labels | None) -> dict[Any, list[int]]:
    """Give how often each class is right, is predicted and is gold."""
    pairs = _pairs(gold, predicted)
    seen = [label for pair in pairs for label in pair]
    counts = {c: [0, 0, 0] for c in (in_order(seen) if classes is None else as_labels(classes))}
    if not counts:
        raise InputError("There is no class to score: name at least one.")
    for (truth, guess), count in pairs.items():
        if guess in counts:
            counts[guess][0] += count * (truth == guess)
            counts[guess][1] += count
        if truth in counts:
            counts[truth][2] += count
    return counts


def class_scores(gold: Labels, predicted: Labels) -> dict[Any, Scores]:
    """Give the precision, recall and F1 of each class."""
    return {c: Scores.from_counts(*row) for c, row in _counts(gold, predicted, None).items()}


def macro_average(gold: Labels, predicted: Labels, classes: Labels | None = None) -> Scores:
    """Score each of `classes` (by default all), then average: every class counts the same."""
    scores = [Scores.from_counts(*row) for row in _counts(gold, predicted, classes).values()]
    return Scores(*map(fmean, zip(*scores)))


def micro_average(gold: Labels, predicted: Labels, classes: Labels | None = None) -> Scores:
    """Pool the counts of `classes` (by default all), then score: every example counts the same."""
    return Scores.from_counts(*map(sum, zip(*_counts(gold, predicted, classes).values())))
