"""English words that say little about a text's topic."""

from collections.abc import Collection, Sequence
from functools import lru_cache

from nlpbook.core.checks import as_words
from nlpbook.text.porter import porter_stem

_BY_CLASS = """
    a an the this that these those some any each every all both such other no
    i me my we us our you your he him his she her it its they them their there
    who whom whose which what when where why how
    of in on at by for with from to into upon about as over under between through during after
    before up out off than
    and or but if so because while nor
    am is are was were be been being have has had having do does did
    will would shall should can could may might must
    not only also very too just then now here more most
"""
STOP_WORDS = frozenset(_BY_CLASS.split())


def remove_stop_words(words: Sequence[str], stop_words: Collection[str] = STOP_WORDS) -> list[str]:
    """Leave out the little grammatical words."""
    return [word for word in as_words(words, empty=True) if word.lower() not in stop_words]


_stem = lru_cache(maxsize=100_000)(porter_stem)


def content_stems(words: Sequence[str]) -> list[str]:
    """Drop stop words and punctuation, and stem the rest in small letters."""
    return [_stem(word.lower()) for word in remove_stop_words(words) if word[:1].isalnum()]
