"""Reading a notebook, and its parts."""

import json
import re
import warnings
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from nlpbook.core import InputError
from nlpbook.data import read_text

_PLAYER = re.compile(r"<script data-nlpbook>.*?</script>", re.DOTALL)


def read_notebook(path: Path) -> NotebookNode:
    try:
        text = path.read_text(encoding="utf-8-sig")  # as Jupyter saves it, and kept exactly
        json.loads(text)
    except (ValueError, OSError, RecursionError):
        text = read_text(path)
    try:
        with warnings.catch_warnings(action="ignore"):  # about cells that have no id
            notebook = nbformat.convert(nbformat.reader.reads(text), 4)
        if all(
            isinstance(c.source, str) and c.cell_type and tags(c) is not None
            for c in notebook.cells
        ):
            return notebook
    except (ValueError, AttributeError, TypeError, RecursionError, nbformat.ValidationError):
        pass
    raise InputError(f"{path} is not a notebook that Jupyter can read.")


def lecture_files(folder: Path) -> list[Path]:
    return sorted(folder.glob("[0-9][0-9]-*.ipynb"))


def tags(cell: NotebookNode) -> list[str]:
    return list(cell.metadata.get("tags", []))


def title(notebook: NotebookNode) -> str:
    texts = (cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    return next((text.split("\n")[0][2:] for text in texts if text.startswith("# ")), "Untitled")


def without_player(html: str) -> str:
    """Drop an output's copy of the player, for a page that loads it once."""
    return _PLAYER.sub("", html)


def checked_exercises(notebook: NotebookNode) -> list[str]:
    calls = (re.findall(r"^check\((\w+)\)", cell.source, re.MULTILINE) for cell in notebook.cells)
    return list(dict.fromkeys(name for names in calls for name in names))
