"""Two labelled corpora of Wikipedia's text: WikiGold's entities and XQuAD's questions."""

import json
from pathlib import Path

from nlpbook.core import Question
from nlpbook.core.checks import check_choice
from nlpbook.data.corpora import SPLITS
from nlpbook.data.stand_ins import SAMPLES, announce_sample
from nlpbook.data.store import Unavailable, fetch
from nlpbook.data.text import read_text


def _only_file(corpus: str, sample: str) -> Path:
    try:
        (file,) = fetch(corpus).values()
    except Unavailable as reason:
        announce_sample(corpus, reason)
        return SAMPLES / sample
    return file


def load_entities(split: str = "train") -> list[tuple[list[str], list[str]]]:
    """Load (words, IO tags). Of the documents, the last fifth is "test", and the fifth before
    it is "dev". The first three fifths are "train".
    """
    check_choice(split, "split", SPLITS)
    text = read_text(_only_file("wikigold", "entities.txt"))
    documents = [document for document in text.split("-DOCSTART- O") if document.strip()]
    first, last = {"train": (0, 3), "dev": (3, 4), "test": (4, 5)}[split]
    chosen = "\n".join(documents[first * len(documents) // 5 : last * len(documents) // 5])
    blocks = (map(str.split, block.split("\n")) for block in chosen.split("\n\n"))
    sentences = ([row for row in rows if len(row) == 2] for rows in blocks)
    return [([word for word, _ in s], [tag for _, tag in s]) for s in sentences if s]


def load_questions() -> tuple[list[str], list[Question]]:
    """Load XQuAD's English paragraphs, and the questions about them."""
    articles = json.loads(_only_file("xquad", "questions.json").read_bytes())["data"]
    paragraphs = [paragraph for article in articles for paragraph in article["paragraphs"]]
    return [paragraph["context"] for paragraph in paragraphs], [
        Question(entry["question"].strip(), entry["answers"][0]["text"], number)
        for number, paragraph in enumerate(paragraphs)
        for entry in paragraph["qas"]
    ]
