"""Fitting frequency against rank, by least squares on logarithms."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from nlpbook.core import InputError
from nlpbook.core.checks import as_list, check_not_negative

POINTS = 100
SHIFTS = np.concatenate([np.arange(0, 10, 0.1), np.arange(10, 201)])

Counts = Mapping[str, float] | Iterable[float]


class ZipfFit(NamedTuple):
    """frequency = scale / (rank + shift) ** exponent. `error` is the RMS error of its logarithm."""

    scale: float
    exponent: float
    shift: float
    error: float

    def frequency(self, rank: ArrayLike) -> np.ndarray:
        return self.scale / (np.asarray(rank) + self.shift) ** self.exponent


def _points(counts: Counts) -> tuple[np.ndarray, np.ndarray]:
    """Take ranks evenly on a log scale, or the many rare words would outvote the common ones."""
    values = as_list(counts.values() if isinstance(counts, Mapping) else counts, "counts")
    for value in values:
        check_not_negative(value, "Each count")
    frequencies = np.array(sorted(filter(None, values), reverse=True), dtype=float)
    if len(frequencies) < 2:
        raise InputError("A line needs the counts of at least two different words.")
    ranks = np.unique(np.geomspace(1, len(frequencies), POINTS).round()).astype(int)
    return ranks, frequencies[ranks - 1]


def _line(ranks: np.ndarray, frequencies: np.ndarray, shift: float) -> ZipfFit:
    x, y = np.log(ranks + shift), np.log(frequencies)
    slope = (x - x.mean()) @ y / ((x - x.mean()) ** 2).sum()
    intercept = y.mean() - slope * x.mean()
    error = np.sqrt(np.mean((intercept + slope * x - y) ** 2))
    with np.errstate(over="ignore"):
        return ZipfFit(*map(float, (np.exp(intercept), -slope, shift, error)))


def fit_zipf(counts: Counts) -> ZipfFit:
    """Fit frequency to rank, by least squares on their logarithms."""
    return _line(*_points(counts), shift=0)


def fit_zipf_mandelbrot(counts: Counts) -> ZipfFit:
    """Also shift the ranks, by whichever amount up to 200 fits best."""
    ranks, frequencies = _points(counts)
    fits = (_line(ranks, frequencies, shift) for shift in SHIFTS)
    return min((fit for fit in fits if fit.scale < np.inf), key=lambda fit: round(fit.error, 9))
