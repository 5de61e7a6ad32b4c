"""GUM's documents, with their entities, discourse trees and summaries."""

import re
from pathlib import Path
from urllib.parse import unquote

from nlpbook.core import DiscourseTree, Document, Mention, Span
from nlpbook.core.checks import check_choice
from nlpbook.data.conllu import NEW_PARAGRAPH, sentence_from, sentence_rows
from nlpbook.data.corpora import SPLITS, gum_files
from nlpbook.data.stand_ins import SAMPLES, announce_sample
from nlpbook.data.store import Unavailable
from nlpbook.data.text import read_text

_ENTITY = re.compile(r"(?:^|\|)Entity=([^|]*)")
_BRACKET = re.compile(r"\(([^()]+)(\))?|([^()]+)\)")
_NODE = re.compile(r"\( (\w)\w+ \((leaf|span) (\d+)[ \d]*\)(?: \(rel2par (\S+)\))?")
_SUMMARY = re.compile(r"^# meta::summary\d* = \((?:human\d*|sample)\) (.*)", re.MULTILINE)
_TRANSITION = re.compile(r"^# transition = (.*)", re.MULTILINE)


def load_gum_documents(split: str = "train") -> list[Document]:
    """Load whole documents. Of GUM's summaries, only those that people wrote are kept."""
    check_choice(split, "split", SPLITS)
    try:
        pairs = list(zip(gum_files(split, "dep"), gum_files(split, "rst")))
    except Unavailable as reason:
        announce_sample("gum", reason)
        pairs = [(f, f.with_suffix(".dis")) for f in sorted(SAMPLES.glob("story-*.conllu"))]
    return [_document(*pair) for pair in pairs]


def _document(conllu: Path, discourse: Path) -> Document:
    text = read_text(conllu)
    blocks = sentence_rows(text)
    extras = [[fields[9] for _, fields in rows] for _, rows in blocks]
    return Document(
        [sentence_from(*block) for block in blocks],
        conllu.stem.removeprefix("GUM_"),
        [n for n, (notes, _) in enumerate(blocks) if not n or any(map(NEW_PARAGRAPH.match, notes))],
        [mention for n, column in enumerate(extras) for mention in _mentions(n, column)],
        [unit for n, column in enumerate(extras) for unit in _units(n, column)],
        _tree(read_text(discourse)),
        _TRANSITION.findall(text),
        _SUMMARY.findall(text),
    )


def _mentions(sentence: int, column: list[str]) -> list[Mention]:
    """A mention opens with its entity's number, kind, five other fields and a link."""
    unclosed: dict[str, list[tuple[int, list[str]]]] = {}
    found = []
    for k, extra in enumerate(column):
        for opening, closed, closing in _BRACKET.findall("".join(_ENTITY.findall(extra))):
            entity = (opening or closing).partition("-")[0]
            if opening:
                unclosed.setdefault(entity, []).append((k, opening.split("-", 7)))
            if closed or closing:
                start, fields = unclosed[entity].pop()
                link = unquote("".join(fields[7:]))
                found.append(Mention(Span(sentence, start, k + 1), entity, fields[1], link))
    return sorted(found, key=lambda mention: (mention.span.start, -mention.span.end))


def _units(sentence: int, column: list[str]) -> list[Span]:
    starts = [k for k, extra in enumerate(column) if "Discourse=" in extra]
    return [Span(sentence, *ends) for ends in zip(starts, [*starts[1:], len(column)])]


def _tree(text: str) -> DiscourseTree:
    """Each line opens a node, is a whole leaf, or closes a node. Relations lose their subtypes."""
    opened, done = [], list[tuple[DiscourseTree, str, str]]()
    for line in map(str.strip, text.split("\n")):
        if node := _NODE.match(line):
            role, shape, first, relation = node.groups("")
            if shape == "leaf":
                done.append((DiscourseTree(int(first) - 1, int(first)), role, relation))
            else:
                opened.append((role, relation))
        elif line == ")":
            (right, second, after), (left, role, before) = done.pop(), done.pop()
            relation = after if before == "span" else before
            kind = relation if relation == "same-unit" else relation.partition("-")[0]
            done.append((left.join(right, role + second, kind), *opened.pop()))
    return done[0][0]
