"""Entropy and cross-entropy, in nats. Divide by log 2 for bits."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

from nlpbook.core import InputError
from nlpbook.core.checks import as_list, check_probability, check_same_length
from nlpbook.core.logspace import ROUNDING_SLACK

Distribution = Mapping[Any, float] | Iterable[float]


def _distribution(given: Any, name: str) -> dict[Any, float]:
    pairs = given.items() if hasattr(given, "items") else enumerate(as_list(given, "probabilities"))
    chances = dict(pairs)
    for chance in chances.values():
        check_probability(chance, f"Each entry of {name}")
    if abs((total := math.fsum(chances.values())) - 1) > ROUNDING_SLACK:
        raise InputError(f"{name} sums to {total:.4g}, not 1. Divide counts by their total.")
    return chances


def cross_entropy(p: Distribution, q: Distribution) -> float:
    """Give the mean surprise of someone who believes `q`, when outcomes come from `p`."""
    truth, belief = _distribution(p, "p"), _distribution(q, "q")
    if not hasattr(p, "items"):
        check_same_length(truth, belief, "entries in p", "in q")
    possible = [(chance, belief.get(outcome, 0)) for outcome, chance in truth.items() if chance]
    return math.fsum(-a * math.log(b) if b else math.inf for a, b in possible) + 0.0


def entropy(p: Distribution) -> float:
    """Give the expected surprise of a distribution."""
    chances = _distribution(p, "p")
    return cross_entropy(chances, chances)
