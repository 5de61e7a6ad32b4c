"""A notebook's cells as slides, by the same metadata that RISE reads."""

from dataclasses import dataclass, field
from html import escape

from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin
from nbformat import NotebookNode

from nlpbook.publish.notebooks import tags, without_player

SHOWN_LINES = 3  # longer code is left off a slide, and only its output is shown
_NO_KERNEL = "<p><small>To type your own input here, run this cell in JupyterLab.</small></p>"


def _formula(tex: str, options: dict[str, bool]) -> str:
    return rf"\[{escape(tex)}\]" if options["display_mode"] else rf"\({escape(tex)}\)"


_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table").disable("link")
_MARKDOWN.use(dollarmath_plugin, renderer=_formula)


@dataclass
class Slide:
    """A slide that is `below` the one before is a detour, which the right arrow passes over."""

    section: str
    title: str = ""
    below: bool = False
    parts: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def html(self) -> str:
        heading = escape(self.title or self.section)
        kicker = escape(self.section) if self.title else ""
        head = f"<header><p>{kicker}</p><h2>{heading}</h2></header>" if heading else ""
        notes = f'<aside class="notes">{"".join(self.notes)}</aside>' if self.notes else ""
        body = f'<div class="stage"><div class="fitted">{"".join(self.parts)}</div></div>'
        kind = "" if self.parts else ' class="divider"'
        return f"<section{kind}>{head}{body}{notes}</section>"


def _output(output: NotebookNode) -> str:
    data = output.get("data", {})
    if "text/html" in data:
        return without_player(data["text/html"]).replace(_NO_KERNEL, "")
    if "image/png" in data:
        alt = escape(output.metadata.get("image/png", {}).get("alt", "A plot"))
        return f'<img alt="{alt}" src="data:image/png;base64,{escape(data["image/png"].strip())}">'
    text = output.get("text") or data.get("text/plain") or output.get("evalue", "")
    return f"<pre>{escape(text.rstrip())}</pre>"


def _code(cell: NotebookNode) -> str:
    """A picture or a table stands alone. Printed text comes with its code, if that is plain."""
    drawn = any({"text/html", "image/png"} & set(o.get("data", ())) for o in cell.outputs)
    short = cell.source.count("\n") < SHOWN_LINES and 'f"' not in cell.source
    shown = not cell.outputs or (short and not drawn and "hide-input" not in tags(cell))
    source = f'<pre class="source">{escape(cell.source)}</pre>' * shown
    return f'<div class="output">{source}{"".join(map(_output, cell.outputs))}</div>'


def slides_of(notebook: NotebookNode) -> list[Slide]:
    slides, section = list[Slide](), ""
    for cell in notebook.cells:
        kind, text = cell.metadata.get("slideshow", {}).get("slide_type", "-"), cell.source
        if kind == "skip" or cell.cell_type == "raw":
            continue
        if kind in ("slide", "subslide") or not slides:
            if cell.cell_type == "markdown" and text.startswith("##"):
                heading, _, text = text.partition("\n")
                section = heading.lstrip("# ").replace("*", "").replace("`", "")
            below = kind == "subslide" and bool(slides)
            slides.append(Slide(section, cell.metadata.get("slide_title", ""), below))
        html = _code(cell) if cell.cell_type == "code" else _MARKDOWN.render(text)
        if kind == "notes":
            slides[-1].notes.append(html)
        elif html:
            slides[-1].parts.append(
                f'<div class="fragment">{html}</div>' if kind == "fragment" else html
            )
    return slides
