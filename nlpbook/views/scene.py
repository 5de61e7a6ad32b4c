"""A scene: a drawing made once, and steps that say what appears, what is lit and why."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, TypeAlias

from nlpbook.views.shapes import Point, Shape, coordinate

# What a lit mark is to this step. Each role has its own line as well as its own colour.
Role: TypeAlias = Literal["focus", "source", "rival", "answer", "wrong"]
Lit: TypeAlias = Mapping[Role, Iterable[int]]


class Table(NamedTuple):
    """Rows of text under a header. `chosen` is the row that won, if one did."""

    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    chosen: int | None = None


class Choice(NamedTuple):
    """One answer to a quiz question, with the reason why it is right or wrong."""

    text: str
    right: bool
    why: str


class Question(NamedTuple):
    """Asked before a step in quiz mode, with the marks in `lit` pointed out."""

    prompt: str
    choices: Sequence[Choice]
    lit: Lit | None = None


def ask(
    prompt: str, options: Iterable[str], right: str, why: str, lit: Lit | None = None
) -> Question:
    """Make a question that has one right answer, and one reason for it."""
    return Question(prompt, [Choice(o, o == right, why) for o in dict.fromkeys(options)], lit)


@dataclass
class Scene:
    """What a view returns, and the player plays.

    The first panel stands above the controls, and any others below the caption. `still` sums up
    the last step for a page that runs no scripts.
    """

    title: str
    still: Table | None = None
    opens_at_end: bool = False
    drive: dict[str, Any] | None = None
    panels: list[dict[str, Any]] = field(default_factory=list)
    marks: list[dict[str, Any]] = field(default_factory=list)
    steps: list[dict[str, Any]] = field(default_factory=list)

    def __post_init__(self) -> None:
        self._drawn: dict[tuple[Hashable, tuple[Shape, ...]], int] = {}
        self._placed: dict[Hashable, int] = {}
        self._pending: dict[Hashable, int] = {}

    def panel(self, name: str, width: float, height: float, *, beside: bool = False) -> int:
        """Add a picture. One `beside` the first shares its place above the controls."""
        size = {"width": coordinate(width), "height": coordinate(height)}
        self.panels.append({"name": name, **size, "top": beside or not self.panels})
        return len(self.panels) - 1

    def mark(
        self,
        *shapes: Shape,
        panel: int = 0,
        hidden: bool = False,
        sources: Iterable[int] = (),
        tip: str = "",
    ) -> int:
        """Draw shapes that appear, move and light up together, and give their number.

        Pointing at the mark lights its `sources` and shows its `tip`.
        """
        mark = {"panel": panel, "hidden": hidden, "sources": list(sources), "tip": tip}
        self.marks.append({"shapes": shapes, **_filled(mark)})
        return len(self.marks) - 1

    def put(self, place: Hashable, *shapes: Shape, **options: Any) -> int:
        """Make a mark that, from the next step on, replaces whatever was last put in `place`."""
        if (place, shapes) not in self._drawn:
            self._drawn[place, shapes] = self.mark(*shapes, hidden=True, **options)
        self._pending[place] = self._drawn[place, shapes]
        return self._pending[place]

    def link(self, mark: int, sources: Iterable[int]) -> None:
        """Set the sources of a mark that was drawn before them."""
        self.marks[mark]["sources"] = list(sources)

    def step(
        self,
        caption: str,
        *,
        show: Iterable[int] = (),
        hide: Iterable[int] = (),
        move: Mapping[int, Point] | None = None,
        lit: Lit | None = None,
        overlay: Sequence[Shape] = (),
        table: Table | None = None,
        question: Question | None = None,
    ) -> None:
        """Add a step. `show`, `hide` and `move` last; the rest is for this step only.

        A move is measured from where the mark was drawn. `overlay` is drawn on the first panel.
        """
        moves = [[mark, *map(coordinate, offset)] for mark, offset in (move or {}).items()]
        fresh = {p: mark for p, mark in self._pending.items() if self._placed.get(p) != mark}
        asked = question and len(question.choices) > 1
        step = {
            "show": [*show, *fresh.values()],
            "hide": [*hide, *(self._placed[place] for place in fresh if place in self._placed)],
            "move": moves,
            "lit": _roles(lit),
            "overlay": overlay,
            "table": table,
            "question": question._replace(lit=_roles(question.lit)) if question and asked else None,
        }
        self.steps.append({"caption": caption, **_filled(step)})
        self._placed, self._pending = self._placed | fresh, {}


def _roles(lit: Lit | None) -> dict[Role, list[int]]:
    return {role: numbers for role, marks in (lit or {}).items() if (numbers := list(marks))}


def _filled(fields: dict[str, Any]) -> dict[str, Any]:
    """Leave out what is empty: scenes are stored in notebooks."""
    return {name: value for name, value in fields.items() if value}
