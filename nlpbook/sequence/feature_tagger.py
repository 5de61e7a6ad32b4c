"""What the taggers with features share: their weights, and decoding on the lattice."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from nlpbook.core import Vocabulary
from nlpbook.core.checks import check_fitted, check_size, check_whole
from nlpbook.sequence.best_paths import best_paths
from nlpbook.sequence.chain import Chain, ScoredChain
from nlpbook.sequence.features import TEMPLATES, FeatureIndex, Template
from nlpbook.sequence.hmm import MAX_TAGS
from nlpbook.sequence.tagged import Sentences, aligned

MAX_WEIGHTS = 100_000_000  # features × tags


class Example(NamedTuple):
    words: list[str]
    features: np.ndarray  # (words, templates)
    tags: np.ndarray


class FeatureTagger:
    """`weights_[feature, tag]` scores a word, and `transitions_[tag, next_tag]` a pair of tags.

    The last row of `transitions_` is for the start. `chain_` is the model as the lattice sees it.
    """

    def __init__(self, templates: Mapping[str, Template] | None, epochs: int, seed: int) -> None:
        self.templates = TEMPLATES if templates is None else templates
        self.epochs, self.seed = epochs, seed

    def begin(self, sentences: Sentences, tags: Sentences) -> list[Example]:
        """Number the features and the tags, and set every weight to 0."""
        check_whole(self.epochs, "epochs", 0)
        tagged = aligned(sentences, tags)
        tag_set, index = (
            Vocabulary(sorted({t for _, row in tagged for t in row})),
            FeatureIndex(self.templates),
        )
        check_size(len(tag_set), MAX_TAGS, "tags")
        rows = index.learn([words for words, _ in tagged])
        check_size(index.size * len(tag_set), MAX_WEIGHTS, "weights (features × tags)")
        self.tags_, self.features_ = tag_set, index
        self.weights_ = np.zeros((index.size, len(tag_set)))
        self.transitions_ = np.zeros((len(tag_set) + 1, len(tag_set)))
        return [Example(w, x, np.array(tag_set.encode(y))) for (w, y), x in zip(tagged, rows)]

    def word_scores(self, words: Sequence[str]) -> np.ndarray:
        return self.weights_[self.features_.encode(words)].sum(axis=1)

    @property
    def chain_(self) -> Chain:
        check_fitted(self, "weights_")
        return ScoredChain(self.tags_, self.transitions_, self.word_scores)

    def predict(self, sentences: Sentences, decoder: str = "viterbi") -> list[list[str]]:
        """Tag each sentence, with the "viterbi" or the "greedy" decoder."""
        return best_paths(self.chain_, sentences, decoder)


def previous(tags: np.ndarray) -> np.ndarray:
    """Give the row of the transitions for each word: the tag before it, or −1 for the start."""
    return np.concatenate([[-1], tags[:-1]])
