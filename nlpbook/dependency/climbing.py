"""Hill-climbing over trees, one head at a time, for scores that no exact decoder can handle."""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random
from typing import Any, NamedTuple

import numpy as np

from nlpbook.core import InputError
from nlpbook.core.checks import check_size, check_whole
from nlpbook.core.randomness import python_rng
from nlpbook.dependency.parts import Climber, Parts
from nlpbook.dependency.scores import ScoredTree, as_scores

MAX_WORDS, MAX_RESTARTS = 200, 1_000
TINY = 1e-9


class Move(NamedTuple):
    """`gains` holds each head that the word could take. A new root also adopts the old one."""

    word: int
    gains: dict[int, float]
    heads: list[int]  # afterwards


@dataclass(frozen=True, eq=False, repr=False)
class Climb(ScoredTree):
    """The trees through which one climb passed."""

    start: list[int]
    moves: list[Move]
    totals: list[float]  # at the start, and after each move


def climb(parts: Parts, start: Sequence[int]) -> Climb:
    """Give each word its best head, leaves first, until a whole pass changes nothing."""
    tree, moves = Climber(parts, start), []
    totals, changed = [tree.total()], True
    while changed:
        changed = False
        for d in tree.leaves_first():
            gains = tree.gains(d)
            if gains and (gain := max(gains.values())) > TINY:
                best = next(h for h in gains if gains[h] >= gain - TINY / 2)
                root = tree.children[0][0]
                tree.attach(d, best)
                if best == 0:
                    tree.attach(root, d)
                moves.append(Move(d, gains, tree.heads[1:]))
                totals.append(totals[-1] + gains[best])
                changed = True
    return Climb(tree.heads[1:], totals[-1], list(start), moves, totals)


def random_tree(length: int, rng: Random) -> list[int]:
    """Draw a tree uniformly: walk at random, and keep the first step into each word."""
    heads = {(here := rng.randint(1, length)): 0}
    while len(heads) < length:
        step = rng.randint(1, length)
        heads.setdefault(step, here)
        here = step
    return [heads[word] for word in range(1, length + 1)]


def hill_climb(scores: Any, restarts: int = 1, seed: int = 0) -> Climb:
    """Climb on a table of arc scores from so many random trees, and give the best climb."""
    check_whole(restarts, "restarts", 1, MAX_RESTARTS)
    table, rng = as_scores(scores), python_rng(seed)
    n = len(table) - 1
    check_size(n, MAX_WORDS, "words")
    if np.isfinite(table).sum() < n * n:
        raise InputError("A random tree may hold any arc, so give each a finite score.")
    parts = Parts(table, None, None, [list(range(n + 1))] * (n + 1))
    climbs = (climb(parts, random_tree(n, rng)) for _ in range(restarts))
    return max(climbs, key=lambda found: round(found.score, 7))
