"""Hearst's patterns: wordings that say that one thing is a kind of another."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from nlpbook.core.checks import as_words, check_same_length, check_size

MAX_WORDS = 1_000

# A sentence is rewritten with one letter for each word, so that a pattern is a regular expression.
CUES = {"such": "s", "as": "a", "other": "o", "including": "i", "especially": "e"}
CUES |= {"and": "&", "or": "&", ",": ","}
TAGS = {"NN": "N", "NNS": "N", "NNP": "P", "NNPS": "P", "JJ": "J", "DT": "D", "PRP$": "D"}
PHRASE = r"D?[JNP]{0,4}[NP](?![NP])"
LIST = rf"(?P<items>{PHRASE}(?:,{PHRASE}){{0,12}}(?:,?&{PHRASE})?)"
KIND = rf"(?P<kind>{PHRASE})"
PATTERNS = {
    "Y such as X": re.compile(f"{KIND},?sa{LIST}"),
    "such Y as X": re.compile(f"s{KIND}a{LIST}"),
    "X and other Y": re.compile(f"{LIST},?&o{KIND}"),
    "Y including X": re.compile(f"{KIND},?i{LIST}"),
    "Y especially X": re.compile(f"{KIND},?e{LIST}"),
}


class IsA(NamedTuple):
    """A `word` that a `pattern` showed to be of some `kind`."""

    word: str
    kind: str
    pattern: str


def hearst_pairs(words: Sequence[str], tags: Sequence[str]) -> list[IsA]:
    """Match the patterns on Penn tags. Each noun phrase is cut down to its last word."""
    words, tags = as_words(words, empty=True), as_words(tags, empty=True)
    check_same_length(words, tags, "words", "tags")
    check_size(len(words), MAX_WORDS, "words")
    letters = "".join(CUES.get(w.lower()) or TAGS.get(tag, "-") for w, tag in zip(words, tags))
    return [
        IsA(words[item.end() - 1], words[match.end("kind") - 1], name)
        for name, pattern in PATTERNS.items()
        for match in pattern.finditer(letters)
        for item in re.compile(PHRASE).finditer(letters, *match.span("items"))
    ]
