"""The lectures' corpora, split and parsed, with a sample standing in for one that is missing."""

from pathlib import Path

from nlpbook.core import Sentence, Tree
from nlpbook.core.checks import check_choice
from nlpbook.data.brackets import read_trees
from nlpbook.data.catalogue import CATALOGUE
from nlpbook.data.conllu import read_conllu, read_paragraphs
from nlpbook.data.stand_ins import SAMPLES, announce_sample
from nlpbook.data.store import Unavailable, fetch
from nlpbook.data.text import read_text

SPLITS = ("train", "dev", "test")


def gum_files(split: str, folder: str) -> list[Path]:
    # All splits are fetched together, so that a model is never trained on the corpus and
    # tested on the sample.
    paths = [path for path in CATALOGUE["gum"].sha256 if path.startswith(f"{folder}/")]
    files = fetch("gum", ["splits.md", *paths])
    section = read_text(files["splits.md"]).partition(f"## {split}\n")[2].partition("##")[0]
    documents = set(section.split())
    return [files[path] for path in paths if Path(path).stem in documents]


def _gum_files(split: str, folder: str, suffix: str) -> list[Path]:
    check_choice(split, "split", SPLITS)
    try:
        return gum_files(split, folder)
    except Unavailable as reason:
        announce_sample("gum", reason)
        return [SAMPLES / f"gum-{split}{suffix}"]


def load_gum(split: str = "train") -> list[Sentence]:
    """Load the tagged and dependency-parsed sentences of GUM's "train", "dev" or "test" part."""
    return [s for file in _gum_files(split, "dep", ".conllu") for s in read_conllu(file)]


def load_gum_paragraphs(split: str = "train") -> list[list[Sentence]]:
    """Load the sentences of `load_gum`, grouped into paragraphs and headings."""
    return [p for file in _gum_files(split, "dep", ".conllu") for p in read_paragraphs(file)]


def load_gum_trees(split: str = "train") -> list[Tree]:
    """Load GUM's phrase-structure trees, which are a parser's output over gold tags."""
    return [tree for file in _gum_files(split, "const", ".ptb") for tree in read_trees(file)]
