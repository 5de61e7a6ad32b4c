"""The shapes that pictures are made of. A `style` is a list of classes from player.css."""

import math
import unicodedata
from itertools import accumulate
from typing import TypeAlias

Shape: TypeAlias = tuple[str | float, ...]
Point: TypeAlias = tuple[float, float]

FONT_SIZE, SMALL_FONT_SIZE = 14, 12
LONGEST_LABEL = 24
# Rough widths of Arial's letters, in units of the font size. Python cannot measure the real ones.
_WIDTHS = {"iljI.,:;'!|() ": 0.3, "ftr-[]/": 0.36, "mwMW@%…→": 0.96}


def coordinate(value: float) -> float:
    """Round to a tenth of a pixel, in two stages so that a last-bit difference cannot show."""
    rounded = round(round(float(value), 6), 1)
    return int(rounded) if rounded.is_integer() else rounded


def text_width(label: str, size: float = FONT_SIZE) -> float:
    """Estimate the width of a label, erring on the wide side."""

    def width(character: str) -> float:
        if unicodedata.combining(character):
            return 0
        if unicodedata.east_asian_width(character) in "WF":
            return 1.25
        usual = 0.76 if character.isupper() or ord(character) > 0x24F else 0.6
        return next((w for letters, w in _WIDTHS.items() if character in letters), usual)

    return size * sum(map(width, shorten(label)))


def shorten(label: str) -> str:
    return label if len(label) <= LONGEST_LABEL else label[: LONGEST_LABEL - 1] + "…"


def fitted(words: str, width: float, size: float = FONT_SIZE) -> str:
    """Cut a line of the reader's text to a width."""
    for k, reached in enumerate(accumulate(text_width(character, size) for character in words)):
        if reached > width - size:
            return words[:k] + "…"
    return words


def text(x: float, y: float, label: str, style: str = "") -> Shape:
    """A label from the reader's data, centred on (x, y) unless styled "start" or "end"."""
    return note(x, y, shorten(label), style)


def note(x: float, y: float, words: str, style: str = "") -> Shape:
    """A label of the view's own, which is never cut short."""
    return ("text", style, coordinate(x), coordinate(y), words)


def box(x: float, y: float, width: float, height: float, style: str = "") -> Shape:
    """A rectangle whose top left corner is (x, y)."""
    return ("rect", style, *map(coordinate, (x, y, width, height)))


def centred_box(x: float, y: float, width: float, height: float, style: str = "") -> Shape:
    return box(x - width / 2, y - height / 2, width, height, style)


def dot(x: float, y: float, radius: float, style: str = "") -> Shape:
    return ("circle", style, *map(coordinate, (x, y, radius)))


def path(*commands: str | float, style: str = "") -> Shape:
    """An SVG path, such as `path("M", 0, 0, "L", 10, 5)`."""
    parts = (part if isinstance(part, str) else str(coordinate(part)) for part in commands)
    return ("path", style, " ".join(parts))


def line(*points: Point, style: str = "") -> Shape:
    return path("M", *(value for point in points for value in point), style=style)


def arrowhead(start: Point, tip: Point, style: str = "") -> Shape:
    """The head of an arrow that arrives at `tip` from the direction of `start`."""
    (x, y), angle = tip, math.atan2(start[1] - tip[1], start[0] - tip[0])
    barbs = [(x + 8 * math.cos(angle + a), y + 8 * math.sin(angle + a)) for a in (-0.42, 0.42)]
    return path("M", *tip, *barbs[0], *barbs[1], "Z", style=f"solid {style}".strip())


def arrow(start: Point, tip: Point, style: str = "") -> list[Shape]:
    return [line(start, tip, style=style), arrowhead(start, tip, style)]
