"""A shift-reduce parser for Rhetorical Structure Theory."""

from bisect import bisect
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import groupby
from typing import Self

import numpy as np

from nlpbook.classify import AveragedPerceptron
from nlpbook.core import DiscourseTree, Document, InputError
from nlpbook.core.checks import check_fitted
from nlpbook.core.document import as_documents

SHIFT = "shift"
Stack = list[DiscourseTree]


@dataclass(frozen=True, repr=False)
class DiscourseParse:
    """A tree, and the words of its units."""

    units: Sequence[Sequence[str]]
    tree: DiscourseTree

    def __repr__(self) -> str:
        return f"DiscourseParse({len(self.units)} units)"


def actions_of(tree: DiscourseTree) -> list[str]:
    """The oracle: shift at each unit, and reduce as soon as both children of a node are built."""
    return [f"{n.nuclearity} {n.relation}" if n.children else SHIFT for n in tree.nodes()]


def take(stack: Stack, action: str) -> None:
    if action == SHIFT:
        unit = stack[-1].end if stack else 0
        stack.append(DiscourseTree(unit, unit + 1))
    else:
        right, left = stack.pop(), stack.pop()
        stack.append(left.join(right, *action.split()))


def _gap(d: Document, unit: int) -> str:
    """Say what kind of break comes before a unit."""
    if not 0 < unit < len(d.units):
        return "edge"
    sentence, start, _ = d.units[unit]
    return "clause" if start else "paragraph" if sentence in d.paragraphs else "sentence"


def _describe(d: Document, tree: DiscourseTree) -> Iterator[str]:
    first, last, head = (d.units[k] for k in (tree.start, tree.end - 1, tree.head()))
    s, k = d.sentences[head.sentence], d.head(head)
    opening = [word.lower() for word in d.words(first)]
    yield from (f"first {opening[0]}", f"first two {opening[:2]}", f"last {d.words(last)[-1]}")
    yield from (f"label {s.labels[k]}", f"tag {s.xpos[k]} {s.labels[k]}", f"head {s.words[k]}")
    yield f"first tag {d.sentences[first.sentence].xpos[first.start]}"
    yield f"made by {tree.nuclearity} {tree.relation}"
    yield f"units {(tree.end - tree.start).bit_length()}"
    yield f"sentences {(last.sentence - first.sentence).bit_length()}"
    breaks = bisect(d.paragraphs, last.sentence) - bisect(d.paragraphs, first.sentence)
    yield f"paragraphs {min(3, breaks)}"


def _depends(d: Document, lower: DiscourseTree, upper: DiscourseTree) -> bool:
    unit = d.units[lower.head()]
    head = d.sentences[unit.sentence].heads[d.head(unit)] - 1
    return d.units[upper.start][:2] <= (unit.sentence, head) < d.units[upper.end - 1][::2]


def stack_features(d: Document, stack: Stack) -> list[str]:
    """Describe the two trees on top of the stack, the next unit, and the breaks around them."""
    left, right = stack[-2:]
    trees = {"left": left, "right": right}
    if right.end < len(d.units):
        trees["next"] = DiscourseTree(right.end, right.end + 1)
    gaps = [_gap(d, unit) for unit in (left.start, right.start, right.end)]
    arcs = [_depends(d, a, b) for a in trees.values() for b in trees.values() if a is not b]
    facts = [f"{name} {fact}" for name, tree in trees.items() for fact in _describe(d, tree)]
    return [f"{gaps}", f"{gaps[1:]} {arcs}", *facts, *(f"{gaps[1:]} {fact}" for fact in facts)]


class RSTParser:
    """Greedy. One perceptron chooses between shift and reduce, and a second labels a reduce."""

    def __init__(self, epochs: int = 6, seed: int = 0) -> None:
        self.epochs, self.seed = epochs, seed

    def fit(self, documents: Sequence[Document]) -> Self:
        choices, reduces = [], []
        for document in as_documents(documents, "units", "tree"):
            stack: Stack = []
            for action in actions_of(document.tree) if document.tree else []:
                if len(stack) > 1:
                    features = stack_features(document, stack)
                    choices.append((features, SHIFT if action == SHIFT else "reduce"))
                    reduces += [(features, action)] * (action != SHIFT)
                take(stack, action)
        if not reduces:
            raise InputError("There is no tree of two or more units to learn from.")
        self.chooser_, self.labeller_ = (
            AveragedPerceptron(self.epochs, 2, self.seed).fit(
                [features for features, _ in examples], [answer for _, answer in examples]
            )
            for examples in (choices, reduces)
        )
        return self

    def parse(self, document: Document) -> DiscourseParse:
        check_fitted(self, "chooser_")
        as_documents([document], "units")
        stack: Stack = []
        for _ in range(2 * len(document.units) - 1):
            action = SHIFT
            if len(stack) > 1:
                features = stack_features(document, stack)
                must = stack[-1].end == len(document.units)
                if must or self.chooser_.predict([features]) != [SHIFT]:
                    (action,) = self.labeller_.predict([features])
            take(stack, action)
        return DiscourseParse([document.words(unit) for unit in document.units], stack[0])

    def predict(self, documents: Sequence[Document]) -> list[DiscourseTree]:
        check_fitted(self, "chooser_")
        return [self.parse(document).tree for document in as_documents(documents)]


def right_branching(document: Document, layout: bool = True) -> DiscourseTree:
    """The baseline: all that follows elaborates what comes first.

    With `layout`, sentences are built first, then paragraphs, and then the whole.
    """

    def chained(trees: Sequence[DiscourseTree]) -> DiscourseTree:
        return reduce(lambda right, left: left.join(right, "NS", "elaboration"), reversed(trees))

    as_documents([document], "units")
    trees = [DiscourseTree(k, k + 1) for k in range(len(document.units))]
    for stronger in [{"sentence", "paragraph"}, {"paragraph"}] * layout:
        groups = np.cumsum([_gap(document, tree.start) in stronger for tree in trees])
        runs = groupby(zip(groups, trees), key=lambda pair: pair[0])
        trees = [chained([tree for _, tree in run]) for _, run in runs]
    return chained(trees)
