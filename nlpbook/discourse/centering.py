"""Centering: what each sentence is about, and how smoothly that changes."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from nlpbook.core import Document, InputError, Mention
from nlpbook.core.checks import as_sentences, check_size
from nlpbook.core.errors import excerpt
from nlpbook.text import split_sentences

ROLES = {"nsubj": 0, "obj": 1, "iobj": 1, "obl": 2}  # any other role comes last
MAX_CHARACTERS = 100_000
_MENTION = re.compile(r"\[([^\[\]=]+)(?:=([^\[\]=]+))?\]")


class Centres(NamedTuple):
    """`forward` has a sentence's entities in rank order. `backward` links it to the one before."""

    forward: list[str]
    backward: str | None
    transition: str


@dataclass(frozen=True, repr=False)
class Centering:
    """The centres of each sentence of a text."""

    centres: list[Centres]
    texts: Sequence[str] = ()

    @property
    def transitions(self) -> list[str]:
        return [centres.transition for centres in self.centres]

    def __repr__(self) -> str:
        return f"Centering({', '.join(self.transitions)})"


NOTHING = Centres([], None, "none")


def next_centres(before: Centres, entities: Sequence[str]) -> Centres:
    """Find the centres of a sentence, from its entities in rank order."""
    forward = list(dict.fromkeys(entities))
    backward = next((entity for entity in before.forward if entity in forward), None)
    if backward is None:
        return Centres(forward, None, "none")
    kept, preferred = before.backward in (backward, None), backward == forward[0]
    if kept:
        return Centres(forward, backward, "continue" if preferred else "retain")
    return Centres(forward, backward, "smooth shift" if preferred else "rough shift")


def centering(text: str | Sequence[Sequence[str]]) -> Centering:
    """Follow the centres through lists of ranked entities, or through a marked text.

    In a text, write `[Ada] rang. [She=Ada] was late.` Its entities rank in the order of mention.
    """
    texts = []
    if isinstance(text, str):
        check_size(len(text), MAX_CHARACTERS, "characters")
        marked = split_sentences(text)
        texts = [_MENTION.sub(r"\1", sentence) for sentence in marked]
        if broken := [sentence for sentence in texts if "[" in sentence or "]" in sentence]:
            raise InputError(f"Write a mention as [Ada] or [she=Ada], unlike {excerpt(broken[0])}.")
        text = [[(name or said).strip() for said, name in _MENTION.findall(s)] for s in marked]
    found = [NOTHING]
    for entities in as_sentences(text):
        found.append(next_centres(found[-1], entities))
    return Centering(found[1:], texts)


def role(document: Document, mention: Mention) -> str:
    return document.sentences[mention.span.sentence].labels[document.head(mention.span)]


def ranked_mentions(document: Document) -> list[list[Mention]]:
    """List each sentence's mentions: subjects, then objects, then the rest, each from the left."""
    rows: list[list[Mention]] = [[] for _ in document.sentences]
    for m in sorted(document.mentions, key=lambda m: ROLES.get(role(document, m).split(":")[0], 3)):
        rows[m.span.sentence].append(m)
    return rows
