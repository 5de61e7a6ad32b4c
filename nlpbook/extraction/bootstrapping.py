"""Bootstrapping: known pairs find paths, and paths find new pairs."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from nlpbook.core import InputError
from nlpbook.core.checks import as_sentences, check_probability, check_whole
from nlpbook.extraction.paths import Instance, as_instances

Pair = tuple[str, str]


class Pattern(NamedTuple):
    """A path, the pairs that it joins, and which of those were already known."""

    path: str
    pairs: list[Pair]
    known: list[Pair]

    @property
    def share(self) -> float:
        return len(self.known) / len(self.pairs)

    @property
    def score(self) -> float:
        """Riloff's RlogF, with 1 added so that a single known pair counts for something."""
        return round(self.share * math.log(1 + len(self.known)), 9)


@dataclass(frozen=True, repr=False)
class Bootstrap:
    """Each of `rounds` has the patterns that were on offer, with the one that was taken first."""

    seeds: list[Pair]
    rounds: list[list[Pattern]]

    @property
    def paths(self) -> list[str]:
        return [offers[0].path for offers in self.rounds]

    @property
    def pairs(self) -> list[Pair]:
        found = (pair for offers in self.rounds for pair in offers[0].pairs)
        return list(dict.fromkeys([*self.seeds, *found]))

    def __repr__(self) -> str:
        return f"Bootstrap({len(self.rounds)} paths, {len(self.pairs)} pairs)"


def bootstrap(
    instances: Sequence[Instance], seeds: Iterable[Pair], rounds: int = 8, least_share: float = 0.0
) -> Bootstrap:
    """Take one path a round, if at least `least_share` of its pairs are known, and trust it."""
    check_whole(rounds, "rounds")
    check_probability(least_share, "least_share")
    given = as_sentences(seeds)
    if not given or any(len(seed) != 2 for seed in given):
        raise InputError("Give at least one seed, each a pair of names.")
    joins = defaultdict[str, dict[Pair, None]](dict)
    for pair, path, _ in as_instances(instances):
        joins[path][pair] = None
    run = Bootstrap(list(dict.fromkeys((a, b) for a, b in given)), [])
    for _ in range(rounds):
        known = set(run.pairs)
        offers = [Pattern(path, list(p), [x for x in p if x in known]) for path, p in joins.items()]
        offers = [offer for offer in offers if offer.known and offer.share >= least_share]
        if not offers:
            break
        run.rounds.append(sorted(offers, key=lambda offer: -offer.score))
        del joins[run.paths[-1]]
    return run
