"""A Sphinx extension that fits the website to the book. _config.yml loads it."""

import re
from html import escape
from pathlib import Path
from typing import Any

from nlpbook.publish.collected import gallery, references
from nlpbook.publish.decks import STATIC, write_decks
from nlpbook.publish.library import library_reference
from nlpbook.publish.notebooks import lecture_files

_FILLERS = {"gallery": gallery, "references": references, "library": lambda _: library_reference()}
_GAP = re.compile(r"<!-- filled in by the website: (\w+) -->.*", re.DOTALL)


def _configure(app: Any, config: Any) -> None:
    options = config.html_theme_options
    options["navbar_persistent"] = []  # a second search box, in a bar of its own
    config.html_static_path.append(str(STATIC / "site"))
    if options.get("repository_url"):
        options["use_repository_button"] = True
    else:
        options["launch_buttons"] = {}


def _fill_in(app: Any, page: str, source: list[str]) -> None:
    if app.env.doc2path(page).endswith(".md"):
        source[0] = _GAP.sub(lambda gap: _FILLERS[gap[1]](Path(app.srcdir, "book")), source[0])


def _drop_thebe(app: Any, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    """Leave out Thebe, which the book does not use: its settings are declared twice, and throw."""

    def is_thebe(script: Any) -> bool:
        return "thebe" in f"{script.filename} {script.attributes.get('body')}".lower()

    context["script_files"][:] = [s for s in context["script_files"] if not is_thebe(s)]


def _offer_files(app: Any, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    """Put links to a lecture's deck and notebook under its title."""
    if not re.match(r"book/\d\d-", page):
        return
    links = [
        f'<a href="../slides/{escape(page.removeprefix("book/"))}.html">Slides</a>',
        f'<a href="../_sources/{escape(page)}.ipynb" download>Download the notebook</a>',
    ]
    if address := app.config.html_theme_options.get("repository_url"):
        links.append(f"In Colab, first run <code>%pip install git+{escape(address)}</code>")
    line = f'<p class="nlpbook-files">{" · ".join(links)}</p>'
    context["body"] = context["body"].replace("</h1>", f"</h1>{line}", 1)


def _add_decks(app: Any, error: Exception | None) -> None:
    if not error and app.builder.format == "html":
        write_decks(lecture_files(Path(app.srcdir, "book")), Path(app.outdir, "slides"))


def setup(app: Any) -> dict[str, bool]:
    app.connect("config-inited", _configure)
    app.connect("source-read", _fill_in)
    app.connect("html-page-context", _drop_thebe, priority=900)
    app.connect("html-page-context", _offer_files)
    app.connect("build-finished", _add_decks)
    app.add_css_file("nlpbook.css")
    return {"parallel_read_safe": True, "parallel_write_safe": True}
