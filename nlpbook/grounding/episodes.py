"""What the three worlds and their learners have in common."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import Any, NamedTuple, Protocol, Self

from nlpbook.core import InputError
from nlpbook.core.checks import as_list, check_kind
from nlpbook.core.randomness import python_rng


class Game(Protocol):
    """A state of a world. It never changes: acting gives a new one, and a reward."""

    def actions(self) -> Sequence[Any]:
        """List what can be done, which is nothing once the game is over."""

    def after(self, action: Any) -> tuple[Self, float]: ...


class Turn(NamedTuple):
    """The learner looked at `words`, and gave the actions `values`. `marked` names some words."""

    words: list[str]
    values: Mapping[str, float]
    action: str
    reward: float
    marked: Mapping[int, str] = {}
    situation: str = ""


@dataclass(frozen=True, repr=False)
class Episode:
    """`quantity` says what the turns' values are: "probability" or "Q"."""

    quantity: str
    turns: list[Turn]

    @property
    def reward(self) -> float:
        return sum(turn.reward for turn in self.turns)

    def __repr__(self) -> str:
        return f"Episode({len(self.turns)} turns, reward {self.reward:.2f})"


def as_games(games: Any, kind: type) -> list[Any]:
    games = as_list(games, "games")
    if not games:
        raise InputError("Give at least one game.")
    for game in games:
        check_kind(game, kind, f"a list of games of the kind {kind.__name__}")
        if not game.actions():
            raise InputError("One of the games is already over.")
    return games


class Learner:
    def play(self, game: Any) -> Episode:
        raise NotImplementedError

    def score(self, games: Sequence[Game]) -> float:
        """Give the mean reward."""
        return fmean(self.play(game).reward for game in as_games(games, object))


class RandomPlayer(Learner):
    """The baseline: every action is equally likely."""

    def __init__(self, seed: int = 0) -> None:
        self.rng = python_rng(seed)

    def play(self, game: Game) -> Episode:
        turns = []
        while actions := game.actions():
            action = self.rng.choice(actions)
            game, reward = game.after(action)
            turns.append(Turn([], {str(action): 1 / len(actions)}, str(action), reward))
        return Episode("probability", turns)
