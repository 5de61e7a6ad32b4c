"""Letting a language model write."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from nlpbook.core import InputError
from nlpbook.core.checks import as_words, check_kind, check_positive, check_whole
from nlpbook.core.logspace import log
from nlpbook.core.randomness import python_rng
from nlpbook.lm.base import LanguageModel
from nlpbook.lm.counts import END

MAX_WORDS = 1_000
LEADERS = 6


class Draw(NamedTuple):
    """The words are laid end to end along 0 to 1, likeliest first, and `point` falls on one."""

    context: list[str]
    leaders: list[tuple[str, float]]
    possible: int
    point: float
    word: str
    stretch: tuple[float, float]


@dataclass(frozen=True, repr=False)
class Generation:
    """A sampled text, with the distribution from which each word was drawn."""

    prompt: list[str]
    draws: list[Draw]

    @property
    def words(self) -> list[str]:
        return self.prompt + [draw.word for draw in self.draws if draw.word != END]

    def __repr__(self) -> str:
        return f"Generation({' '.join(self.words)!r})"


def generate(
    model: LanguageModel,
    prompt: Sequence[str] = (),
    seed: int = 0,
    max_words: int = 30,
    temperature: float = 1.0,
) -> Generation:
    """Draw words until the end marker. Probabilities are raised to the power 1 / `temperature`."""
    check_kind(model, LanguageModel, "a trained language model")
    check_whole(max_words, "max_words", 1, MAX_WORDS)
    check_positive(temperature, "temperature")
    prompt, rng = as_words(prompt, empty=True), python_rng(seed)
    words = list(prompt)
    draws: list[Draw] = []
    while len(draws) < max_words and not (draws and words[-1] == END):
        draws.append(_draw(model, words, rng.random(), temperature))
        words.append(draws[-1].word)
    return Generation(prompt, draws)


def _draw(model: LanguageModel, words: list[str], point: float, temperature: float) -> Draw:
    scores = log(model.distribution(words))
    encoder, context = model.encoder_, model.context(words)
    if scores.max() == -np.inf:
        raise InputError(
            f"Training never saw anything after {' '.join(context)!r}, so this model cannot go "
            "on. Begin with other words, or use a smoothing."
        )
    p = np.exp((scores - scores.max()) / temperature)
    ranked = np.argsort(-scores.round(9), kind="stable")[: np.count_nonzero(p)]
    p = p[ranked] / p.sum()
    ends = p.cumsum()
    k = min(int(ends.searchsorted(point, side="right")), len(p) - 1)
    leaders = [(encoder.word(w), float(chance)) for w, chance in zip(ranked[:LEADERS], p)]
    stretch = (float(ends[k] - p[k]), float(ends[k]))
    return Draw(context, leaders, len(p), point, encoder.word(ranked[k]), stretch)
