"""The exercises of lecture 32."""

import math
from functools import partial
from random import Random

from nlpbook.exercises.cases import vector
from nlpbook.exercises.exercise import Exercise


def _return(rewards: list[float], discount: float, first: int = 0) -> float:
    return sum(discount**t * reward for t, reward in enumerate(rewards, first))


def _chances(values: list[float], epsilon: float) -> list[float]:
    return [epsilon / len(values) + (1 - epsilon) * (value == max(values)) for value in values]


def _never_by_luck(values: list[float], epsilon: float) -> list[float]:
    return [1 - epsilon if v == max(values) else epsilon / (len(values) - 1) for v in values]


def _experience(rng: Random, size: int) -> tuple[float, float, list[float], float, float]:
    following = vector(rng, 3) if size < 3 or rng.random() < 0.7 else []
    return vector(rng, 1)[0], rng.choice([-0.1, 1]), following, rng.choice([0.5, 0.9]), 0.25


def _update(q: float, reward: float, following: list[float], discount: float, rate: float) -> float:
    return q + rate * (reward + discount * max(following, default=0) - q)


def _reinforce(scores: list[float], taken: int, advantage: float, expected: int = 1) -> list[float]:
    total = sum(map(math.exp, scores))
    return [
        s + advantage * ((k == taken) - expected * math.exp(s) / total)
        for k, s in enumerate(scores)
    ]


EXERCISES = {
    "discounted_return": Exercise(
        lambda rng, size: (vector(rng, 1 + size // 2), rng.choice([0.5, 0.9])),
        _return,
        "Multiply the reward at time t, counted from 0, by the discount to the power t.",
        {"The first reward is not discounted.": partial(_return, first=1)},
        slack=1e-9,
    ),
    "epsilon_greedy": Exercise(
        lambda rng, size: (
            [n / 10 for n in rng.sample(range(20), 2 + size // 3)],
            rng.choice([0.1, 0.4]),
        ),
        _chances,
        "Every action gets ε divided by their number. The best also gets 1 − ε.",
        {"The random choice may fall on the best action too.": _never_by_luck},
    ),
    "q_update": Exercise(
        _experience,
        _update,
        "The target is reward + discount × the best following value. Move by rate × (target − q).",
        {
            "Discount the future.": lambda q, r, following, _, rate: _update(
                q, r, following, 1, rate
            )
        },
        slack=1e-9,
    ),
    "reinforce_step": Exercise(
        lambda rng, size: (
            vector(rng, 2 + size // 3),
            rng.randrange(2),
            rng.choice([-0.5, 0.3, 1]),
        ),
        _reinforce,
        "Add advantage × (1 if taken, less the action's softmax probability) to each score.",
        {"Subtract what was expected: the other scores move too.": partial(_reinforce, expected=0)},
    ),
}
