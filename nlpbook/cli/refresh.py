"""nlpbook refresh: run notebooks, and store outputs that do not depend on the computer."""

import os
import re
import sys
import tempfile
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell

from nlpbook.cli import book
from nlpbook.core import InputError
from nlpbook.publish.notebooks import read_notebook

CELL_SECONDS = 600
WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
_ASK_FOR_SAMPLES = "import nlpbook.data; print(*nlpbook.data.samples_used(), sep=', ')"


def _solution_prompt(source: str) -> str:
    exercise = re.match(r"# Exercise (\d+)", source)
    return f"Solution to exercise {exercise[1]}" if exercise else "Solution"


def clean(notebook: NotebookNode) -> None:
    """Keep what a reader sees without a kernel, and collapse the solutions."""
    notebook.metadata.pop("widgets", None)
    notebook.metadata.kernelspec = {
        "name": "python3",
        "display_name": "Python 3",
        "language": "python",
    }
    notebook.metadata.language_info = {"name": "python", "pygments_lexer": "ipython3"}
    for cell in notebook.cells:
        if cell.cell_type != "code":
            continue
        cell.metadata.pop("execution", None)
        if "solution" in cell.metadata.get("tags", []):
            cell.metadata.tags = list(dict.fromkeys([*cell.metadata.tags, "hide-cell"]))
            cell.metadata.jupyter = {"source_hidden": True}
            cell.metadata.mystnb = {"code_prompt_show": _solution_prompt(cell.source)}
        if "hide-input" in cell.metadata.get("tags", []):
            cell.metadata.jupyter = {"source_hidden": True}
        for output in cell.outputs:
            output.get("data", {}).pop(WIDGET_VIEW, None)  # it would reopen as "model not found"
            if alt := output.get("metadata", {}).get("image/png", {}).get("alt"):
                cell.metadata.setdefault("mystnb", {})["image"] = {"alt": alt}  # for the website
            if output.get("name") == "stderr":
                print(f"Not stored: {output.text.strip()}", file=sys.stderr)
        cell.outputs = [output for output in cell.outputs if output.get("name") != "stderr"]


def refresh_notebook(path: Path) -> None:
    """Run a notebook and replace it in one move, or leave it exactly as it was."""
    original = path.read_bytes()
    notebook = read_notebook(path)
    notebook.cells.append(new_code_cell(_ASK_FOR_SAMPLES))
    client = NotebookClient(
        notebook,
        kernel_name="python3",
        timeout=CELL_SECONDS,
        coalesce_streams=True,
        resources={"metadata": {"path": str(path.parent)}},
    )
    try:
        with tempfile.TemporaryDirectory() as private:
            if os.name == "posix":  # talk to the kernel through a folder that only we can open
                client.config.KernelManager.update(transport="ipc", ip=f"{private}/kernel")
            client.execute(env={**os.environ, "NLPBOOK_STRICT": "1"})
    except (CellExecutionError, CellTimeoutError, DeadKernelError) as error:
        raise InputError(f"{path.name} failed, and was left as it was.\n{error}") from None
    if sampled := notebook.cells.pop().outputs[-1].text.strip():
        raise InputError(
            f"{path.name} ran without {sampled}, so its outputs were not stored. "
            "Get the corpora and models first: nlpbook data download"
        )
    clean(notebook)
    if path.read_bytes() != original:
        raise InputError(f"{path.name} was saved while it ran, so it was left as it is.")
    partial = path.with_name(f".{path.name}.part")
    try:
        partial.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8", newline="\n")
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def refresh(lectures: list[str], folder: Path | None) -> int:
    if folder is None and not book.IN_CHECKOUT:
        raise InputError(f"Say where your notebooks are, as in --folder {book.DEFAULT_FOLDER}.")
    failures = 0
    for path in book.choose_notebooks(lectures, folder or book.BOOK):
        try:
            refresh_notebook(path)
        except InputError as error:
            print(f"nlpbook: {error}", file=sys.stderr)
            failures += 1
            continue
        if path.resolve().parent == book.BOOK:
            book.record_digest(path)
        print(f"Stored {path.name} ({path.stat().st_size // 1024} KB).")
    return 1 if failures else 0
