"""nlpbook handout: the lectures without their solutions."""

import re
from pathlib import Path

import nbformat

from nlpbook.cli import book
from nlpbook.publish.notebooks import read_notebook, tags

_HEADING = re.compile(r"\s*^## Solutions$.*", re.MULTILINE | re.DOTALL)


def without_solutions(path: Path) -> bytes:
    notebook = read_notebook(path)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = _HEADING.sub("", cell.source)
    notebook.cells = [c for c in notebook.cells if c.source and "solution" not in tags(c)]
    notebook.metadata.nlpbook = {"lecture": path.stem}  # for `grade`, if the file is renamed
    return (nbformat.writes(notebook) + "\n").encode()


def write_handouts(folder: Path, lectures: list[str], source: Path | None) -> int:
    chosen = book.choose_lectures(lectures, source or book.BOOK)
    added, kept = book.add_files(folder, {Path(p.name): without_solutions(p) for p in chosen})
    print(f"Wrote {len(added)} of {len(chosen)} handouts into {folder}.")
    if kept:
        print(f"Left as they were, and may hold solutions: {', '.join(map(str, kept))}.")
    return 0
