"""Combining the alignments of the two directions, and scoring the result."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from nlpbook.core import InputError
from nlpbook.core.checks import as_list, check_choice, check_same_length
from nlpbook.translation.pairs import Links, as_links

METHODS = ("intersection", "union", "grow-diag-final-and")
AROUND = [(-1, 0), (0, -1), (1, 0), (0, 1), (-1, -1), (-1, 1), (1, -1), (1, 1)]

SomeLinks = Iterable[tuple[int, int]]


def turned(links: SomeLinks) -> Links:
    """Exchange source and target, as is needed for the links of the reverse model."""
    return {(j, i) for i, j in as_links(links)}


def symmetrise(first: SomeLinks, second: SomeLinks, method: str = "grow-diag-final-and") -> Links:
    """Both give (source, target) positions."""
    check_choice(method, "method", METHODS)
    first, second = as_links(first), as_links(second)
    if method != "grow-diag-final-and":
        return first & second if method == "intersection" else first | second
    links, either = first & second, first | second
    sources, targets = {i for i, _ in links}, {j for _, j in links}

    def add(i: int, j: int) -> None:
        links.add((i, j))
        sources.add(i)
        targets.add(j)

    size = -1
    while size < len(links):  # grow into neighbours that give some word its first link
        size = len(links)
        for i, j in [(i + down, j + across) for i, j in sorted(links) for down, across in AROUND]:
            if (i, j) in either and (i not in sources or j not in targets):
                add(i, j)
    for i, j in [*sorted(first), *sorted(second)]:  # finally, join words that both have none
        if i not in sources and j not in targets:
            add(i, j)
    return links


class AlignmentScores(NamedTuple):
    """How well some links match those that people drew."""

    precision: float
    recall: float
    error_rate: float


def alignment_scores(
    sure: Sequence[SomeLinks],
    predicted: Sequence[SomeLinks],
    possible: Sequence[SomeLinks] | None = None,
) -> AlignmentScores:
    """Pool the links of all the pairs. A `possible` link may be given, but need not be."""
    pooled = []
    for alignments in (sure, predicted, sure if possible is None else possible):
        rows = as_list(alignments, "alignments")
        check_same_length(as_list(sure, "alignments"), rows, "gold alignments", "others")
        pooled.append({(k, link) for k, links in enumerate(rows) for link in as_links(links)})
    needed, found, allowed = pooled
    if not needed:
        raise InputError("The gold alignments have no links to score.")
    hits, fair = len(found & needed), len(found & (allowed | needed))
    error = 1 - (hits + fair) / (len(found) + len(needed))
    return AlignmentScores(fair / max(1, len(found)), hits / len(needed), error)


@dataclass(frozen=True)
class Alignments:
    """Rival sets of links for one pair of sentences, by name, for drawing."""

    source: Sequence[str]
    target: Sequence[str]
    links: dict[str, Links]
