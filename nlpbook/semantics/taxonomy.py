"""How alike two senses are, by their places in WordNet."""

import math
from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from nlpbook.core import Synset
from nlpbook.core.checks import check_kind, check_not_negative
from nlpbook.semantics.wordnet import WordNet

Measure = Callable[[WordNet, Synset, Synset], float]


@dataclass(frozen=True, eq=False, repr=False)
class Ascent:
    """`first` and `second` give the distance from each sense to each of its ancestors."""

    wordnet: WordNet
    first: dict[str, int]
    second: dict[str, int]

    @property
    def common(self) -> list[Synset]:
        return [self.wordnet.synsets[key] for key in sorted(self.first.keys() & self.second.keys())]

    @property
    def lowest(self) -> Synset | None:
        """The deepest common ancestor, if there is any."""
        return max(self.common, key=self.wordnet.depth, default=None)

    @property
    def distance(self) -> float:
        """The fewest links up from one sense and then down to the other."""
        return min((self.first[c.key] + self.second[c.key] for c in self.common), default=math.inf)

    def __repr__(self) -> str:
        return f"Ascent(to {self.lowest})"


def ascend(wordnet: WordNet, a: Synset, b: Synset) -> Ascent:
    """Climb from two senses to all their ancestors."""
    check_kind(wordnet, WordNet, "a WordNet")
    return Ascent(wordnet, wordnet.ancestors(a), wordnet.ancestors(b))


def path_similarity(wordnet: WordNet, a: Synset, b: Synset) -> float:
    """Give 1 / (1 + the fewest links between two senses)."""
    return 1 / (1 + ascend(wordnet, a, b).distance)


def wu_palmer(wordnet: WordNet, a: Synset, b: Synset) -> float:
    """Give twice the depth of the lowest common ancestor, over the sum of the two depths."""
    lowest = ascend(wordnet, a, b).lowest
    return 2 * wordnet.depth(lowest) / (wordnet.depth(a) + wordnet.depth(b)) if lowest else 0.0


class InformationContent:
    """−log P(a word in the corpus is an instance of the synset), from counts of words.

    A word's count is shared equally among its senses. Every synset has 1 added to its total.
    """

    def __init__(self, wordnet: WordNet, counts: Mapping[str, float], pos: str = "noun") -> None:
        check_kind(counts, Mapping, "a Counter of words")
        self.totals = defaultdict[str, float](float)
        self.everything = 0.0
        for word, count in counts.items():
            check_not_negative(count, "A count")
            senses = wordnet.senses(word, pos)
            for sense in senses:
                self.everything += count / len(senses)
                for key in wordnet.ancestors(sense):  # once each, however many ways lead there
                    self.totals[key] += count / len(senses)

    def __call__(self, synset: Synset) -> float:
        return math.log((self.everything + 1) / (self.totals[synset.key] + 1))

    def lin(self, wordnet: WordNet, a: Synset, b: Synset) -> float:
        shared = max(map(self, ascend(wordnet, a, b).common), default=0.0)
        return 2 * shared / (self(a) + self(b)) if shared else float(a.key == b.key)


def word_similarity(
    wordnet: WordNet, first: str, second: str, measure: Measure = wu_palmer, pos: str = "noun"
) -> float:
    """Two words are as alike as their two closest senses. An unknown word gives 0."""
    pairs = ((a, b) for a in wordnet.senses(first, pos) for b in wordnet.senses(second, pos))
    return max((measure(wordnet, a, b) for a, b in pairs), default=0.0)
