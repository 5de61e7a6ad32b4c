"""Pages that are collected from the lectures: the gallery of steppers, and the references."""

import json
import re
from collections.abc import Iterator
from html import unescape
from pathlib import Path

from nbformat import NotebookNode

from nlpbook.publish.notebooks import lecture_files, read_notebook, title
from nlpbook.views.stepper import script_element

_STEPPER = re.compile(
    r"<nlpbook-stepper [^>]*?data-scenes='([^']*)'>.*?</nlpbook-stepper>", re.DOTALL
)


def _steppers(notebook: NotebookNode) -> Iterator[re.Match[str]]:
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            yield from _STEPPER.finditer(output.get("data", {}).get("text/html", ""))


def gallery(folder: Path) -> str:
    """Show the first stepper of each kind, live, and link to every stepper in its lecture."""
    blocks, shown = [_raw(script_element())], set()
    for path in lecture_files(folder):
        notebook, links, elements = read_notebook(path), [], []
        for number, found in enumerate(_steppers(notebook), 1):
            name = json.loads(unescape(found[1]))[0]["title"]
            text = name.replace("&", "&amp;").replace("<", "&lt;")
            links.append(f'<a href="{path.stem}.html?stepper={number}">{text}</a>')
            if (kind := name.partition(":")[0]) not in shown:
                shown.add(kind)
                elements.append(_raw(found[0]))
        listed = _raw(f"<p>In the lecture: {' · '.join(links)}</p>")
        blocks += [f"## {title(notebook)}", listed, *elements]
    return "\n\n".join(blocks)


def _raw(html: str) -> str:
    return f"``````{{raw}} html\n{html}\n``````"


def references(folder: Path) -> str:
    blocks = []
    for path in lecture_files(folder):
        notebook = read_notebook(path)
        text = "\n\n".join(c.source for c in notebook.cells if c.cell_type == "markdown")
        reading = text.partition("## Further reading")[2].partition("\n## ")[0]
        blocks += [f"## [{title(notebook)}]({path.name})", reading.strip()]
    return "\n\n".join(blocks)
