"""Phrase pairs: cutting them out of aligned sentences, and scoring them."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from nlpbook.core.checks import check_whole
from nlpbook.translation.pairs import Links, Pair, as_links, as_pair

DISCOUNT = 0.7  # a pair that was seen once is not to be trusted

Phrase = tuple[str, ...]


class Box(NamedTuple):
    """`source[start:end]` with `target[low:high]`."""

    start: int
    end: int
    low: int
    high: int


def consistent_boxes(sources: int, targets: int, links: Links, longest: int) -> Iterator[Box]:
    """Yield each box that holds a link, and whose words have no links outside it."""
    across: list[list[int]] = [[] for _ in range(sources)]
    down: list[list[int]] = [[] for _ in range(targets)]
    for i, j in links:
        across[i].append(j)
        down[j].append(i)
    for start in range(sources):
        reached: list[int] = []
        for end in range(start + 1, min(sources, start + longest) + 1):
            reached += across[end - 1]
            if not reached or (high := max(reached) + 1) - (low := min(reached)) > longest:
                continue
            if all(start <= i < end for j in range(low, high) for i in down[j]):
                first, last = low, high  # words with no links may be taken in at either edge
                while first > 0 and not down[first - 1]:
                    first -= 1
                while last < targets and not down[last]:
                    last += 1
                for left in range(first, low + 1):
                    for right in range(high, min(last, left + longest) + 1):
                        yield Box(start, end, left, right)


@dataclass(frozen=True, repr=False)
class Extraction:
    """The phrase pairs of one aligned pair of sentences."""

    source: list[str]
    target: list[str]
    links: Links
    boxes: list[Box]

    @property
    def phrases(self) -> list[tuple[Phrase, Phrase]]:
        return [(tuple(self.source[a:b]), tuple(self.target[c:d])) for a, b, c, d in self.boxes]

    def __repr__(self) -> str:
        return f"Extraction({len(self.boxes)} phrase pairs)"


def extract_phrases(
    source: Sequence[str], target: Sequence[str], links: Iterable[tuple[int, int]], longest: int = 3
) -> Extraction:
    """Find every box that holds a link, and that no link leaves."""
    check_whole(longest, "longest", 1, 10)
    pair = as_pair(source, target)
    found = as_links(links, pair)
    return Extraction(
        *pair, found, list(consistent_boxes(len(pair[0]), len(pair[1]), found, longest))
    )


class Option(NamedTuple):
    """A translation, with log P(source | target) and log P(target | source)."""

    target: Phrase
    channel: float
    direct: float


def phrase_table(
    pairs: Sequence[Pair], alignments: Sequence[Links], longest: int
) -> dict[Phrase, list[Option]]:
    """Give relative frequencies both ways, from counts that have been discounted."""
    counts = Counter(
        (tuple(source[a:b]), tuple(target[c:d]))
        for (source, target), links in zip(pairs, alignments)
        for a, b, c, d in consistent_boxes(len(source), len(target), links, longest)
    )
    sources: defaultdict[Phrase, int] = defaultdict(int)
    targets: defaultdict[Phrase, int] = defaultdict(int)
    for (f, e), count in counts.items():
        sources[f] += count
        targets[e] += count
    table: dict[Phrase, list[Option]] = {f: [] for f in sources}
    for (f, e), count in counts.items():
        kept = count - DISCOUNT
        table[f].append(Option(e, math.log(kept / targets[e]), math.log(kept / sources[f])))
    return table
