"""Training taggers on GUM: the perceptron, the CRF and Baum–Welch beside their peers."""

import logging
import random
import tempfile
from collections.abc import Iterator

import numpy as np
import pycrfsuite
from hmmlearn.hmm import CategoricalHMM
from nltk.tag.perceptron import PerceptronTagger as NLTKTagger

from benchmarks.measure import (
    Peer,
    Row,
    at_least,
    faster,
    measure,
    measure_growth,
    race,
    require,
    within,
)
from nlpbook.data import load_gum
from nlpbook.sequence import (
    TEMPLATES,
    CRFTagger,
    PerceptronTagger,
    baum_welch,
    initial_hmm,
    tagging_accuracy,
)
from nlpbook.sequence.counting import tables_of

TARGET = 0.945
CRFSUITE = {"c2": 0.1, "max_iterations": 40}
STATES, ITERATIONS = 17, 10

Sentences = list[list[str]]


def _with_nltk(words: Sentences, tags: Sentences) -> NLTKTagger:
    random.seed(0)
    tagger = NLTKTagger(load=False)
    tagger.train([list(zip(*pair)) for pair in zip(words, tags)], nr_iter=5)
    return tagger


def _features(words: list[str]) -> Sentences:
    return [[f"{name}={f(words, t)}" for name, f in TEMPLATES.items()] for t in range(len(words))]


def _with_crfsuite(words: Sentences, tags: Sentences, path: str) -> None:
    trainer = pycrfsuite.Trainer(params=CRFSUITE, verbose=False)
    for sentence, row in zip(words, tags):
        trainer.append(_features(sentence), row)
    trainer.train(path)


def rows() -> Iterator[Row]:
    (words, tags), (new, gold) = (
        ([s.words for s in part], [s.xpos for s in part])
        for part in map(load_gum, ("train", "test"))
    )

    def score(predicted: Sentences) -> float:
        return tagging_accuracy(new, gold, predicted).overall

    ours = measure_growth(lambda k: PerceptronTagger().fit(words[::k], tags[::k]))
    theirs = measure(lambda: _with_nltk(words, tags))
    own = score(ours.result.predict(new))
    other = score([[tag for _, tag in theirs.result.tag(s)] for s in new])
    require(own >= other, "NLTK's accuracy")
    peer, targets = (
        Peer("NLTK", theirs, f"{other:.1%}"),
        [faster(ours, theirs, 10), at_least(own, TARGET)],
    )
    yield race("Structured perceptron, Penn tags of GUM", ours, peer, 3, f"{own:.1%}", *targets)

    ours = measure_growth(lambda k: CRFTagger().fit(words[::k], tags[::k]))
    with tempfile.TemporaryDirectory() as folder:
        theirs, rival = (
            measure(lambda: _with_crfsuite(words, tags, f"{folder}/m")),
            pycrfsuite.Tagger(),
        )
        with rival.open(f"{folder}/m"):
            own, other = (
                score(ours.result.predict(new)),
                score([rival.tag(_features(s)) for s in new]),
            )
    require(own >= other - 0.002, "CRFsuite's accuracy")
    peer, targets = (
        Peer("CRFsuite", theirs, f"{other:.1%}"),
        [at_least(own, TARGET), within(ours, 1000)],
    )
    yield race("CRF, the same", ours, peer, 1 / 2, f"{own:.1%}", *targets)
    yield _baum_welch(words)


def _baum_welch(words: Sentences) -> Row:
    start = initial_hmm(STATES, words, noise=1)
    numbered = np.concatenate([start.words.encode(sentence) for sentence in words])[:, None]

    logging.getLogger("hmmlearn").setLevel(logging.ERROR)  # it warns of the many parameters

    def with_hmmlearn() -> CategoricalHMM:
        peer = CategoricalHMM(STATES, n_iter=ITERATIONS, init_params="", implementation="scaling")
        moves, peer.emissionprob_ = tables_of(start)
        peer.startprob_, peer.transmat_ = moves[-1], moves[:-1]
        return peer.fit(numbered, list(map(len, words)))

    ours = measure_growth(lambda k: baum_welch(start, words[::k], ITERATIONS))
    theirs = measure(with_hmmlearn)
    emissions = tables_of(ours.result.hmm).emissions
    require(np.allclose(emissions, theirs.result.emissionprob_), "hmmlearn's emissions")
    task = f"Baum–Welch, {STATES} states, {ITERATIONS} iterations"
    return race(task, ours, Peer("hmmlearn", theirs), 1 / 2)
