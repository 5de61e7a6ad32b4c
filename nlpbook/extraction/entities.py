"""Named entities as a tagging problem."""

from collections.abc import Sequence
from typing import NamedTuple, Self

from nlpbook.classify import Scores
from nlpbook.core import InputError
from nlpbook.core.checks import (
    as_sentences,
    as_words,
    check_choice,
    check_fitted,
    check_same_length,
)
from nlpbook.core.errors import excerpt
from nlpbook.sequence import CRFTagger
from nlpbook.sequence.features import TEMPLATES, Template, outline
from nlpbook.sequence.tagged import Sentences


class Entity(NamedTuple):
    """The words from `start` up to `end`, which name something of this `kind`."""

    start: int
    end: int
    kind: str


def entity_spans(tags: Sequence[str]) -> list[Entity]:
    """Read IO or IOB tags. An I- tag that continues nothing begins an entity."""
    spans: list[Entity] = []
    for t, tag in enumerate(as_words(tags, empty=True)):
        if tag == "O":
            continue
        if tag[:2] not in ("B-", "I-") or not tag[2:]:
            raise InputError(f"Tag {t + 1} is {excerpt(tag)}: write O, or B- or I- and a kind.")
        if tag[0] == "I" and spans and spans[-1][1:] == (t, tag[2:]):
            spans[-1] = spans[-1]._replace(end=t + 1)
        else:
            spans.append(Entity(t, t + 1, tag[2:]))
    return spans


def retag(tags: Sequence[str], scheme: str) -> list[str]:
    """Write the same entities in the "IO" or the "IOB" scheme."""
    check_choice(scheme, "scheme", ("IO", "IOB"))
    spans = entity_spans(tags)
    written = ["O"] * len(tags)
    for start, end, kind in spans:
        written[start:end] = [f"I-{kind}"] * (end - start)
        written[start] = f"{'B' if scheme == 'IOB' else 'I'}-{kind}"
    return written


def span_scores(gold: Sentences, predicted: Sentences) -> Scores:
    """An entity is right only if both of its ends and its kind are."""
    gold, predicted = as_sentences(gold), as_sentences(predicted)
    check_same_length(gold, predicted, "gold sentences", "predicted sentences")
    for wanted, given in zip(gold, predicted):
        check_same_length(wanted, given, "gold tags", "predicted tags")
    truth, guess = (
        {(n, span) for n, tags in enumerate(side) for span in entity_spans(tags)}
        for side in (gold, predicted)
    )
    return Scores.from_counts(len(truth & guess), len(guess), len(truth))


def _name_ends(words: Sequence[str], t: int) -> tuple[int, int]:
    """Find the run of capitalised words around `t`, up to five words each way."""
    start, end = t, t + 1
    while start > max(0, t - 5) and words[start - 1][:1].isupper():
        start -= 1
    while end < min(len(words), t + 6) and words[end][:1].isupper():
        end += 1
    return start, end


def _of_name(place: int, end: int) -> Template:
    def template(words: Sequence[str], t: int) -> str:
        k = _name_ends(words, t)[end] + place if words[t][:1].isupper() else -1
        return words[k].lower() if 0 <= k < len(words) else ""

    return template


NAME_TEMPLATES: dict[str, Template] = {
    **TEMPLATES,
    "shapes around": lambda words, t: " ".join(map(outline, words[max(0, t - 1) : t + 2])),
    "before the name": _of_name(-1, 0),
    "last of the name": _of_name(-1, 1),
    "after the name": _of_name(0, 1),
}


class EntityTagger:
    """The CRF of lecture 11, with a few more templates, on tags in the chosen `scheme`."""

    def __init__(self, scheme: str = "IOB", epochs: int = 10, seed: int = 0) -> None:
        self.scheme, self.epochs, self.seed = scheme, epochs, seed

    def fit(self, sentences: Sentences, tags: Sentences) -> Self:
        crf = CRFTagger(NAME_TEMPLATES, epochs=self.epochs, seed=self.seed)
        self.crf_ = crf.fit(sentences, [retag(row, self.scheme) for row in as_sentences(tags)])
        return self

    def predict(self, sentences: Sentences) -> list[list[str]]:
        check_fitted(self, "crf_")
        return self.crf_.predict(sentences)
