"""BLEU, of Papineni, Roukos, Ward and Zhu."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from nlpbook.core import InputError
from nlpbook.core.checks import as_list, as_sentences, check_same_length, check_whole


class Bleu(NamedTuple):
    """A BLEU score, with the precisions and the penalty that make it up."""

    score: float
    precisions: list[float]
    brevity_penalty: float


def ngrams(words: Sequence[str], n: int) -> Counter[tuple[str, ...]]:
    return Counter(zip(*(words[k:] for k in range(n))))


def bleu(
    hypotheses: Sequence[Sequence[str]],
    references: Sequence[Sequence[Sequence[str]]],
    order: int = 4,
    effective_order: bool = False,
) -> Bleu:
    """Score a corpus from 0 to 1, where `references[i]` lists those of hypothesis i.

    With `effective_order`, the orders for which the hypotheses are too short are left out.
    """
    check_whole(order, "order", 1, 10)
    text, answers = as_sentences(hypotheses), as_list(references, "lists of references")
    check_same_length(text, answers, "hypotheses", "lists of references")
    matched, offered, wanted = [0] * order, [0] * order, 0
    for number, (words, given) in enumerate(zip(text, answers), 1):
        if not (given := as_list(given, "references")) or isinstance(given[0], str):
            raise InputError(
                f"Hypothesis {number} needs a list of references, each a list of words."
            )
        given = as_sentences(given)
        wanted += min(map(len, given), key=lambda n: (abs(n - len(words)), n))
        for k in range(order):
            found, most = ngrams(words, k + 1), ngrams(given[0], k + 1)
            for reference in given[1:]:
                most |= ngrams(reference, k + 1)
            matched[k] += sum(min(found[g], most[g]) for g in found.keys() & most)  # clipped
            offered[k] += max(0, len(words) - k)
    precisions = [m / max(1, n) for m, n in zip(matched, offered) if n or not effective_order]
    penalty = math.exp(min(0, 1 - wanted / offered[0])) if offered[0] else 0.0
    return Bleu(
        penalty * math.prod(precisions) ** (1 / max(1, len(precisions))), precisions, penalty
    )
