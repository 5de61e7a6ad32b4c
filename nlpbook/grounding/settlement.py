"""A game of putting buildings on plots of land, with a model-written manual."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from nlpbook.core.checks import check_whole
from nlpbook.core.randomness import python_rng

LANDS = ("hills", "plains", "forest", "marsh", "coast", "desert")
BUILDINGS = ("farm", "mine", "mill", "fort", "market")
PLOTS, SUPPLY = 8, 3  # in a game; of each building
ADVICE = [
    "on {land} build a {good} rather than a {poor}",
    "build a {good} on {land} but never a {poor}",
    "avoid {other} and put your {good} on {land}",
    "{land} will repay your {good} far better than {other}",
]
CHATTER = ["every {poor} has a red roof", "the map shows {other} in green"]


@dataclass(frozen=True)
class Settlement:
    """Each land suits one building. The only reward is the share of plots that got theirs."""

    plots: tuple[str, ...]
    suits: Mapping[str, str]
    manual: tuple[tuple[str, ...], ...]
    built: tuple[str, ...] = ()

    @property
    def land(self) -> str:
        return self.plots[len(self.built)]

    def actions(self) -> list[str]:
        left = [building for building in BUILDINGS if self.built.count(building) < SUPPLY]
        return left if len(self.built) < len(self.plots) else []

    def after(self, building: str) -> tuple["Settlement", float]:
        game = replace(self, built=(*self.built, building))
        if len(game.built) < len(game.plots):
            return game, 0.0
        right = sum(self.suits[land] == b for land, b in zip(self.plots, game.built))
        return game, right / len(self.plots)


def settlement_games(count: int = 10, seed: int = 0) -> list[Settlement]:
    """Every game has rules of its own, and so a manual of its own."""
    check_whole(count, "count", 0, 100_000)
    rng, games = python_rng(seed), []
    for _ in range(count):
        suits = dict(zip(LANDS, rng.sample(BUILDINGS * 2, len(LANDS))))
        wordings = [(land, rng.choice(ADVICE)) for land in LANDS]
        manual = []
        for land, wording in wordings + [(rng.choice(LANDS), wording) for wording in CHATTER]:
            poor = rng.choice([b for b in BUILDINGS if b != suits[land]])
            other = rng.choice([x for x in LANDS if suits[x] != suits[land]])
            words = wording.format(land=land, good=suits[land], poor=poor, other=other).split()
            manual.append(tuple(words))
        rng.shuffle(manual)
        games.append(Settlement(tuple(rng.sample(LANDS * 2, PLOTS)), suits, tuple(manual)))
    return games
