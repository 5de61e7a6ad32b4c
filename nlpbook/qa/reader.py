"""A reader that marks where an answer starts and ends, on the book's own transformer."""

from typing import NamedTuple

import numpy as np

from nlpbook.core import Checkpoint, InputError
from nlpbook.core.checks import check_size, check_text
from nlpbook.neural import Linear
from nlpbook.neural.weights import bert_network, fill
from nlpbook.text import WordPiece

WINDOW, OVERLAP = 384, 128  # tokens, as in the model's training
LONGEST_ANSWER, MAX_QUESTION, MAX_PASSAGE = 30, 64, 3_000


class Reading(NamedTuple):
    """The answer is `passage[start:end]`."""

    answer: str
    start: int
    end: int
    score: float


def best_span(starts: np.ndarray, ends: np.ndarray, longest: int) -> tuple[float, int, int]:
    """Maximise starts[i] + ends[j], where j is from i to i + longest − 1."""
    i, j = np.ogrid[: len(starts), : len(ends)]
    totals = np.where((i <= j) & (j < i + longest), starts[i] + ends[j], -np.inf)
    return float(totals.max()), *divmod(int(totals.argmax()), len(ends))


class SpanReader:
    """Takes the checkpoint "distilbert-squad"."""

    def __init__(self, checkpoint: Checkpoint) -> None:
        self.network = bert_network(checkpoint)
        self.tokeniser = WordPiece(checkpoint.tokens, cased=True)
        self.pointers = Linear(self.network.design.size, 2, None)
        fill(self.pointers, checkpoint.weights, "qa_outputs", turned=True)

    def _pieces(self, passage: str) -> list[tuple[int, int, int]]:
        """Give each piece's number, and where the whole of its word starts and ends."""
        check_text(passage, "a passage")
        t, pieces = self.tokeniser, []
        for word in t.WORD.finditer(passage):
            cut = (piece for part in t.words(word[0]) for piece in t.cut(part))
            pieces += [(t.vocabulary.index[piece], word.start(), word.end()) for piece in cut]
            if len(pieces) > MAX_PASSAGE:
                raise InputError(f"The passage is too long: the limit is {MAX_PASSAGE:,} tokens.")
        return pieces

    def read(self, question: str, passage: str) -> Reading:
        """Read [CLS] question [SEP] passage [SEP]. A long passage goes in overlapping windows."""
        asked, pieces = self.tokeniser.encode(question), self._pieces(passage)
        check_size(len(asked), MAX_QUESTION, "tokens in a question")
        if len(asked) == 2 or not pieces:
            raise InputError("The question and the passage each need at least one word.")
        room, found = WINDOW - len(asked) - 1, []
        for offset in range(0, max(1, len(pieces) - OVERLAP), room - OVERLAP):
            window = pieces[offset : offset + room]
            tokens = [*asked, *(number for number, _, _ in window), asked[-1]]
            vectors, _ = self.network(np.array([tokens]))
            starts, ends = self.pointers(vectors[0]).value[len(asked) : -1].T
            score, first, last = best_span(starts, ends, LONGEST_ANSWER)
            start, end = window[first][1], window[last][2]
            found.append(Reading(passage[start:end], start, end, score))
        return max(found, key=lambda reading: reading.score)
