"""Scenes as HTML: one custom element, its data in an attribute, and the player's script."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, fields
from functools import cache
from html import escape
from importlib.resources import files

from nlpbook.views.scene import Scene, Table

# Raise this when the player changes: on a page with outputs of several ages, the newest plays all.
PLAYER_REVISION = 2
_SCRIPTS = ("picture.js", "drive.js", "sharing.js", "player.js")


@cache
def player_script() -> str:
    """Give the player as one script that may be run any number of times."""

    def compact(name: str) -> str:
        source = files("nlpbook.views").joinpath("player", name).read_text(encoding="utf-8")
        lines = (line.strip() for line in source.splitlines())
        return "\n".join(line for line in lines if line and not line.startswith(("//", "/*")))

    style = json.dumps(compact("player.css").replace("\n", " "), ensure_ascii=False)
    code = "\n".join(map(compact, _SCRIPTS))
    return (
        f"(() => {{\nconst REVISION = {PLAYER_REVISION};\n"
        "if (window.nlpbook?.revision >= REVISION) return;\n"
        f"const STYLE = {style};\n{code}\n}})();"
    )


def script_element() -> str:
    return f"<script data-nlpbook>{player_script()}</script>"


def as_text(words: str) -> str:
    """Escape text for a page. A lone surrogate, which no file can hold, becomes a "?"."""
    return escape(words.encode(errors="replace").decode())


@dataclass(frozen=True, repr=False)
class Stepper:
    """Scenes by name. With more than one, the player offers a menu."""

    scenes: Mapping[str, Scene]

    @property
    def scene(self) -> Scene:
        return next(iter(self.scenes.values()))

    def element(self) -> str:
        """Give the HTML without the script, for a page that already has the player."""
        scenes = [
            {f.name: getattr(scene, f.name) for f in fields(scene)} | {"still": None, "name": name}
            for name, scene in self.scenes.items()
        ]
        data = as_text(json.dumps(scenes, ensure_ascii=False, separators=(",", ":")))
        data = data.replace("&quot;", '"')  # the attribute is in single quotes
        return (
            f"<nlpbook-stepper data-lm-suppress-shortcuts data-scenes='{data}'>"
            f"{_still(self.scene)}</nlpbook-stepper>"
        )

    def _repr_html_(self) -> str:
        return self.element() + script_element()

    def __repr__(self) -> str:
        return f"Stepper({self.scene.title}, {len(self.scene.steps)} steps)"


def _still(scene: Scene) -> str:
    """Give the last step in the plain HTML that an untrusted notebook is allowed to keep."""
    return (
        '<div class="tex2jax_ignore mathjax_ignore">'
        f"<p><b>{as_text(scene.title)}.</b> {as_text(scene.steps[-1]['caption'])}</p>"
        f"{_table(scene.still) if scene.still else ''}"
        "<p><i>This is a still. To step through it, run the cell or trust the notebook; "
        "on the website, allow JavaScript.</i></p></div>"
    )


def _table(table: Table) -> str:
    header = "".join(f"<th>{as_text(cell)}</th>" for cell in table.header)
    rows = ("".join(f"<td>{as_text(cell)}</td>" for cell in row) for row in table.rows)
    return f"<table><tr>{header}</tr>{''.join(f'<tr>{row}</tr>' for row in rows)}</table>"
