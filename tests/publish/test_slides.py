import inspect
import re
from importlib import import_module

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from nlpbook import InputError
from nlpbook.cli import main
from nlpbook.cli.book import BOOK
from nlpbook.publish.library import PACKAGES, library_reference
from nlpbook.publish.notebooks import lecture_files, read_notebook
from nlpbook.publish.slides import slides_of


def marked(cell, kind):
    cell.metadata.slideshow = {"slide_type": kind}
    return cell


@pytest.mark.parametrize("path", lecture_files(BOOK), ids=lambda path: path.stem[:2])
def test_a_deck_has_every_stepper_and_formula_and_no_wall_of_text(path):
    notebook = read_notebook(path)
    for cell in notebook.cells:
        kind, outputs = cell.metadata.slideshow.slide_type, str(cell.get("outputs"))
        if "solution" in cell.metadata.get("tags", []):
            assert kind == "skip"
        elif "<nlpbook-stepper" in outputs or re.search(r"^\$\$", cell.source, re.MULTILINE):
            assert kind in ("slide", "subslide", "-")
    for slide in slides_of(notebook):
        prose = " ".join(part for part in slide.parts if not part.startswith('<div class="output"'))
        prose = re.sub(r"(?s)\\\(.*?\\\)|\\\[.*?\\\]|<table.*?</table>|<[^>]*>", " ", prose)
        assert len(prose.split()) <= 115, slide.section


def test_text_stays_text_and_prose_goes_to_the_notes(tmp_path):
    printed = new_output("stream", name="stdout", text="</pre><script>$x$")
    cells = [
        marked(new_markdown_cell("# <b>Mine</b>\n\n$a<b$"), "slide"),
        marked(new_markdown_cell("Say this."), "notes"),
        marked(new_markdown_cell("Secret."), "skip"),
        marked(new_code_cell("print(1 < 2)", outputs=[printed]), "subslide"),
    ]
    nbformat.write(new_notebook(cells=cells), tmp_path / "mine.ipynb")
    assert main(["slides", "--folder", str(tmp_path), "--output", str(tmp_path / "out")]) == 0
    deck = (tmp_path / "out/mine.html").read_text()
    assert "<b>" not in deck and "<script>" not in deck and "Secret" not in deck
    assert r"\(a&lt;b\)" in deck and '<aside class="notes"><p>Say this.</p>' in deck
    assert "mine.html" in (tmp_path / "out/index.html").read_text()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_notebook_reads_in_any_ordinary_encoding(tmp_path, encoding):
    text = nbformat.writes(new_notebook(cells=[new_markdown_cell("café")]))
    (tmp_path / "n.ipynb").write_text(text, encoding, newline="\r\n")
    assert read_notebook(tmp_path / "n.ipynb").cells[0].source == "café"


@pytest.mark.parametrize("text", ["", "[]", "{}", '{"nbformat": 4, "cells": [3]}', "[" * 10**5])
def test_what_is_no_notebook_is_refused(tmp_path, text):
    (tmp_path / "n.ipynb").write_text(text)
    with pytest.raises(InputError, match="not a notebook"):
        read_notebook(tmp_path / "n.ipynb")


@pytest.mark.parametrize("package", PACKAGES)
def test_every_public_name_is_described_in_the_reference(package):
    module, page = import_module(f"nlpbook.{package}"), library_reference()
    for name in module.__all__:
        assert f"`{name}" in page
        if callable(thing := getattr(module, name)):
            assert not (inspect.getdoc(thing) or f"{name}(").startswith(f"{name}("), name
