"""Learning to follow instructions from reward alone, after Branavan and colleagues (2009)."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Self

import numpy as np

from nlpbook.core.checks import check_fitted, check_positive, check_whole
from nlpbook.core.progress import Progress
from nlpbook.core.randomness import python_rng
from nlpbook.grounding.desktop import Desktop, Step
from nlpbook.grounding.episodes import Episode, Learner, Turn, as_games

MEMORY = 0.95  # of the running mean of the rewards


class InstructionFollower(Learner):
    """A log-linear policy. Unless it `reads`, it has no feature that looks at a word."""

    def __init__(
        self, reads: bool = True, episodes: int = 1200, rate: float = 0.35, seed: int = 0
    ) -> None:
        self.reads, self.episodes, self.rate, self.seed = reads, episodes, rate, seed

    def features(self, game: Desktop, step: Step, visible: dict[str, str]) -> list[tuple]:
        span, acts = game.words[: step.used], step.command != "none"
        features: list[tuple] = [(step.command, "on", visible.get(step.target)), (acts, step.used)]
        if self.reads:
            for word in span:
                if word == step.target:
                    features.append(("names the target",))
                elif word in visible:
                    features.append(("names something else",))
                else:
                    features.append((step.command, "says", word))
            features.append(("stops before", *game.words[step.used : step.used + 1]))
        return features

    def policy(self, game: Desktop) -> tuple[list[Step], list[list[tuple]], list[float]]:
        """Give the possible steps, their features and their probabilities."""
        steps, visible = game.actions(), game.visible()
        described = [self.features(game, step, visible) for step in steps]
        scores = np.array([sum([self.weights_.get(f, 0.0) for f in row]) for row in described])
        odds = np.exp(scores - scores.max())
        return steps, described, (odds / odds.sum()).tolist()

    def fit(self, games: Sequence[Desktop], progress: Progress = iter) -> Self:
        """REINFORCE: move along the gradient of log P(episode), by how good its reward was."""
        check_whole(self.episodes, "episodes")
        check_positive(self.rate, "rate")
        games, rng, baseline = as_games(games, Desktop), python_rng(self.seed), 0.0
        self.weights_, self.rewards_ = defaultdict[tuple, float](float), list[float]()
        for _ in progress(range(self.episodes)):
            game, reward, gradient = rng.choice(games), 0.0, defaultdict[tuple, float](float)
            while game.words:
                steps, described, p = self.policy(game)
                (taken,) = rng.choices(range(len(steps)), p)
                for k, row in enumerate(described):  # the features taken, less those expected
                    for feature in row:
                        gradient[feature] += (k == taken) - p[k]
                game, reward = game.after(steps[taken])
            for feature, slope in gradient.items():
                self.weights_[feature] += self.rate * (reward - baseline) * slope
            baseline = MEMORY * baseline + (1 - MEMORY) * reward
            self.rewards_.append(reward)
        return self

    def play(self, game: Desktop) -> Episode:
        """Take the likeliest command and target, summed over spans, and its likeliest span."""
        check_fitted(self, "weights_")
        words, turns = list(as_games([game], Desktop)[0].words), []
        while game.words:
            steps, _, p = self.policy(game)
            names, values = (
                [f"{s.command} {s.target}".strip() for s in steps],
                defaultdict[str, float](float),
            )
            for name, chance in zip(names, p):
                values[name] += chance
            best = max(values, key=lambda name: round(values[name], 9))
            step = steps[int(np.argmax(np.round(p, 9) * (np.array(names) == best)))]
            start, screen = len(words) - len(game.words), ", ".join(game.visible())
            game, reward = game.after(step)
            used = dict.fromkeys(range(start, start + step.used), "used")
            turns.append(Turn(words, dict(values), best, reward, used, f"On the screen: {screen}."))
        return Episode("probability", turns)
