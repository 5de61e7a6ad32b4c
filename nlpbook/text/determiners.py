"""Determiner placement: does a noun phrase begin with "the", or with nothing?"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import groupby
from typing import Any, NamedTuple, Self

from nlpbook.core import InputError
from nlpbook.core.checks import as_list, as_sentences, check_fitted, check_kind, check_same_length

THE, NOTHING = "the", "nothing"
NOUNS = {"NN", "NNS", "NNP", "NNPS"}
ADJECTIVES = {"JJ", "JJR", "JJS"}
# A phrase after one of these has another determiner, or is only part of a phrase.
OTHER_STARTS = {"DT", "PRP$", "WDT", "WP$", "POS", "CD", "HYPH"}
UNIQUE = {"same", "first", "last", "only", "next", "whole", "best", "united"}


class Slot(NamedTuple):
    """A noun phrase in small letters, with its neighbours once every "the" is taken out."""

    before: str
    phrase: tuple[str, ...]
    after: str
    tag: str  # the Penn tag of its noun
    mentioned: bool  # whether the noun has occurred earlier in the document

    @property
    def noun(self) -> str:
        return self.phrase[-1]


def find_slots(
    sentences: Sequence[Sequence[str]], tags: Sequence[Sequence[str]]
) -> tuple[list[Slot], list[str]]:
    """Find one document's runs of adjectives and nouns, and what the author put before each."""
    sentences, tags = as_sentences(sentences), as_sentences(tags)
    check_same_length(sentences, tags, "sentences", "lists of tags")
    slots, answers, mentioned = [], [], set()
    for written, row in zip(sentences, tags):
        check_same_length(written, row, "words", "tags")
        words, row = ["<s>", *map(str.lower, written), "</s>"], ["", *row, ""]
        inside = [tag in NOUNS | ADJECTIVES and word != THE for word, tag in zip(words, row)]
        for is_phrase, run in groupby(range(len(words)), inside.__getitem__):
            places = list(run)
            first, last = places[0], places[-1]
            if not is_phrase or row[last] not in NOUNS:
                continue
            has_the = words[first - 1] == THE
            if has_the or row[first - 1] not in OTHER_STARTS:
                before = next(word for word in reversed(words[:first]) if word != THE)
                after = next(word for word in words[last + 1 :] if word != THE)
                phrase = tuple(words[first : last + 1])
                slots.append(Slot(before, phrase, after, row[last], words[last] in mentioned))
                answers.append(THE if has_the else NOTHING)
            mentioned.add(words[last])
    return slots, answers


class MajorityChoice:
    """Always gives the commonest answer in training."""

    def fit(self, slots: Sequence[Slot], answers: Sequence[str]) -> Self:
        self.choice_ = Counter(answer for _, answer in _pairs(slots, answers)).most_common(1)[0][0]
        return self

    def predict(self, slots: Sequence[Slot]) -> list[str]:
        check_fitted(self, "choice_")
        return [self.choice_ for _ in _slots(slots)]


class LikeliestChoice:
    """Gives each noun its commonest answer in training, and a new noun the commonest of all."""

    def fit(self, slots: Sequence[Slot], answers: Sequence[str]) -> Self:
        counts: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for slot, answer in _pairs(slots, answers):
            counts[slot.noun][answer] += 1
        self.counts_, self.default_ = dict(counts), MajorityChoice().fit(slots, answers).choice_
        return self

    def predict(self, slots: Sequence[Slot]) -> list[str]:
        check_fitted(self, "counts_")
        seen = (self.counts_.get(slot.noun) for slot in _slots(slots))
        return [counts.most_common(1)[0][0] if counts else self.default_ for counts in seen]


def determiner_rules(slot: Slot) -> str:
    """Decide as a grammar book might, by the first rule that fits."""
    if slot.phrase[0] in UNIQUE or slot.phrase[0].endswith("est"):
        return THE  # there can be only one: the same day, the oldest law
    if slot.after == "of":
        return THE  # what follows says which one: the price of bread
    if slot.tag in ("NNS", "NNPS"):
        return NOTHING  # a plural speaks in general: prices rise
    if slot.tag == "NNP" and len(slot.phrase) == 1:
        return NOTHING  # a name needs no help: Spain
    return THE if slot.mentioned else NOTHING  # the reader knows which by now


def slot_features(slot: Slot) -> list[str]:
    """Describe the place before a noun phrase, where "the" may go."""
    return [
        "bias",
        f"noun={slot.noun}",
        f"first={slot.phrase[0]}",
        f"before={slot.before}",
        f"after={slot.after}",
        f"tag={slot.tag}",
        f"mentioned={slot.mentioned}",
        f"phrase={' '.join(slot.phrase)}",
        f"before+first={slot.before} {slot.phrase[0]}",
        f"noun+after={slot.noun} {slot.after}",
    ]


def _slots(slots: Any) -> list[Slot]:
    slots = as_list(slots, "Slots")
    for slot in slots:
        check_kind(slot, Slot, "a list of Slots, from find_slots")
    return slots


def _pairs(slots: Sequence[Slot], answers: Sequence[str]) -> list[tuple[Slot, str]]:
    slots, answers = _slots(slots), as_list(answers, "answers")
    check_same_length(slots, answers, "slots", "answers")
    if not slots:
        raise InputError("There are no slots to learn from.")
    return list(zip(slots, answers))
