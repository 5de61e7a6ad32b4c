"""Viterbi on many sentences at once, for tagging a corpus."""

from collections.abc import Iterator, Sequence

import numpy as np

from nlpbook.core.checks import as_sentences, check_choice
from nlpbook.sequence.batch import Batch
from nlpbook.sequence.chain import Chain
from nlpbook.sequence.decoding import checked_words, greedy, viterbi

GROUP_CELLS, ARRIVALS = 2_000_000, 100_000  # to bound the memory, and to stay in the cache


def best_paths(
    hmm: Chain, sentences: Sequence[Sequence[str]], decoder: str = "viterbi"
) -> list[list[str]]:
    """Give each sentence the path that "viterbi" or "greedy" gives it. An empty one gets []."""
    check_choice(decoder, "decoder", ("viterbi", "greedy"))
    sentences = as_sentences(sentences)
    if decoder == "greedy":
        return [greedy(hmm, words) if words else [] for words in sentences]
    paths = (path for group in _groups(hmm, sentences) for path in _decode(hmm, group))
    return [next(paths) if words else [] for words in sentences]


def _groups(hmm: Chain, sentences: list[list[str]]) -> Iterator[list[list[str]]]:
    group, cells = [], 0
    for words in filter(None, sentences):
        group.append(checked_words(hmm, words))
        if (cells := cells + len(words) * len(hmm.tags)) > GROUP_CELLS:
            yield group
            group, cells = [], 0
    yield group


def _decode(hmm: Chain, sentences: list[list[str]]) -> list[list[str]]:
    """Keep no back-pointers: on the way back, only one cell of each column needs its own."""
    batch, moves = Batch(list(map(len, sentences))), hmm.log_transition
    v = np.concatenate([hmm.log_emissions(words) for words in sentences], dtype=float)[batch.tokens]
    v[batch.positions[0]] += hmm.log_start
    most = max(1, ARRIVALS // moves.size)
    for before, here in batch.steps:
        for k in range(0, here.stop - here.start, most):
            arrivals = v[before][k : k + most].T[:, :, None] + moves[:, None]  # (from, rows, to)
            v[here][k : k + most] += arrivals.max(axis=0)
    for stuck in sorted(batch.sentences[v.max(axis=1) == -np.inf]):
        viterbi(hmm, sentences[stuck])  # it says where, and why
    tags = v.argmax(axis=1)  # right for last words, and replaced for the others
    for before, here in reversed(batch.steps):
        tags[before] = (v[before] + moves.T[tags[here]]).argmax(axis=1)
    names = iter(np.array(list(hmm.tags), dtype=object)[tags[batch.tokens.argsort()]])
    return [[next(names) for _ in words] for words in sentences]
