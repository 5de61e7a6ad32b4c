"""Training a network to write summaries, and writing with it."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from nlpbook.core import InputError, Vocabulary
from nlpbook.core.checks import as_sentences, as_words, check_fitted, check_whole
from nlpbook.core.progress import Progress
from nlpbook.core.randomness import numpy_rng
from nlpbook.lm import END, UNKNOWN
from nlpbook.neural import Adam, train
from nlpbook.neural.training import shuffled_batches
from nlpbook.summarise.pointer import PointerGenerator
from nlpbook.translation.encoder_decoder import BOUNDARY, UNKNOWN_NUMBER
from nlpbook.translation.pairs import Pairs, as_pairs

MAX_WORDS, BATCH, CLIP = 500, 16, 1.0


class Written(NamedTuple):
    """A word, with its two sources of probability. `weights` is the attention on the source."""

    word: str
    gate: float
    generated: float
    copied: float
    weights: np.ndarray


@dataclass(frozen=True, eq=False, repr=False)
class Abstract:
    """A written summary, with where each of its words came from."""

    source: list[str]
    steps: list[Written]

    @property
    def words(self) -> list[str]:
        return [step.word for step in self.steps]

    def __repr__(self) -> str:
        return f"Abstract({' '.join(self.words)!r})"


class NeuralSummariser:
    """The vocabulary has the words that occur in `min_count` or more of the training pairs."""

    def __init__(
        self,
        copying: bool = True,
        size: int = 32,
        min_count: int = 5,
        epochs: int = 6,
        rate: float = 0.02,
        seed: int = 0,
    ) -> None:
        self.copying, self.size, self.min_count = copying, size, min_count
        self.epochs, self.rate, self.seed = epochs, rate, seed

    def fit(self, pairs: Pairs, progress: Progress = iter) -> Self:
        """Learn from pairs of a text and its summary."""
        check_whole(self.min_count, "min_count", 1)
        check_whole(self.size, "size", 1)
        pairs, rng = [pair for pair in as_pairs(pairs) if all(pair)], numpy_rng(self.seed)
        if not pairs:
            raise InputError("There is no text with a summary to learn from.")
        spread = Counter(word for text, summary in pairs for word in {*text, *summary})
        common = sorted(word for word in spread if spread[word] >= self.min_count)
        self.vocabulary_ = Vocabulary([UNKNOWN, END, *common])
        self.longest_ = max(len(summary) for _, summary in pairs)
        texts, wanted = zip(*(self._numbered(text, summary) for text, summary in pairs))
        network = PointerGenerator(
            len(self.vocabulary_), self.size, 2 * self.size, bool(self.copying), rng
        )
        self.losses_ = train(
            lambda batch: network.loss([texts[k] for k in batch], [wanted[k] for k in batch]),
            lambda: shuffled_batches(len(pairs), BATCH, rng),
            Adam(network.parameters(), self.rate),
            self.epochs,
            progress,
            CLIP,
        )
        network.freeze()
        self.network_ = network
        return self

    def _numbered(self, *texts: Sequence[str]) -> list[list[int]]:
        """Number the words, giving each unknown one a number of its own past the vocabulary."""
        index = dict(self.vocabulary_.index)
        return [[index.setdefault(word, len(index)) for word in words] for words in texts]

    def summarise(self, words: Sequence[str]) -> Abstract:
        """Write greedily, until the end marker or the length of the longest training summary."""
        check_fitted(self, "network_")
        run = Abstract(as_words(words, limit=MAX_WORDS), [])
        (source,), written = self._numbered(run.source), list[int]()
        spelling = dict(enumerate(self.vocabulary_)) | dict(zip(source, run.source))
        for _ in range(self.longest_):
            p, weights, (gate,) = (
                x.value[0, -1] for x in self.network_.mixture([source], [written])
            )
            generated = np.pad(p, (0, len(spelling) - len(p)))
            generated[UNKNOWN_NUMBER] *= not self.copying  # better to copy than to shrug
            copied = np.bincount(source, weights, len(spelling))
            best = int((gate * generated + (1 - gate) * copied).argmax())
            if best == BOUNDARY:
                break
            written.append(best)
            shares = float(gate), float(generated[best]), float(copied[best])
            run.steps.append(Written(spelling[best], *shares, weights))
        return run

    def predict(self, texts: Sequence[Sequence[str]]) -> list[list[str]]:
        check_fitted(self, "network_")
        return [self.summarise(words).words if words else [] for words in as_sentences(texts)]
