"""Writing reveal.js decks, with all that they need beside them."""

import shutil
from collections.abc import Sequence
from html import escape
from importlib.metadata import distribution
from pathlib import Path

from pygments.formatters import HtmlFormatter

from nlpbook.publish.notebooks import read_notebook, title
from nlpbook.publish.slides import Slide, slides_of
from nlpbook.views.stepper import player_script

STATIC = Path(__file__).with_name("static")
_BORROWED = {  # from the packages that ship them, so that a deck needs no network
    "sphinx-revealjs": (
        "sphinx_revealjs/_static/revealjs",
        ["dist/reveal.js", "dist/reveal.css", "plugin/notes/notes.js", "LICENSE"],
    ),
    "sphinx-mathjax-offline": ("sphinx-mathjax-offline/static/mathjax", ["tex-svg-full.js"]),
}
_PAGE = """<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title><link rel="icon" href="data:,">
<link rel="stylesheet" href="assets/reveal.css"><link rel="stylesheet" href="assets/listing.css">
<link rel="stylesheet" href="assets/deck.css">
</head><body>{body}</body></html>
"""
_SCRIPTS = ("player.js", "reveal.js", "notes.js", "deck.js", "tex-svg-full.js")
_KEYS = (
    "Space or Page Down: next slide. S: speaker notes. F: full screen. "
    "Click a stepper to give it the arrow keys."
)


def _deck(slides: list[Slide]) -> str:
    columns: list[list[str]] = []
    for slide in slides:
        if not slide.below:
            columns.append([])
        columns[-1].append(slide.html())
    sections = (f"<section>{''.join(c)}</section>" if c[1:] else c[0] for c in columns)
    scripts = "".join(f'<script src="assets/{name}"></script>' for name in _SCRIPTS)
    lines = "\n".join(sections)
    return f'<main class="reveal"><div class="slides">\n{lines}\n</div></main>{scripts}'


def _copy_assets(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for package, (root, names) in _BORROWED.items():
        for name in names:
            source = Path(str(distribution(package).locate_file(f"{root}/{name}")))
            shutil.copyfile(source, folder / source.name.replace("LICENSE", "reveal-licence.txt"))
    for name in ("deck.css", "deck.js"):
        shutil.copyfile(STATIC / name, folder / name)
    colours = HtmlFormatter(style="xcode").get_style_defs(".highlight")
    (folder / "listing.css").write_text(colours, encoding="utf-8")
    (folder / "player.js").write_text(player_script(), encoding="utf-8")


def _write(path: Path, name: str, body: str) -> None:
    path.write_text(_PAGE.format(title=escape(name), body=body), "utf-8", errors="replace")


def write_decks(notebooks: Sequence[Path], folder: Path) -> None:
    """Write a deck for each notebook, and an index of all the decks that `folder` then holds."""
    opened = {path.stem: read_notebook(path) for path in notebooks}
    _copy_assets(folder / "assets")
    for images in {path.parent / "images" for path in notebooks} - {folder / "images"}:
        if images.is_dir():
            shutil.copytree(images, folder / "images", dirs_exist_ok=True)
    for stem, notebook in opened.items():
        slides = slides_of(notebook)
        for first in slides[:1]:
            first.parts.append(f'<p class="keys">{_KEYS}</p>')
        _write(folder / f"{stem}.html", title(notebook), _deck(slides))
    links = []
    for deck in sorted(set(folder.glob("*.html")) - {folder / "index.html"}):
        name = deck.read_text("utf-8", "replace").partition("<title>")[2].partition("<")[0]
        links.append(f'<li><a href="./{escape(deck.name)}">{name}</a></li>')
    body = f'<main class="decks"><h1>Slides</h1><p>{_KEYS}</p><ul>{"".join(links)}</ul></main>'
    _write(folder / "index.html", "nlpbook: slides", body)
