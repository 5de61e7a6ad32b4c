"""Choosing among a parser's best few trees, with features that may span the whole tree."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Self

import numpy as np

from nlpbook.core import InputError, Sentence
from nlpbook.core.checks import as_list, check_fitted, check_kind, check_whole
from nlpbook.core.randomness import python_rng
from nlpbook.dependency.graph_parser import GraphParser
from nlpbook.dependency.hashing import SLOTS, code
from nlpbook.dependency.k_best import k_best_trees
from nlpbook.dependency.tokens import Tokens
from nlpbook.dependency.transitions import Configuration
from nlpbook.dependency.trees import as_annotated, is_projective
from nlpbook.dependency.weights import OnlineWeights


@dataclass(frozen=True, eq=False, repr=False)
class Shortlist:
    """A sentence's best `trees`, as (trees, words), with the `scores` that `parser` gave them."""

    sentence: Sentence
    tokens: Tokens
    trees: np.ndarray
    scores: np.ndarray
    parser: GraphParser

    @property
    def errors(self) -> np.ndarray:
        """How many wrong heads each tree has."""
        if not self.sentence.heads:
            raise InputError(f"{self.sentence} has no heads to compare with.")
        return (self.trees != self.sentence.heads).sum(axis=1)

    def choose(self, rank: int) -> Sentence:
        return self.parser.finish(self.sentence, self.trees[rank].tolist())

    def __repr__(self) -> str:
        return f"Shortlist({len(self.trees)} trees of {len(self.sentence)} words)"


def shortlists(parser: GraphParser, sentences: Sequence[Sentence], k: int = 10) -> list[Shortlist]:
    """List the `k` best trees of each sentence, for a reranker."""
    check_kind(parser, GraphParser, "a trained GraphParser")
    lists = []
    for sentence in as_annotated(sentences, parsed=False):
        if not sentence.words:
            raise InputError("An empty sentence has no trees to list.")
        found = k_best_trees(parser.scores(sentence), k)
        trees, scores = np.array([t.heads for t in found]), np.array([t.score for t in found])
        lists.append(Shortlist(sentence, parser.reader_(sentence), trees, scores, parser))
    return lists


def as_shortlists(lists: Sequence[Shortlist], training: bool = False) -> list[Shortlist]:
    checked = as_list(lists, "shortlists")
    for item in checked:
        check_kind(item, Shortlist, "a Shortlist, from shortlists(parser, sentences)")
    if training and not checked:
        raise InputError("There are no shortlists to learn from.")
    return checked


def tree_features(heads: list[int], tokens: Tokens) -> Iterator[str]:
    """Describe whole families, their neighbouring members, and the shape of the tree."""
    (words, _, classes), children = tokens, Configuration.finished(heads).children
    yield f"projective={is_projective(heads)}"
    for h, g in enumerate(heads, 1):
        family = [classes[w] if w != h else "*" for w in sorted([h, *children[h]])]
        marker = words[children[h][0]] if children[h] else ""
        yield f"family={classes[h]} {' '.join(family)}"
        yield f"size={words[h]} {family.index('*')} {len(family)}"
        yield f"marked={classes[g]} {g < h} {classes[h]} {marker}"
        yield from (f"pair={classes[h]} {a} {b}" for a, b in pairwise(["<", *family, ">"]))
        yield from (
            f"chain={classes[g]} {g < h} {classes[h]} {h < d} {classes[d]}" for d in children[h]
        )


class Reranker:
    """Adds the weights of `tree_features` to the parser's own score. It is trained by MIRA.

    Train it on lists for sentences that the parser was not trained on.
    """

    def __init__(self, epochs: int = 3, seed: int = 0) -> None:
        self.epochs, self.seed = epochs, seed

    def fit(self, lists: Sequence[Shortlist]) -> Self:
        check_whole(self.epochs, "epochs", 1)
        examples = [(item, _slots(item)) for item in as_shortlists(lists, training=True)]
        weights, rng = OnlineWeights(), python_rng(self.seed)
        for _ in range(self.epochs):
            rng.shuffle(examples)
            for item, slots in examples:
                errors, totals = item.errors, _totals(weights.now, item, slots)
                best, rival = errors.argmin(), (totals + errors).argmax()
                margin = errors[rival] - errors[best] - (item.scores[best] - item.scores[rival])
                weights.update(slots[best], slots[rival], margin)
        self.weights_ = weights.averaged()
        return self

    def predict(self, lists: Sequence[Shortlist]) -> list[Sentence]:
        check_fitted(self, "weights_")
        checked = as_shortlists(lists)
        return [s.choose(int(_totals(self.weights_, s, _slots(s)).argmax())) for s in checked]


def _slots(item: Shortlist) -> list[np.ndarray]:
    described = (tree_features(heads, item.tokens) for heads in item.trees.tolist())
    return [np.fromiter(map(code, features), np.int64) % SLOTS for features in described]


def _totals(weights: np.ndarray, item: Shortlist, slots: list[np.ndarray]) -> np.ndarray:
    return (item.scores + [weights[tree].sum() for tree in slots]).round(9)
