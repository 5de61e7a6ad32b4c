"""The exercises of lecture 27."""

import math
from functools import partial
from random import Random
from typing import Any

from nlpbook.exercises.exercise import Exercise

Parents = dict[str, str]


def _taxonomy(rng: Random, size: int) -> tuple[Parents, str, str]:
    names = "abcdefghijkl"[: 3 + size]
    parent = {n: rng.choice(names[max(0, k - 3) : k]) for k, n in enumerate(names) if k}
    a, b = rng.sample(names, 2)
    return parent, a, b


def _chain(parent: Parents, node: str) -> list[str]:
    return [node, *(_chain(parent, parent[node]) if node in parent else [])]


def _meeting(parent: Parents, a: str, b: str, skipped: int = 0) -> str:
    above = _chain(parent, b)[skipped:]
    return next((node for node in _chain(parent, a)[skipped:] if node in above), "a")


def _wu_palmer(parent: Parents, a: str, b: str, root: int = 1, join: Any = sum) -> float:
    depths = [len(_chain(parent, node)) - 1 + root for node in (_meeting(parent, a, b), a, b)]
    return 2 * depths[0] / join(depths[1:])


def _counts(rng: Random, size: int) -> tuple[int, int, int, int]:
    a, b = rng.randint(1, 9 * size), rng.randint(1, 9 * size)
    return a, b, a + b + rng.randint(0, 20), 1000


def _lin(a: int, b: int, common: int, total: int, join: Any = sum) -> float:
    return 2 * math.log(total / common) / join([math.log(total / n) for n in (a, b)])


def _glosses(rng: Random, size: int) -> tuple[list[list[str]], list[str]]:
    words = ["river", "money", "water", "loan", "fish", "lend"]
    return [rng.choices(words, k=4) for _ in range(3)], rng.choices(words, k=2 + size // 2)


def _lesk(glosses: list[list[str]], context: list[str], once: Any = set) -> int:
    overlaps = [sum(word in context for word in once(gloss)) for gloss in glosses]
    return overlaps.index(max(overlaps))


EXERCISES = {
    "lin_from_counts": Exercise(
        _counts,
        _lin,
        "Information content is log(total / count). Double the ancestor's, and divide by the sum.",
        {"Divide by the sum, not the product.": partial(_lin, join=math.prod)},
    ),
    "lesk_sense": Exercise(
        _glosses,
        _lesk,
        "Count the distinct words that a gloss shares with the context. A tie goes to the earlier.",
        {"A repeated word counts once.": lambda glosses, context: _lesk(glosses, context, list)},
    ),
    "lowest_ancestor": Exercise(
        _taxonomy,
        _meeting,
        "List one node with all above it, and climb from the other until you are in that list.",
        {"A node is one of its own ancestors.": lambda parent, a, b: _meeting(parent, a, b, 1)},
    ),
    "wu_palmer_in": Exercise(
        _taxonomy,
        _wu_palmer,
        "Divide twice the depth of the lowest common ancestor by the sum of the two depths.",
        {
            "The root has depth 1.": lambda parent, a, b: _wu_palmer(parent, a, b, root=0),
            "Add the two depths.": lambda parent, a, b: _wu_palmer(parent, a, b, join=math.prod),
        },
    ),
}
