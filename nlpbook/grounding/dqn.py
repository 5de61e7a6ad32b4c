"""LSTM-DQN: Q-learning from text, after Narasimhan, Kulkarni and Barzilay (2015)."""

from collections.abc import Sequence
from copy import deepcopy
from functools import cache
from typing import NamedTuple, Self

import numpy as np

from nlpbook.core import Vocabulary
from nlpbook.core.checks import as_words, check_below_one, check_fitted, check_whole
from nlpbook.core.progress import Progress
from nlpbook.core.randomness import numpy_rng, python_rng
from nlpbook.grounding.episodes import Episode, Learner, Turn, as_games
from nlpbook.grounding.lighthouse import COMMANDS, OBJECTS, SUCCESS, VERBS, Lighthouse
from nlpbook.neural import LSTM, Adam, Embedding, Layer, Linear, Tensor, clip_gradients, relu
from nlpbook.neural.layers import Rng
from nlpbook.neural.padding import Padding

AT_ONCE, BATCH, PRIZED = 64, 64, 8  # games; memories in a batch; of which, ones that won
REFRESH, LEAST_EPSILON = 20, 0.4  # updates between copies to the target network


class Memory(NamedTuple):
    seen: list[int]
    command: int
    reward: float
    seen_next: list[int]


class TextNetwork(Layer):
    """Reads a description with an LSTM, and values every command."""

    def __init__(self, words: int, size: int, rng: Rng) -> None:
        self.embed, self.lstm = Embedding(words, size, rng, 1.0), LSTM(size, size, rng)
        self.hidden = Linear(size, 2 * size, rng)
        self.verb, self.thing = (Linear(2 * size, len(names), rng) for names in (VERBS, OBJECTS))

    def __call__(self, texts: Sequence[list[int]]) -> Tensor:
        """Give Q for every command: the mean of its verb's value and its object's."""
        lengths = np.array(list(map(len, texts)))
        states = self.lstm(Padding.of(lengths).spread(self.embed(np.concatenate(texts))))
        shares = (np.arange(len(states))[:, None] < lengths) / lengths  # (time, texts)
        h = relu(self.hidden((states * shares[:, :, None]).sum(axis=0)))
        return (self.verb(h)[:, :, None] + self.thing(h)[:, None, :]).reshape(len(texts), -1) / 2


class TextAdventurer(Learner):
    """Unless it `reads`, every description looks the same to it."""

    def __init__(
        self,
        reads: bool = True,
        updates: int = 700,
        size: int = 32,
        discount: float = 0.6,
        rate: float = 0.01,
        seed: int = 0,
    ) -> None:
        self.reads, self.updates, self.size = reads, updates, size
        self.discount, self.rate, self.seed = discount, rate, seed

    def _numbers(self, game: Lighthouse) -> list[int]:
        return [self.vocabulary_.index.get(w, 0) for w in game.words()] if self.reads else [0]

    def loss(self, batch: Sequence[Memory], target: TextNetwork) -> Tensor:
        """Give the squared error in the Bellman equation. Nothing follows a win."""
        seen, commands, rewards, seen_next = map(list, zip(*batch))
        future = target(seen_next).value.max(axis=1) * (np.array(rewards) != SUCCESS)
        q = self.network_(seen)[np.arange(len(batch)), np.array(commands)]
        return ((q - (rewards + self.discount * future)) ** 2).mean()

    def fit(self, games: Sequence[Lighthouse], progress: Progress = iter) -> Self:
        """Take a turn in each of several games, and then learn from a batch of memories."""
        check_whole(self.updates, "updates")
        check_below_one(self.discount, "discount")
        games, rng = as_games(games, Lighthouse), python_rng(self.seed)
        self.vocabulary_ = Vocabulary(["", *sorted({w for game in games for w in game.words()})])
        self.network_ = TextNetwork(len(self.vocabulary_), self.size, numpy_rng(self.seed))
        optimiser, look = Adam(self.network_.parameters(), self.rate), cache(self._numbers)
        live, memories, wins = rng.choices(games, k=AT_ONCE), list[Memory](), list[Memory]()
        self.losses_ = []
        for update in progress(range(self.updates)):
            if update % REFRESH == 0:
                target = deepcopy(self.network_)
                target.freeze()
            epsilon = max(LEAST_EPSILON, 1 - 2 * update / self.updates)
            for k, best in enumerate(self.network_(list(map(look, live))).value.argmax(axis=1)):
                command = rng.randrange(len(COMMANDS)) if rng.random() < epsilon else int(best)
                game, reward = live[k].after(COMMANDS[command])
                memories.append(Memory(look(live[k]), command, reward, look(game)))
                wins += memories[-1:] * (reward == SUCCESS)
                live[k] = game if game.actions() else rng.choice(games)
            batch = rng.choices(wins or memories, k=PRIZED) + rng.choices(
                memories, k=BATCH - PRIZED
            )
            loss = self.loss(batch, target)
            loss.backward()
            clip_gradients(optimiser.parameters, 1.0)
            optimiser.rate = self.rate * min(1, 3 * (1 - update / self.updates))
            optimiser.step()
            self.losses_.append(float(loss))
        self.network_.freeze()
        return self

    def play(self, game: Lighthouse, commands: Sequence[str] | None = None) -> Episode:
        """Play greedily. Given `commands`, take those instead, and only say what they are worth."""
        check_fitted(self, "network_")
        (game,), turns = as_games([game], Lighthouse), list[Turn]()
        given = None if commands is None else as_words(commands, empty=True)
        while game.actions():
            q = self.network_([self._numbers(game)]).value[0]
            words, values = game.words(), dict(zip(COMMANDS, q.tolist()))
            if given is not None and len(turns) == len(given):  # show where the reader now stands
                return Episode("Q", [*turns, Turn(words, {}, "", 0.0)])
            command = COMMANDS[int(q.argmax())] if given is None else given[len(turns)]
            game, reward = game.after(command)
            turns.append(Turn(words, values, command, reward))
        return Episode("Q", turns)
