"""CYK beside NLTK, and the labelled F1 of each grammar on GUM."""

import math
from collections.abc import Iterator
from typing import Any

import nltk

from benchmarks.measure import (
    Peer,
    Row,
    Target,
    at_least,
    measure,
    measure_growth,
    race,
    require,
    row,
    within,
)
from nlpbook.constituency import (
    Grammar,
    LatentParser,
    LexicalisedParser,
    PCFGParser,
    Tree,
    bracket_scores,
    cyk,
    tags_as_words,
)
from nlpbook.constituency.parser import TreebankParser
from nlpbook.data import load_gum_trees

LONGEST, SENTENCES = 25, 3
GRAMMARS: dict[str, tuple[PCFGParser | LexicalisedParser, float | None]] = {
    "Plain treebank grammar": (PCFGParser(), 0.70),
    "Markov order 1, parents of phrases": (PCFGParser("phrases", 1), 0.755),
    "Markov order 1, parents of phrases and tags": (PCFGParser("all", 1), 0.755),
    "Head-driven model": (LexicalisedParser(), None),
    "Latent subcategories": (LatentParser(), 0.79),
}


def _cyk() -> Iterator[Row]:
    trees = [tags_as_words(tree) for tree in load_gum_trees("train")]
    grammar = Grammar.from_trees(trees)
    productions = [p for tree in trees for p in nltk.Tree.fromstring(str(tree)).productions()]
    peer = nltk.ViterbiParser(nltk.induce_pcfg(nltk.Nonterminal("ROOT"), productions))
    peer._max_time = None  # newer NLTKs give up on a slow parse; older ones take no such argument
    held_out = [tags_as_words(tree).leaves() for tree in load_gum_trees("test")]

    short = [words for words in held_out if len(words) == 15][:SENTENCES]
    ours = measure(lambda: [cyk(grammar, words).parses(1)[0].log_prob for words in short])
    theirs = measure(lambda: [math.log(next(peer.parse(words)).prob()) for words in short])
    require(all(map(math.isclose, ours.result, theirs.result)), "NLTK's best trees")
    task = f"CYK, {SENTENCES} sentences of 15 tags, {len(grammar.rules):,} rules"
    yield race(task, ours, Peer("NLTK", theirs), 100)
    long = next(words for words in held_out if len(words) == 40)
    ours = measure_growth(lambda k: cyk(grammar, long[: 40 // k]).best)
    yield row("CYK, one sentence of 40 tags", ours, "", None, within(ours, 500))


def _parse(parser: TreebankParser, test: list[Tree]) -> tuple[float, int]:
    results = [parser.parse(tree.leaves()) for tree in test]
    return bracket_scores(test, [r.tree for r in results]).f1, sum(r.work for r in results)


def _grammar(name: str, parser: Any, target: float | None) -> Iterator[Row]:
    train = load_gum_trees("train")
    test = [tree for tree in load_gum_trees("test") if len(tree.leaves()) <= LONGEST]
    run = measure_growth(lambda k: _parse(parser.fit(train[::k]), test[::k]))
    f1, work = run.result
    targets = [at_least(f1, target)] if target else []
    yield row(f"{name}, train and parse", run, f"F1 {f1:.1%}", None, *targets, within(run, 2000))
    if isinstance(parser, LatentParser):
        pruned, parser.threshold = measure(lambda: _parse(parser, test)), 0
        whole = measure(lambda: _parse(parser, test))
        share, gain = work / whole.result[1], 100 * (f1 - whole.result[0])
        aims = Target("a third", share < 1 / 3), Target("−0.5", gain > -0.5)
        result = f"{share:.0%} of the work, F1 {gain:+.2f}"
        yield row("Its coarse-to-fine parsing", pruned, result, Peer("whole chart", whole), *aims)


def rows() -> Iterator[Row]:
    yield from _cyk()
    for name, (parser, target) in GRAMMARS.items():
        yield from _grammar(name, parser, target)
