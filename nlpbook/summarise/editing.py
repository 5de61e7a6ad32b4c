"""Shortening chosen sentences, and putting them in order."""

from itertools import pairwise, permutations

from nlpbook.core import Sentence
from nlpbook.core.checks import as_sentences, check_size, check_whole
from nlpbook.extraction.paths import check_parsed
from nlpbook.summarise.scoring import Sentences, cosines

MAX_WORDS, MAX_ORDERED = 1_000, 8
# The dependents that a sentence can do without, the least missed first.
OPTIONAL = ("discourse", "parataxis", "appos", "acl", "advcl", "advmod", "obl", "amod", "nmod")
NEGATIONS = {"not", "n't", "never", "no", "hardly", "nearly", "almost"}


def compress(sentence: Sentence, words: int) -> list[str]:
    """Cut optional subtrees from a dependency tree until at most `words` are left, or none can go.

    Of two with one label, the later goes first. A subtree that holds a negation stays.
    """
    check_parsed(sentence)
    check_whole(words, "words", 1)
    check_size(len(sentence), MAX_WORDS, "words")
    kept, labels = set(range(len(sentence))), [label.split(":")[0] for label in sentence.labels]
    below: list[set[int]] = [{k} for k in range(len(sentence))]
    for k in kept:
        above = sentence.heads[k] - 1
        while above >= 0 and k not in below[above]:
            below[above].add(k)
            above = sentence.heads[above] - 1
    optional = [k for k in kept if labels[k] in OPTIONAL and sentence.labels[k] != "nmod:poss"]
    for k in sorted(optional, key=lambda k: (OPTIONAL.index(labels[k]), -k)):
        if len(kept) > words and NEGATIONS.isdisjoint(sentence.words[j].lower() for j in below[k]):
            beside = (min(below[k]) - 1, max(below[k]) + 1)
            kept -= below[k] | {j for j in beside if j in kept and sentence.words[j] == ","}
    return [sentence.words[k] for k in sorted(kept)]


def coherent_order(sentences: Sentences) -> list[int]:
    """Keep the first sentence first, and maximise the sum of the cosines of neighbours."""
    sentences = as_sentences(sentences)
    check_size(len(sentences), MAX_ORDERED, "sentences to order")
    alike = cosines(sentences)
    orders = ([0, *rest][: len(sentences)] for rest in permutations(range(1, len(sentences))))
    return max(orders, key=lambda order: round(sum(alike[pair] for pair in pairwise(order)), 9))
