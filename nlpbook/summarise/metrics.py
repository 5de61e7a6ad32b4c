"""ROUGE: how much of a reference summary a candidate recovers."""

import unicodedata
from collections.abc import Sequence

import numpy as np
import regex

from nlpbook.classify import Scores
from nlpbook.core.checks import as_words, check_text, check_whole
from nlpbook.text import porter_stem
from nlpbook.translation.metrics import ngrams

MAX_WORDS = 10_000  # for ROUGE-L
# Marks belong to their words. Scripts without spaces go a character at a time.
_WORD = regex.compile(r"(?V1)[\p{Han}\p{Hiragana}]|[[\p{L}\p{M}\p{N}]--[\p{Han}\p{Hiragana}]]+")


def rouge_words(text: str, stem: bool = False) -> list[str]:
    """Keep runs of letters and digits in any script, in small letters."""
    check_text(text)
    words = _WORD.findall(unicodedata.normalize("NFC", text).lower())
    return [porter_stem(word) if stem and len(word) > 3 else word for word in words]


def rouge(candidate: Sequence[str], reference: Sequence[str], n: int = 1) -> Scores:
    """ROUGE-N. An n-gram matches as often as it occurs in both."""
    check_whole(n, "n", 1)
    ours, theirs = (ngrams(as_words(words, empty=True), n) for words in (candidate, reference))
    return Scores.from_counts((ours & theirs).total(), ours.total(), theirs.total())


def rouge_l(candidate: Sequence[str], reference: Sequence[str]) -> Scores:
    """ROUGE-L. What matches is the longest common subsequence, which may have gaps."""
    ours, theirs = (as_words(w, limit=MAX_WORDS, empty=True) for w in (candidate, reference))
    return Scores.from_counts(_longest_common(ours, theirs), len(ours), len(theirs))


def _longest_common(a: list[str], b: list[str]) -> int:
    """Fill a table like that of edit distance, keeping one row."""
    others, row = np.array(b, dtype=object), np.zeros(len(b) + 1, dtype=int)
    for word in a:
        row[1:] = np.maximum.accumulate(np.maximum(row[1:], row[:-1] + (others == word)))
    return int(row[-1])
