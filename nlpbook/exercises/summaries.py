"""The exercises of lecture 31."""

from random import Random

from nlpbook.exercises.cases import distribution
from nlpbook.exercises.exercise import Exercise
from nlpbook.summarise import rouge

Chances = dict[str, float]


def _two_texts(rng: Random, size: int) -> tuple[list[str], list[str]]:
    return rng.choices("abcd", k=2 + size), rng.choices("abcd", k=3 + size // 2)


def _choice(rng: Random, size: int) -> tuple[list[float], list[list[float]], list[int]]:
    relevance, alike = [rng.randint(1, 99) / 101 for _ in range(5)], [[1.0] * 5 for _ in range(5)]
    for i in range(5):
        for j in range(i):
            alike[i][j] = alike[j][i] = rng.randint(0, 9) / 10
    return [round(r, 4) for r in relevance], alike, rng.sample(range(5), 1 + (size > 1))


def _next(relevance: list[float], alike: list[list[float]], chosen: list[int]) -> int:
    left = [k for k in range(len(relevance)) if k not in chosen]
    return max(left, key=lambda k: relevance[k] - max(alike[k][j] for j in chosen))


def _copying(rng: Random, size: int) -> tuple[float, Chances, list[str], list[float]]:
    source = rng.choices(["fire", "at", "zennor"], k=2 + size // 2)
    weights = list(distribution(rng, "abcdef"[: len(source)]).values())
    return rng.randint(1, 9) / 10, distribution(rng, ["fire", "hits"]), source, weights


def _mix(gate: float, generated: Chances, source: list[str], weights: list[float]) -> Chances:
    copied = {w: sum(a for x, a in zip(source, weights) if x == w) for w in source}
    return {
        w: gate * generated.get(w, 0) + (1 - gate) * copied.get(w, 0) for w in generated | copied
    }


def _last_only(gate: float, generated: Chances, source: list[str], weights: list[float]) -> Chances:
    last = dict(zip(source, weights))
    return _mix(gate, generated, list(last), list(last.values()))


EXERCISES = {
    "unigram_recall": Exercise(
        _two_texts,
        lambda candidate, reference: rouge(candidate, reference).recall,
        "Each word matches the lesser of its two counts. Divide by the reference's length.",
        {
            "That is precision.": lambda candidate, reference: (
                rouge(candidate, reference).precision
            ),
            "A word of the candidate can match only once.": (
                lambda candidate, reference: sum(w in candidate for w in reference) / len(reference)
            ),
        },
    ),
    "next_sentence": Exercise(
        _choice,
        _next,
        "Of those not yet chosen, take the greatest relevance less highest likeness to one chosen.",
        {
            "Compare with all that are chosen, not only the last.": (
                lambda relevance, alike, chosen: max(
                    (k for k in range(5) if k not in chosen),
                    key=lambda k: relevance[k] - alike[k][chosen[-1]],
                )
            )
        },
    ),
    "copy_mixture": Exercise(
        _copying,
        _mix,
        "Scale the vocabulary by the gate. Add (1 − gate) × the weight of each place to its word.",
        {"A word that occurs twice gets the attention of both places.": _last_only},
    ),
}
