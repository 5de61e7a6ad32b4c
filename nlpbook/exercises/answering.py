"""The exercises of lecture 30."""

from functools import partial
from random import Random

from nlpbook.exercises.cases import sentences
from nlpbook.exercises.exercise import Exercise


def _postings(texts: list[list[str]]) -> dict[str, list[int]]:
    return {w: [k for k, text in enumerate(texts) if w in text] for words in texts for w in words}


def _with_repeats(texts: list[list[str]]) -> dict[str, list[int]]:
    return {
        w: [k for k, text in enumerate(texts) for x in text if x == w] for w in _postings(texts)
    }


def _term(rng: Random, size: int) -> tuple[int, float, float]:
    return rng.randint(1, 1 + size), rng.randint(5, 60) / 10, rng.choice([0.5, 0.8, 1.5, 2])


def _bm25(count: int, idf: float, length: float, b: float = 0.75) -> float:
    return idf * count * 2.2 / (count + 1.2 * (1 - b + b * length))


def _pointers(rng: Random, size: int) -> tuple[list[int], list[int], int]:
    scores = [2**k for k in rng.sample(range(12), 2 * (3 + size // 3))]  # no two sums are equal
    return scores[::2], scores[1::2], rng.randint(2, 3)


def _span(starts: list[int], ends: list[int], longest: int) -> tuple[int, int]:
    spans = [(i, j) for i in range(len(starts)) for j in range(i, min(len(ends), i + longest))]
    return max(spans, key=lambda span: starts[span[0]] + ends[span[1]])


EXERCISES = {
    "invert": Exercise(
        lambda rng, size: (sentences(rng, 1 + size // 2, "abcd"),),
        _postings,
        "Go through the texts in order, and add each one's number to the lists of its words.",
        {"List a text once, however often it has the word.": _with_repeats},
    ),
    "bm25_term": Exercise(
        _term,
        _bm25,
        "Multiply idf by count × 2.2 / (count + K), where K = 1.2 × (0.25 + 0.75 × length).",
        {"Allow for the length of the text.": partial(_bm25, b=0)},
    ),
    "answer_span": Exercise(
        _pointers,
        _span,
        "Try every start i with every end j from i to i + longest − 1.",
        {
            "The best start and the best end may not make a span.": (
                lambda starts, ends, _: (starts.index(max(starts)), ends.index(max(ends)))
            ),
        },
    ),
}
