"""SQuAD's two measures of an answer."""

import string
from collections import Counter
from collections.abc import Sequence
from statistics import fmean
from typing import NamedTuple

import regex

from nlpbook.classify import Scores
from nlpbook.core import InputError
from nlpbook.core.checks import as_list, check_same_length, check_text

_NO_PUNCTUATION = str.maketrans("", "", string.punctuation)


class AnswerScores(NamedTuple):
    """The share of exact matches, and the mean F1 of shared words."""

    exact: float
    f1: float


def answer_words(answer: str) -> list[str]:
    """Drop capitals, punctuation and articles."""
    check_text(answer, "an answer")
    return regex.sub(r"\b(?:a|an|the)\b", " ", answer.lower().translate(_NO_PUNCTUATION)).split()


def answer_scores(gold: Sequence[str], predicted: Sequence[str]) -> AnswerScores:
    """Give the share of exact matches, and the mean F1 of the words in common."""
    gold, predicted = as_list(gold, "answers"), as_list(predicted, "answers")
    check_same_length(gold, predicted, "gold answers", "predicted answers")
    if not gold:
        raise InputError("There is nothing to score: give at least one answer.")
    pairs = list(zip(map(answer_words, gold), map(answer_words, predicted)))
    overlaps = (
        a == b or Scores.from_counts((Counter(a) & Counter(b)).total(), len(b), len(a)).f1
        for a, b in pairs
    )
    return AnswerScores(fmean(a == b for a, b in pairs), fmean(overlaps))
