"""Tokens, stems, word pieces and edit distance, beside NLTK."""

from collections.abc import Iterator

import nltk

from benchmarks.measure import Peer, Row, linear, measure, measure_growth, race, require, row
from nlpbook.data import load_speeches
from nlpbook.text import BPE, edit_distance, porter_stem, split_sentences, tokenize


def rows() -> Iterator[Row]:
    written = [sentence for speech in load_speeches().text for sentence in split_sentences(speech)]
    ours = measure_growth(lambda k: sum(len(tokenize(sentence)) for sentence in written[::k]))
    cut = nltk.NLTKWordTokenizer().tokenize
    theirs = measure(lambda: sum(len(cut(sentence)) for sentence in written))
    require(abs(ours.result / theirs.result - 1) < 0.03, "NLTK's number of tokens")
    peer = Peer("NLTK", theirs, f"{theirs.result:,}")
    yield race(
        "Tokeniser, all the speeches", ours, peer, 1, f"{ours.result:,} tokens", linear(ours)
    )

    ours = measure_growth(lambda k: BPE(200).fit(written[::k]).encode(" ".join(written[::k])))
    pieces = f"{len(ours.result):,} pieces"
    yield row("BPE, 200 merges and encoding, the same", ours, pieces, None, linear(ours))

    words = sorted({w for w in tokenize(" ".join(written).lower()) if w.isalpha() and len(w) > 2})
    ours = measure_growth(lambda k: list(map(porter_stem, words[::k])))
    stem = nltk.PorterStemmer(nltk.PorterStemmer.ORIGINAL_ALGORITHM).stem
    theirs = measure(lambda: list(map(stem, words)))
    require(ours.result == theirs.result, "NLTK's stems")
    yield race(f"Porter, {len(words):,} different words", ours, Peer("NLTK", theirs), 1)

    pairs = list(zip(words[:5000], words[::-1]))
    ours = measure_growth(lambda k: [edit_distance(a, b).distance for a, b in pairs[::k]])
    theirs = measure(lambda: [nltk.edit_distance(a, b) for a, b in pairs])
    require(ours.result == theirs.result, "NLTK's distances")
    yield race("Edit distance, 5,000 pairs of words", ours, Peer("NLTK", theirs), 1)
