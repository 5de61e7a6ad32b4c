"""Reading CoNLL-U, the format of Universal Dependencies."""

import re
from dataclasses import replace

from nlpbook.core import InputError, Sentence
from nlpbook.core.errors import excerpt
from nlpbook.data.lines import Row, split_lines
from nlpbook.data.text import FilePath, naming, read_text

_NUMBER = re.compile(r"[0-9]{1,9}")
_RANGE_OR_EMPTY_NODE = re.compile(r"[0-9]+[-.][0-9]+")
_TEXT = re.compile(r"#\s*text\s*=(.*)")
NEW_PARAGRAPH = re.compile(r"#\s*(newpar|newdoc)\b")


def read_conllu(path: FilePath, encoding: str | None = None) -> list[Sentence]:
    """Read the syntactic words of a CoNLL-U file, passing over ranges and empty nodes."""
    return [sentence for paragraph in read_paragraphs(path, encoding) for sentence in paragraph]


def read_paragraphs(path: FilePath, encoding: str | None = None) -> list[list[Sentence]]:
    """Read a CoNLL-U file, grouping its sentences by their `newpar` and `newdoc` comments."""
    text = read_text(path, encoding)
    paragraphs: list[list[Sentence]] = []
    with naming(path):
        for comments, rows in sentence_rows(text):
            if not paragraphs or any(map(NEW_PARAGRAPH.match, comments)):
                paragraphs.append([])
            paragraphs[-1].append(sentence_from(comments, rows))
    return paragraphs


def sentence_from(comments: list[str], rows: list[Row]) -> Sentence:
    sentence = _sentence(rows)
    written = (found[1].strip() for line in comments if (found := _TEXT.match(line)))
    return replace(sentence, text=next(written, " ".join(sentence.words)))


def sentence_rows(text: str) -> list[tuple[list[str], list[Row]]]:
    """Group lines by their word numbers, so that blank lines may be missing or doubled."""
    sentences: list[tuple[list[str], list[Row]]] = []
    comments: list[str] = []
    for line, (number, fields) in zip(text.split("\n"), split_lines(text)):
        if not fields or _RANGE_OR_EMPTY_NODE.fullmatch(fields[0]):
            continue
        if fields[0].lstrip('"').startswith("#"):
            comments.append(line.strip())
            continue
        if len(fields) != 10:
            raise InputError(
                f"line {number}: CoNLL-U has 10 columns between tabs, "
                f"but this line has {len(fields)}."
            )
        if fields[0] == "1":
            sentences.append((comments, []))
            comments = []
        expected = len(sentences[-1][1]) + 1 if sentences else 1
        if fields[0] != str(expected):
            raise InputError(
                f"line {number}: expected word number {expected}, not {excerpt(fields[0])}."
            )
        sentences[-1][1].append((number, fields))
    return sentences


def _sentence(rows: list[Row]) -> Sentence:
    _, words, lemmas, upos, xpos, _, heads, labels, _, _ = map(list, zip(*(f for _, f in rows)))
    if set(heads) == {"_"}:
        return Sentence(words, lemmas, upos, xpos)
    for (number, _), head in zip(rows, heads):
        if not _NUMBER.fullmatch(head) or int(head) > len(rows):
            raise InputError(
                f"line {number}: the head must be a number from 0 to {len(rows)}, "
                f"not {excerpt(head)}."
            )
    return Sentence(words, lemmas, upos, xpos, list(map(int, heads)), labels)
