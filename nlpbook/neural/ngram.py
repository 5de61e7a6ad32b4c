"""The feed-forward language model of Bengio, Ducharme, Vincent and Jauvin."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from nlpbook.core import Vocabulary
from nlpbook.core.checks import as_words, check_below_one, check_fitted, check_whole
from nlpbook.core.progress import Progress
from nlpbook.core.randomness import numpy_rng
from nlpbook.lm import LanguageModel
from nlpbook.lm.base import MAX_ORDER, Sentences
from nlpbook.neural.activations import dropout, log_softmax, softmax, tanh
from nlpbook.neural.layers import Embedding, Layer, Linear, Rng
from nlpbook.neural.losses import cross_entropy
from nlpbook.neural.optimisers import Adam
from nlpbook.neural.tensor import Tensor
from nlpbook.neural.training import in_batches, shuffled_batches, train

SCORING_BATCH = 512
MAX_RECORDED = 1_000_000  # numbers, over all the epochs


@dataclass(frozen=True, eq=False, repr=False)
class Prediction:
    """Each stage on the way from a context to the next word's probabilities."""

    context: list[str]
    vectors: np.ndarray  # (context, size)
    hidden: np.ndarray
    scores: np.ndarray
    probabilities: np.ndarray
    vocabulary: Vocabulary

    def __repr__(self) -> str:
        return f"Prediction({self.context} → {self.vocabulary[self.scores.argmax()]!r})"


class NgramNetwork(Layer):
    """Scores the next word from the joined embeddings of its context."""

    def __init__(self, words: int, context: int, size: int, hidden: int, rng: Rng) -> None:
        self.embed = Embedding(words + 1, size, rng)  # the last row is the start marker's
        self.combine, self.output = Linear(context * size, hidden, rng), Linear(hidden, words, rng)

    def hidden(self, contexts: np.ndarray) -> Tensor:
        x = self.embed(contexts).reshape(len(contexts), -1)  # (batch, context × size)
        return tanh(self.combine(x))  # (batch, hidden)

    def __call__(self, contexts: np.ndarray, rate: float = 0, rng: Rng | None = None) -> Tensor:
        return self.output(dropout(self.hidden(contexts), rate, rng))  # (batch, words)


def gradients_by_hand(network: NgramNetwork, context: list[int], word: int) -> list[np.ndarray]:
    """Give the gradients of −log P(word | context) for C, W, b, U and d, with no `backward`."""
    C, W, b, U, d = (parameter.value for parameter in network.parameters())
    x = C[context].ravel()
    h = np.tanh(x @ W + b)
    z = h @ U + d
    error = np.exp(z - z.max()) / np.exp(z - z.max()).sum()
    error[word] -= 1
    blame = (U @ error) * (1 - h * h)
    table = np.zeros_like(C)
    np.add.at(table, context, (W @ blame).reshape(len(context), -1))  # a word may occur twice
    return [table, np.outer(x, blame), blame, np.outer(h, error), error]


class NeuralNgramModel(LanguageModel):
    """Predicts a word from vectors, of length `size`, for the `order` − 1 words before it.

    The vocabulary is chosen as in `NgramModel`. A small model keeps its table of vectors from
    the start and from the end of each epoch in `history_`.
    """

    def __init__(
        self,
        order: int = 3,
        size: int = 32,
        hidden: int = 64,
        dropout: float = 0.0,
        epochs: int = 3,
        rate: float = 0.01,
        batch_size: int = 256,
        min_count: int = 1,
        vocabulary: Collection[str] | None = None,
        seed: int = 0,
    ) -> None:
        self.order, self.size, self.hidden, self.dropout = order, size, hidden, dropout
        self.epochs, self.rate, self.batch_size, self.seed = epochs, rate, batch_size, seed
        self.min_count, self.vocabulary = min_count, vocabulary

    def fit(self, sentences: Sentences, progress: Progress = iter) -> Self:
        check_whole(self.order, "order", 2, MAX_ORDER)
        check_below_one(self.dropout, "dropout")
        rng, windows = numpy_rng(self.seed), self._begin(sentences)
        words = len(self.vocabulary_)
        network = NgramNetwork(words, self.order - 1, self.size, self.hidden, rng)
        network.output.b.value[:] = log_shares(windows[:, -1], words)
        table, history = network.embed.table.value, []

        def batches() -> list[np.ndarray]:
            if table.size * self.epochs <= MAX_RECORDED:
                history.append(table.copy())
            return shuffled_batches(len(windows), self.batch_size, rng)

        def loss(rows: np.ndarray) -> Tensor:
            return cross_entropy(network(windows[rows, :-1], self.dropout, rng), windows[rows, -1])

        self.losses_ = train(
            loss, batches, Adam(network.parameters(), self.rate), self.epochs, progress
        )
        self.network_, self.history_ = network, [*history, table]
        return self

    def log_probs(self, sentences: Sentences) -> np.ndarray:
        parts = []
        for batch in in_batches(self._windows(sentences), SCORING_BATCH):
            log_p = log_softmax(self.network_(batch[:, :-1])).value
            parts.append(log_p[np.arange(len(batch)), batch[:, -1]])
        return np.concatenate(parts).astype(float)

    def prediction(self, context: Sequence[str] = ()) -> Prediction:
        """Predict the word after `context`, keeping the working."""
        check_fitted(self, "network_")
        numbers = np.array([self.encoder_.history(as_words(context, empty=True))])
        hidden = self.network_.hidden(numbers)
        scores = self.network_.output(hidden).value[0].astype(float)
        return Prediction(
            self.context(context),
            self.network_.embed(numbers[0]).value,
            hidden.value[0],
            scores,
            softmax(Tensor(scores)).value,
            self.vocabulary_,
        )

    def distribution(self, context: Sequence[str] = ()) -> np.ndarray:
        return self.prediction(context).probabilities

    @property
    def embeddings_(self) -> np.ndarray:
        """A row for each word of `vocabulary_`."""
        return self.network_.embed.table.value[:-1]


def log_shares(words: np.ndarray, size: int) -> np.ndarray:
    """Give the scores of an add-one unigram model: a good first bias for an output layer."""
    counts = np.bincount(words, minlength=size) + 1
    return np.log(counts / counts.sum())
