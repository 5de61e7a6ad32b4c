import random
from itertools import pairwise

import numpy as np
import pytest

from nlpbook.views.ascent import LEVEL, route


@pytest.mark.parametrize("seed", range(20))
def test_a_link_passes_behind_no_box(seed):
    rng = random.Random(seed)
    boxes = {
        (rng.uniform(50, 300), LEVEL * depth): rng.uniform(30, 140)
        for depth in range(1, 7)
        for _ in range(rng.randint(1, 2))
    }
    upper, *_, lower = boxes
    corners = route(lower, upper, boxes)
    assert (corners[0][0], corners[-1][0]) == (lower[0], upper[0])
    points = np.concatenate([np.linspace(a, b, 200) for a, b in pairwise(corners)])
    for centre, width in boxes.items():
        assert not (abs(points - centre) < (width / 2, 11.9)).all(axis=1).any()
