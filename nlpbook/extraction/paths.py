"""The dependency path between two words, which says how a sentence relates them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from nlpbook.core import InputError, Sentence, Statement
from nlpbook.core.checks import as_list, check_kind, check_whole

STAND_IN = "Smith"  # for a name, so that one wording always gets one parse


class Instance(NamedTuple):
    """Two names, the dependency path between them, and their relation if it is known."""

    pair: tuple[str, str]
    path: str
    relation: str = ""


def as_instances(instances: Any) -> list[Instance]:
    instances = as_list(instances, "Instances")
    for instance in instances:
        check_kind(instance, Instance, "a list of Instances")
    return instances


def check_parsed(sentence: Sentence) -> None:
    check_kind(sentence, Sentence, "a parsed Sentence")
    if not (sentence.heads and sentence.labels):
        raise InputError("The sentence has no heads or no labels: parse it first.")


def _way_up(sentence: Sentence, k: int) -> list[int]:
    check_whole(k, "The position of a word", 0)
    way = [k]
    while way[-1] >= 0:
        if way[-1] >= len(sentence) or len(way) > len(sentence):
            raise InputError(f"There is no way from position {k} to the root of {sentence}.")
        way.append(sentence.heads[way[-1]] - 1)
    return way


def preposition(s: Sentence, k: int) -> str:
    cases = (
        w for w, head, label in zip(s.words, s.heads, s.labels) if (head, label) == (k + 1, "case")
    )
    return "_".join(cases).lower()


def dependency_path(sentence: Sentence, first: int, second: int) -> str:
    """Climb from X to the word that the two share, and go down to Y. Arrows point at dependents.

    A preposition hangs off the path but says much, so it joins the label of its noun.
    """
    check_parsed(sentence)
    up, down = _way_up(sentence, first), _way_up(sentence, second)
    top = next(k for k in up if k in down)
    names = {-1: "root", **dict(enumerate(map(str.lower, sentence.words))), first: "X", second: "Y"}

    def label(k: int) -> str:
        return ":".join(filter(None, [sentence.labels[k], preposition(sentence, k)]))

    rising = [f"{names[k]} ←{label(k)}" for k in up[: up.index(top)]]
    falling = [f"{label(k)}→ {names[k]}" for k in down[: down.index(top)]]
    return " ".join([*rising, names[top], *reversed(falling)])


def parse_statements(statements: Sequence[Statement], tagger: Any, parser: Any) -> list[Sentence]:
    """Tag and parse, with any of the book's taggers and a parser that was trained on `xpos`."""
    statements = as_list(statements, "Statements")
    for statement in statements:
        check_kind(statement, Statement, "a list of Statements")
    masked = [
        tuple(STAND_IN if k in (s.first, s.second) else word for k, word in enumerate(s.words))
        for s in statements
    ]
    wordings = list(dict.fromkeys(masked))
    tagged = [Sentence(list(w), xpos=tags) for w, tags in zip(wordings, tagger.predict(wordings))]
    parses = dict(zip(wordings, parser.predict(tagged)))
    return [replace(parses[wording], words=s.words) for wording, s in zip(masked, statements)]


def path_instances(statements: Sequence[Statement], parses: Sequence[Sentence]) -> list[Instance]:
    """Find the path between the two names of each statement."""
    return [
        Instance(s.pair, dependency_path(parse, s.first, s.second), s.relation)
        for s, parse in zip(statements, parses)
    ]
