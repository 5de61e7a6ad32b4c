"""Chen and Manning's parser: a small network chooses the arc-standard actions."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain
from typing import Self

import numpy as np

from nlpbook.core import Sentence, Vocabulary
from nlpbook.core.checks import check_below_one, check_choice, check_fitted, check_size, check_whole
from nlpbook.core.progress import Progress
from nlpbook.core.randomness import numpy_rng
from nlpbook.dependency.oracles import oracle
from nlpbook.dependency.tokens import TokenReader, training_trees
from nlpbook.dependency.transitions import (
    LEFT,
    RIGHT,
    SHIFT,
    ArcStandard,
    Configuration,
    Derivation,
    arc_of,
    final_heads,
)
from nlpbook.dependency.trees import MAX_WORDS, as_annotated
from nlpbook.neural import (
    Adam,
    Embedding,
    FeedForward,
    Layer,
    Tensor,
    concatenate,
    cross_entropy,
    shuffled_batches,
    train,
)
from nlpbook.neural.activations import ACTIVATIONS, Activation
from nlpbook.neural.layers import Rng
from nlpbook.neural.training import in_batches

PLACES, LABELLED_PLACES = 18, 12
WORD_SIZE, TAG_SIZE, LABEL_SIZE = 24, 16, 8
TRAINING_BATCH, PARSING_BATCH = 256, 512
UNKNOWN, NO_LABEL, NOWHERE = 0, 0, -1
SYSTEM = ArcStandard()


def places(c: Configuration) -> list[int]:
    """Give three words of the stack, three of the buffer, and six below each of the top two."""

    def outermost(word: int, side: int, rank: int = 0) -> int:
        children = c.children[word][::side] if word > 0 else ()  # side 1 counts from the left
        return (
            children[rank]
            if rank < len(children) and (word - children[rank]) * side > 0
            else NOWHERE
        )

    found = [*(*c.stack[::-1], NOWHERE, NOWHERE)[:3], *(*c.buffer[:3], *[NOWHERE] * 3)[:3]]
    for word in found[:2]:
        for side in (1, -1):
            first = outermost(word, side)
            found += [first, outermost(word, side, 1), outermost(first, side)]
    return found


class ParserNetwork(Layer):
    """Scores the parser's actions from the embeddings of a configuration."""

    def __init__(
        self, counts: Sequence[int], hidden: int, activation: Activation, dropout: float, rng: Rng
    ) -> None:
        words, tags, labels = counts
        self.words, self.tags = Embedding(words, WORD_SIZE, rng), Embedding(tags, TAG_SIZE, rng)
        self.labels = Embedding(labels + 1, LABEL_SIZE, rng)
        width = PLACES * (WORD_SIZE + TAG_SIZE) + LABELLED_PLACES * LABEL_SIZE
        self.decide = FeedForward([width, hidden, 1 + 2 * labels], rng, activation, dropout)

    def __call__(self, rows: np.ndarray, rng: Rng | None = None) -> Tensor:
        """Each row numbers 18 words, their tags, and the labels of the last 12."""
        words, tags, labels = np.split(rows, [PLACES, 2 * PLACES], axis=1)
        vectors = self.words(words), self.tags(tags), self.labels(labels)
        return self.decide(concatenate([v.reshape(len(rows), -1) for v in vectors]), rng)


class NeuralParser:
    """It knows the `words` commonest words, and hides each at random in training.

    Action 0 is shift. Actions 2k − 1 and 2k are left and right with label k, counted from 1.
    """

    def __init__(
        self,
        hidden: int = 128,
        activation: str = "cube",
        words: int = 1000,
        dropout: float = 0.3,
        word_dropout: float = 0.25,
        epochs: int = 6,
        rate: float = 0.004,
        seed: int = 0,
    ) -> None:
        self.hidden, self.activation, self.words = hidden, activation, words
        self.dropout, self.word_dropout = dropout, word_dropout
        self.epochs, self.rate, self.seed = epochs, rate, seed

    def fit(self, sentences: Sequence[Sentence], progress: Progress = iter) -> Self:
        check_choice(self.activation, "activation", ACTIVATIONS)
        check_whole(self.words, "words")
        check_below_one(self.word_dropout, "word_dropout")
        trees, rng = training_trees(sentences, projective=True), numpy_rng(self.seed)
        self.reader_ = TokenReader(trees)
        words, tags, _ = zip(*map(self.reader_, trees))
        common = (word for word, _ in Counter(chain(*words)).most_common(self.words))
        self.words_, self.tags_ = Vocabulary(["", *common]), Vocabulary(chain([""], *tags))
        self.labels_ = Vocabulary(sorted({label for t in trees for label in t.labels or ["dep"]}))
        rows, actions = map(np.concatenate, zip(*map(self._examples, trees)))
        counts = len(self.words_), len(self.tags_), len(self.labels_)
        network = ParserNetwork(
            counts, self.hidden, ACTIVATIONS[self.activation], self.dropout, rng
        )

        def loss(batch: np.ndarray) -> Tensor:
            seen = rows[batch]
            seen[:, :PLACES][rng.random((len(batch), PLACES)) < self.word_dropout] = UNKNOWN
            return cross_entropy(network(seen, rng), actions[batch])

        self.losses_ = train(
            loss,
            lambda: shuffled_batches(len(rows), TRAINING_BATCH, rng),
            Adam(network.parameters(), self.rate),
            self.epochs,
            progress,
        )
        self.network_ = network
        return self

    def _columns(self, sentence: Sentence) -> np.ndarray:
        """Number the words and the tags, and leave a third row for the labels."""
        check_size(len(sentence), MAX_WORDS, "words")
        words, tags, _ = self.reader_(sentence)
        pairs = (self.words_, words), (self.tags_, tags)
        numbers = [[known.index.get(item, UNKNOWN) for item in items] for known, items in pairs]
        return np.array([*numbers, [NO_LABEL] * len(words)], dtype=np.int32)

    def _examples(self, tree: Sentence) -> tuple[np.ndarray, np.ndarray]:
        derivation, columns = oracle(tree), self._columns(tree)
        columns[2, 1:-1] = np.add(self.labels_.encode(tree.labels or ["dep"] * len(tree)), 1)
        steps = list(zip(derivation.configurations, derivation.actions))
        actions = [
            0 if a == SHIFT else 2 * columns[2, arc_of(SYSTEM, c, a)[1]] - (a == LEFT)
            for c, a in steps
        ]
        return _rows(columns, np.array([places(c) for c, _ in steps])), np.array(actions)

    def derivations(self, sentences: Sequence[Sentence]) -> list[Derivation]:
        """Parse many sentences in step, so that the network runs once for all of them."""
        columns, n = list(map(self._columns, sentences)), len(sentences)
        runs = [Derivation(SYSTEM.name, s, [], [Configuration.initial(len(s))]) for s in sentences]
        while going := [k for k in range(n) if len(runs[k].actions) < 2 * len(sentences[k])]:
            rows = [_rows(columns[k], places(runs[k].configurations[-1])) for k in going]
            scores = self.network_(np.array(rows)).value
            kinds = {SHIFT: scores[:, :1], LEFT: scores[:, 1::2], RIGHT: scores[:, 2::2]}
            best = {a: (part.max(1).tolist(), part.argmax(1).tolist()) for a, part in kinds.items()}
            for row, k in enumerate(going):
                c = runs[k].configurations[-1]
                legal = {action: best[action][0][row] for action in SYSTEM.legal(c)}
                action = max(legal, key=legal.__getitem__)
                if action != SHIFT:
                    columns[k][2, arc_of(SYSTEM, c, action)[1]] = 1 + best[action][1][row]
                runs[k].scores.append(legal)
                runs[k].actions.append(action)
                runs[k].configurations.append(SYSTEM.apply(c, action))
        return [self._finish(run, column[2, 1:-1]) for run, column in zip(runs, columns)]

    def _finish(self, run: Derivation, labels: np.ndarray) -> Derivation:
        heads, names = final_heads(run.configurations[-1]), [self.labels_[k - 1] for k in labels]
        return replace(run, sentence=replace(run.sentence, heads=heads, labels=names))

    def parse(self, sentence: Sentence) -> Derivation:
        """Parse one sentence, and keep the working."""
        check_fitted(self, "network_")
        return self.derivations(as_annotated([sentence], parsed=False))[0]

    def predict(self, sentences: Sequence[Sentence]) -> list[Sentence]:
        """Give copies of the sentences with predicted heads and labels."""
        check_fitted(self, "network_")
        checked = as_annotated(sentences, parsed=False)
        batches = in_batches(np.arange(len(checked)), PARSING_BATCH)
        return [run.sentence for b in batches for run in self.derivations([checked[k] for k in b])]


def _rows(columns: np.ndarray, where: np.ndarray | list[int]) -> np.ndarray:
    words, tags, labels = columns[:, where]
    return np.concatenate([words, tags, labels[..., -LABELLED_PLACES:]], axis=-1)
