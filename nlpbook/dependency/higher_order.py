"""A graph parser that also scores siblings and grandparents, and decodes by hill-climbing."""

import math

import numpy as np

from nlpbook.core import Sentence
from nlpbook.core.checks import check_fitted, check_not_negative, check_size, check_whole
from nlpbook.core.randomness import python_rng
from nlpbook.dependency.arborescence import chu_liu_edmonds
from nlpbook.dependency.arc_features import ArcFeatures
from nlpbook.dependency.climbing import MAX_RESTARTS, MAX_WORDS, Climb, climb, random_tree
from nlpbook.dependency.graph_parser import GraphParser, arc_scores, with_costs
from nlpbook.dependency.parts import Parts, tree_parts
from nlpbook.dependency.weights import OnlineWeights

RULED_OUT = 1_000  # the penalty for an arc that is not a candidate


class HigherOrderParser(GraphParser):
    """Trained by MIRA. Each word tries only its best `candidates` heads, by their arc scores.

    Each pair of arcs that cross costs `crossing`. One climb starts from the best tree by arcs
    alone. In parsing, `restarts` more start from random trees.
    """

    def __init__(
        self,
        epochs: int = 4,
        candidates: int = 14,
        restarts: int = 15,
        crossing: float = 0.5,
        labelled: bool = True,
        seed: int = 0,
    ) -> None:
        super().__init__("mira", "chu-liu-edmonds", epochs, labelled, seed)
        self.candidates, self.restarts, self.crossing = candidates, restarts, crossing

    def parts(
        self, weights: np.ndarray, features: ArcFeatures, arcs: np.ndarray
    ) -> tuple[Parts, list[int]]:
        """Score the parts that candidate arcs can form. Also give the best tree by `arcs` alone."""
        check_whole(self.candidates, "candidates", 1)
        check_not_negative(self.crossing, "crossing")
        check_size(math.ceil(self.crossing), RULED_OUT, "points as the cost of crossing")
        check_size((n := features.size) - 1, MAX_WORDS, "words")
        first, words = chu_liu_edmonds(arcs), np.arange(n)
        allowed = np.zeros((n, n), dtype=bool)
        allowed[np.argsort(-first.scores, axis=0, kind="stable")[: self.candidates], words] = True
        allowed[first.heads, words[1:]] = True
        allowed &= first.scores > -np.inf
        siblings, chains = np.zeros((2, n, n, n))
        h, d = allowed.nonzero()
        between = (words - h[:, None]) * (d[:, None] - words) > 0
        k, s = (allowed[h] & between | (words == h[:, None])).nonzero()
        siblings[h[k], s, d[k]] = weights.take(features.siblings(h[k], s, d[k])).sum(axis=1)
        k, g = allowed.T[h].nonzero()
        chains[g, h[k], d[k]] = weights.take(features.chains(g, h[k], d[k])).sum(axis=1)
        candidates = [np.flatnonzero(column).tolist() for column in allowed.T]
        arcs = arcs - RULED_OUT * ~allowed
        return Parts(arcs, siblings, chains, candidates, self.crossing), first.heads

    def learn(self, weights: OnlineWeights, features: ArcFeatures, gold: np.ndarray) -> None:
        arcs = with_costs(arc_scores(weights.now, features), gold)
        guess = climb(*self.parts(weights.now, features, arcs)).heads
        up, down = (_all_slots(features, heads) for heads in (gold.tolist(), guess))
        weights.update(up, down, margin=int((gold != guess).sum()))

    def climbs(self, sentence: Sentence) -> list[Climb]:
        """Give the climb from the best tree by arcs, and then those from random trees."""
        check_fitted(self, "weights_")
        check_whole(self.restarts, "restarts", 0, MAX_RESTARTS)
        rng, features = python_rng(self.seed), self.features(sentence)
        parts, first = self.parts(self.weights_, features, arc_scores(self.weights_, features))
        starts = [first, *(random_tree(len(sentence), rng) for _ in range(self.restarts))]
        return [climb(parts, start) for start in starts]

    def _heads(self, sentence: Sentence) -> list[int]:
        return max(self.climbs(sentence), key=lambda found: round(found.score, 6)).heads


def _all_slots(features: ArcFeatures, heads: list[int]) -> np.ndarray:
    parts = tree_parts(heads).items()
    return np.concatenate([getattr(features, name)(*places).ravel() for name, places in parts])
