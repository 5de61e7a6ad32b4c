"""The exercises of lecture 28."""

from functools import partial
from random import Random

from nlpbook.discourse import window_diff
from nlpbook.discourse.centering import Centres, next_centres
from nlpbook.exercises.exercise import Exercise


def _depths(s: list[float], sign: int = 1) -> list[float]:
    around = [[s[k] for k in (g - 1, g + 1) if 0 <= k < len(s)] for g in range(len(s))]
    return [sign * sum(other - here for other in others) for here, others in zip(s, around)]


def _boundaries(rng: Random, size: int) -> tuple[list[int], list[int], int]:
    gold, predicted = (rng.choices([0, 0, 1], k=4 + size) for _ in range(2))
    return gold, predicted, rng.randint(2, 3)


def _any_boundary(gold: list[int], predicted: list[int], k: int) -> float:
    starts = range(len(gold) - k + 1)
    return sum(any(gold[i : i + k]) != any(predicted[i : i + k]) for i in starts) / len(starts)


def _two_sentences(rng: Random, size: int) -> tuple[list[str], str, list[str]]:
    before, now = (rng.sample(["Ann", "Bo", "Cy"], rng.randint(2, 3)) for _ in range(2))
    return before, rng.choice(before), now


def _transition(before: list[str], centre: str, now: list[str]) -> str:
    return next_centres(Centres(before, centre, ""), now).transition


EXERCISES = {
    "adjacent_depths": Exercise(
        lambda rng, size: ([rng.randint(0, 9) / 10 for _ in range(2 + size)],),
        _depths,
        "Add the rise to each neighbour. The first and last gaps have only one.",
        {
            "A valley has a positive depth: take the gap from its neighbours.": partial(
                _depths, sign=-1
            )
        },
        slack=1e-9,
    ),
    "window_errors": Exercise(
        _boundaries,
        window_diff,
        "There are len(gold) − k + 1 windows. Give the share whose two sums differ.",
        {"Compare how many boundaries there are, not whether there is one.": _any_boundary},
    ),
    "centre_transition": Exercise(
        _two_sentences,
        _transition,
        "The new centre is the first of `before` that is in `now`. Is it the old one? Is it first?",
        {
            "The backward centre goes by the ranks of the sentence before.": (
                lambda before, centre, now: _transition(
                    [e for e in now if e in before], centre, now
                )
            )
        },
    ),
}
