"""A whole text, with what has been marked above the level of the sentence."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from nlpbook.core.checks import as_list, check_kind
from nlpbook.core.errors import InputError
from nlpbook.core.sentence import Sentence


class Span(NamedTuple):
    """The words from `start` up to `end` of one sentence, all counted from 0."""

    sentence: int
    start: int
    end: int


class Mention(NamedTuple):
    """Mentions of one thing share their `entity`. `link` is the title of its Wikipedia page."""

    span: Span
    entity: str
    kind: str = ""
    link: str = ""


@dataclass(frozen=True, repr=False)
class DiscourseTree:
    """A node over the discourse units from `start` up to `end`, with two children or none.

    `nuclearity` says which children are nuclei and which satellites: "NS", "SN" or "NN".
    """

    start: int
    end: int
    children: tuple[DiscourseTree, ...] = ()
    nuclearity: str = ""
    relation: str = ""

    def join(self, right: DiscourseTree, nuclearity: str, relation: str) -> DiscourseTree:
        return DiscourseTree(self.start, right.end, (self, right), nuclearity, relation)

    def nodes(self) -> list[DiscourseTree]:
        """List children before their parents, and left before right."""
        pending, found = [self], []
        while pending:
            found.append(pending.pop())
            pending += found[-1].children
        return found[::-1]

    def head(self) -> int:
        """Follow the first nucleus down to a unit."""
        node = self
        while node.children:
            node = node.children[node.nuclearity.index("N")]
        return node.start

    def __repr__(self) -> str:
        return f"DiscourseTree(units {self.start + 1} to {self.end})"


@dataclass(frozen=True, repr=False)
class Document:
    """`paragraphs` has the number of each paragraph's first sentence, and `units` the discourse
    units that `tree` joins. `transitions` names each sentence's centering transition.
    """

    sentences: list[Sentence]
    name: str = ""
    paragraphs: list[int] = field(default_factory=lambda: [0])
    mentions: list[Mention] = field(default_factory=list)
    units: list[Span] = field(default_factory=list)
    tree: DiscourseTree | None = None
    transitions: list[str] = field(default_factory=list)
    summaries: list[str] = field(default_factory=list)

    def words(self, span: Span) -> list[str]:
        return self.sentences[span.sentence].words[span.start : span.end]

    def head(self, span: Span) -> int:
        """Find the first word of the span, punctuation aside, that depends on a word outside it."""
        s, inside = self.sentences[span.sentence], range(span.start, span.end)
        tops = [k for k in inside if s.heads[k] - 1 not in inside] or [span.start]
        return next((k for k in tops if s.labels[k] != "punct"), tops[0])

    def __repr__(self) -> str:
        return f"Document({self.name!r}, {len(self.sentences)} sentences)"


def as_documents(documents: Any, *needed: str) -> list[Document]:
    """List documents whose sentences are tagged and parsed, and that have the `needed` fields."""
    documents = as_list(documents, "Documents")
    for number, document in enumerate(documents, 1):
        check_kind(document, Document, "a list of Documents")
        for sentence in document.sentences:
            check_kind(sentence, Sentence, "a Document of Sentences")
            if not (sentence.xpos and sentence.heads and sentence.labels):
                raise InputError(f"Document {number} needs xpos tags, heads and labels: parse it.")
        for name in needed:
            if not getattr(document, name):
                raise InputError(f"Document {number} has no {name}.")
    return documents
