"""Weights that learn from a whole tree at a time, and their average over training."""

import numpy as np

from nlpbook.dependency.hashing import SLOTS


class OnlineWeights:
    """Weights that are corrected after each sentence, and averaged at the end."""

    def __init__(self) -> None:
        self.now, self._missed, self._steps = np.zeros(SLOTS), np.zeros(SLOTS), 0

    def update(self, gold: np.ndarray, guess: np.ndarray, margin: float | None) -> None:
        """Move towards the slots of `gold` and away from those of `guess`.

        With no `margin` the step is 1, as in the perceptron. With one, it is MIRA's: the least
        that puts gold ahead by so much.
        """
        slots, which = np.unique(np.concatenate([gold, guess]), return_inverse=True)
        change = np.bincount(which, np.repeat([1, -1], [len(gold), len(guess)]), len(slots))
        if margin is not None and change.any():
            shortfall = margin - self.now[slots] @ change
            change = change * max(0, shortfall) / (change @ change)
        self.now[slots] += change
        self._missed[slots] += self._steps * change
        self._steps += 1

    def averaged(self) -> np.ndarray:
        return self.now - self._missed / max(1, self._steps)
