"""The entries of a dictionary, a knowledge base and a quiz, as the loaders give them."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple


class Synset(NamedTuple):
    """One meaning, and the `words` that can have it. `links` maps a relation to other keys.

    `category` is a broad class, such as "noun.animal".
    """

    key: str
    words: Sequence[str]
    definition: str = ""
    examples: Sequence[str] = ()
    links: Mapping[str, Sequence[str]] = {}
    category: str = "noun.Tops"

    @property
    def pos(self) -> str:
        """The part of speech: "noun", "verb", "adj" or "adv"."""
        return self.category.partition(".")[0]

    def __repr__(self) -> str:
        return f"Synset({', '.join(self.words)})"


class Fact(NamedTuple):
    """One triple of a knowledge base."""

    subject: str
    relation: str
    object: str


class Statement(NamedTuple):
    """Words in which two names, one token each, stand at `first` and `second`."""

    words: list[str]
    first: int
    second: int
    relation: str = ""

    @property
    def pair(self) -> tuple[str, str]:
        return self.words[self.first], self.words[self.second]


class Question(NamedTuple):
    """`paragraph` is the number of the one that holds the answer, if that is known."""

    text: str
    answer: str
    paragraph: int | None = None
