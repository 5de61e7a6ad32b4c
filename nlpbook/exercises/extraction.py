"""The exercises of lecture 29."""

from random import Random

from nlpbook.exercises.exercise import Exercise
from nlpbook.extraction import entity_spans, retag

Pair = tuple[str, str]


def _tags(rng: Random, size: int) -> tuple[list[str]]:
    return (retag(["B-PER", *rng.choices(["O", "B-PER", "I-PER", "I-LOC"], k=size)], "IOB"),)


def _spans(tags: list[str]) -> list[tuple[int, int, str]]:
    return [(start, end, kind) for start, end, kind in entity_spans(tags)]


def _entities(rng: Random, size: int) -> tuple[list[tuple], list[tuple]]:
    gold = [(3 * k, 3 * k + 2, rng.choice(["PER", "LOC"])) for k in range(2 + size // 2)]
    guesses = [(a, b - (rng.random() < 0.2), rng.choice([kind, "PER"])) for a, b, kind in gold[1:]]
    return gold, [gold[0], *guesses[1:]]


def _f1(gold: list[tuple], predicted: list[tuple]) -> float:
    return 2 * len(set(gold) & set(predicted)) / (len(gold) + len(predicted))


def _sentences(rng: Random, size: int) -> tuple[list[tuple[Pair, str]], list[Pair]]:
    pairs = [(person, town) for person in ("Ann", "Bo", "Cy") for town in ("Rome", "Oslo")]
    seen = [(rng.choice(pairs), rng.choice(["born in", "left", "saw"])) for _ in range(3 + size)]
    return seen, [seen[0][0]]


def _grow(seen: list[tuple[Pair, str]], known: list[Pair]) -> list[Pair]:
    paths = {path for pair, path in seen if pair in known}
    return sorted({*known, *(pair for pair, path in seen if path in paths)})


EXERCISES = {
    "read_entities": Exercise(
        _tags,
        _spans,
        "A B- tag begins an entity, and each I- tag after it moves its end on by one.",
        {
            "The end is one past the last word.": lambda t: [
                (a, b - 1, k) for a, b, k in _spans(t)
            ],
            "A B- tag begins a new entity even after its own kind.": lambda t: _spans(
                retag(t, "IO")
            ),
        },
    ),
    "entity_f1": Exercise(
        _entities,
        _f1,
        "F1 is twice the number in both, over the sum of the two lengths.",
        {"The kind must be right too.": lambda g, p: _f1([e[:2] for e in g], [e[:2] for e in p])},
    ),
    "grow_pairs": Exercise(
        _sentences,
        _grow,
        "First find the paths that join a known pair, and then all that those paths join.",
        {"Take one round only.": lambda seen, known: _grow(seen, _grow(seen, known))},
    ),
}
