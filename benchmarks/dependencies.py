"""The dependency parsers on all of GUM, beside NLTK's parser and NetworkX's arborescence."""

import contextlib
import io
import tempfile
from collections.abc import Iterator
from typing import Any

import numpy as np

from benchmarks.measure import (
    Peer,
    Row,
    at_least,
    measure,
    measure_growth,
    race,
    require,
    row,
    within,
)
from nlpbook.core import Sentence
from nlpbook.data import load_gum
from nlpbook.dependency import (
    GraphParser,
    HigherOrderParser,
    NeuralParser,
    TransitionParser,
    attachment_scores,
    chu_liu_edmonds,
)

PARSERS = {
    "Greedy parser": (TransitionParser(), 0.83),
    "Neural parser": (NeuralParser(), 0.82),
    "Graph parser": (GraphParser(), 0.82),
    "Higher-order parser": (HigherOrderParser(), 0.85),
}
FEW, TIMED = 100, 100  # NLTK's kernel machine gets slower with every sentence that it learns from
WORDS, TABLES = 25, 10


def _parser(name: str, parser: Any, target: float) -> Row:
    train, test = load_gum("train"), load_gum("test")
    run = measure_growth(lambda k: parser.fit(train[::k]).predict(test[::k]))
    score = attachment_scores(test, run.result).unlabelled
    targets = at_least(score, target), within(run, 2000)
    return row(f"{name}, train and parse", run, f"UAS {score:.1%}", None, *targets)


def _against_nltk() -> Row:
    import nltk
    from nltk.parse import DependencyGraph, transitionparser

    def graph(s: Sentence) -> DependencyGraph:
        lines = ["\t".join(map(str, row)) for row in zip(s.words, s.xpos, s.heads, s.labels)]
        return DependencyGraph(lines, cell_separator="\t", top_relation_label="root")

    few, test = load_gum("train")[::30][:FEW], load_gum("test")[::4][:TIMED]
    parser, peer = (
        NeuralParser(epochs=20).fit(few),
        transitionparser.TransitionParser("arc-standard"),
    )
    graphs = list(map(graph, test))
    with tempfile.TemporaryDirectory() as folder, contextlib.redirect_stdout(io.StringIO()):
        nltk.data.path.append(folder)  # NLTK keeps models only in its data folders
        peer.train(list(map(graph, few)), f"{folder}/model", verbose=False)
        theirs = measure(lambda: peer.parse(graphs, f"{folder}/model"))
    ours = measure_growth(lambda k: parser.predict(test[::k]))
    right = [
        g.nodes[d]["head"] == h
        for g, s in zip(theirs.result, test)
        for d, h in enumerate(s.heads, 1)
    ]
    own, other = attachment_scores(test, ours.result).unlabelled, np.mean(right)
    require(own > other - 0.05, "NLTK's accuracy")
    task = f"Neural parser, {TIMED} sentences after learning from {FEW}"
    return race(task, ours, Peer("NLTK", theirs, f"{other:.1%}"), 10, f"UAS {own:.1%}")


def _against_networkx() -> Row:
    import networkx

    tables = np.random.default_rng(0).normal(100, 1, (TABLES, WORDS + 1, WORDS + 1))
    tables[:, 0] -= 20  # so that the peer, too, wants just one root
    arcs = [(h, d) for h in range(WORDS + 1) for d in range(1, WORDS + 1) if h != d]
    graphs = [networkx.DiGraph([(*arc, {"weight": t[arc]}) for arc in arcs]) for t in tables]
    ours = measure_growth(lambda k: list(map(chu_liu_edmonds, tables[::k])))
    theirs = measure(lambda: list(map(networkx.maximum_spanning_arborescence, graphs)))
    same = (
        set(g.edges) == {(h, d) for d, h in enumerate(t.heads, 1)}
        for t, g in zip(ours.result, theirs.result)
    )
    require(all(same), "NetworkX's trees")
    return race(
        f"Chu–Liu–Edmonds, {TABLES} tables of {WORDS} words", ours, Peer("NetworkX", theirs), 10
    )


def rows() -> Iterator[Row]:
    for name, (parser, target) in PARSERS.items():
        yield _parser(name, parser, target)
    yield _against_networkx()
    yield _against_nltk()
