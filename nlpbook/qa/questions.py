"""What kind of answer a question wants, by rule."""

import re
from typing import NamedTuple

from nlpbook.core import InputError
from nlpbook.core.checks import check_size, check_text
from nlpbook.qa.index import terms
from nlpbook.text import STOP_WORDS, lowercase_words

MAX_CHARACTERS = 1_000
ASKING = {
    "number": r"how (?:many|much|long|old|far|large|big|tall|high|often)",
    "person": r"who|whom|whose",
    "place": r"where",
    "date": r"when",
    "thing": r"what|which|why|how",
}
FOCUS_TYPES = {
    word: kind
    for kind, words in {
        "person": "person man woman author writer composer player king president scientist",
        "place": "place city town village state region river island continent",
        "country": "country nation",
        "date": "year date day month century decade",
        "number": "number percentage percent amount population age size",
        "work": "work book novel play opera poem film",
        "name": "name company team organization group university",
    }.items()
    for word in words.split()
}
_ASKING = re.compile("|".join(rf"\b(?P<{kind}>{words})\b" for kind, words in ASKING.items()))


class Analysis(NamedTuple):
    """The `focus` is the part of the question that the answer could replace."""

    focus: str
    answer_type: str
    keywords: list[str]


def analyse(question: str) -> Analysis:
    """The first question word gives the type. After "what" or "which", a known noun refines it."""
    check_text(question, "a question")
    check_size(len(question), MAX_CHARACTERS, "characters in a question")
    text = " ".join(lowercase_words(question))
    if not text:
        raise InputError("The question is empty: give at least one word.")
    if not (asking := _ASKING.search(text)):
        return Analysis("", "thing", terms(text))
    focus, kind, after = asking[0], str(asking.lastgroup), text[asking.end() :].split()
    nouns = [word for word in after[:3] if word not in STOP_WORDS]
    if focus in ("what", "which") and nouns and nouns[0] in FOCUS_TYPES:
        after.remove(nouns[0])
        focus, kind = f"{focus} {nouns[0]}", FOCUS_TYPES[nouns[0]]
    return Analysis(focus, kind, terms(" ".join([text[: asking.start()], *after])))
