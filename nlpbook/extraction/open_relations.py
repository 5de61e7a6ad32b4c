"""Relations with no labels at all: take verbs with their arguments, and cluster the verbs."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from nlpbook.classify import BagOfWords
from nlpbook.core import Fact, Sentence
from nlpbook.core.checks import check_size, check_whole
from nlpbook.extraction.paths import check_parsed, preposition

MAX_PHRASES = 2_000


def verb_triples(sentence: Sentence) -> list[Fact]:
    """Join each verb's subject to each of its objects, by the verb and any preposition.

    The subject of a relative clause is the noun that the clause describes.
    """
    check_parsed(sentence)
    words, below = sentence.words, defaultdict(list)
    for k, (head, label) in enumerate(zip(sentence.heads, sentence.labels)):
        below[head - 1, label.partition(":")[0]].append(k)
    triples = []
    for verb, label in enumerate(sentence.labels):
        relative = label == "acl:relcl"
        subjects = [sentence.heads[verb] - 1] if relative else below[verb, "nsubj"]
        for other in below[verb, "obj"] + below[verb, "obl"]:
            phrase = f"{words[verb].lower()} {preposition(sentence, other)}".strip()
            triples += [Fact(words[subject], phrase, words[other]) for subject in subjects]
    return triples


def cluster_phrases(triples: Iterable[Fact], clusters: int) -> list[list[str]]:
    """Phrases are alike if they join the same pairs, in either order.

    Keep merging the two clusters with the highest mean cosine, while there is any likeness left.
    """
    check_whole(clusters, "clusters", 1)
    pairs = defaultdict(list)
    for subject, phrase, other in triples:
        pairs[phrase].append(repr(sorted([subject, other])))
    check_size(len(pairs), MAX_PHRASES, "phrases")
    if not pairs:
        return []
    X = BagOfWords("tfidf").fit_transform(list(pairs.values()))
    likeness, groups = (X @ X.T).toarray(), {k: [phrase] for k, phrase in enumerate(pairs)}
    np.fill_diagonal(likeness, -np.inf)
    while len(groups) > clusters and likeness.max() > 0:
        a, b = sorted(divmod(int(likeness.round(9).argmax()), len(likeness)))
        merged = np.average(likeness[[a, b]], axis=0, weights=[len(groups[a]), len(groups[b])])
        likeness[a] = likeness[:, a] = merged
        likeness[b] = likeness[:, b] = -np.inf
        groups[a] += groups.pop(b)
    return list(groups.values())
