"""Spelling correction by the noisy channel: find the highest P(word) × P(typed | word)."""

from collections import Counter
from collections.abc import Sequence
from string import ascii_lowercase
from typing import NamedTuple, Self

from nlpbook.core.checks import as_words, check_fitted, check_probability, check_text
from nlpbook.text.typos import MAX_LETTERS, slips

MAX_ALPHABET = 100  # the commonest letters of the training words are the keys that can be hit


class Suggestion(NamedTuple):
    """A correction, with the probabilities that rank it."""

    word: str
    prior: float
    channel: float
    posterior: float


class SpellingCorrector:
    """Considers the known words within one slip. A word is mistyped with chance `error_rate`.

    Without `prior`, every known word is taken to be equally common.
    """

    def __init__(self, prior: bool = True, error_rate: float = 0.05) -> None:
        self.prior, self.error_rate = prior, error_rate

    def fit(self, words: Sequence[str]) -> Self:
        """Count the words of a correctly spelt text."""
        check_probability(self.error_rate, "error_rate")
        self.counts_ = Counter(word.lower() for word in as_words(words) if len(word) <= MAX_LETTERS)
        used = Counter(letter for word in self.counts_ for letter in word if letter.isalpha())
        keys = {*ascii_lowercase, *(letter for letter, _ in used.most_common(MAX_ALPHABET))}
        self._letters, self._total = "".join(sorted(keys)), self.counts_.total()
        return self

    def suggest(self, typed: str) -> list[Suggestion]:
        """Rank the words that the typist may have meant, in small letters."""
        check_fitted(self, "counts_")
        check_text(typed, "one word")
        typed, joint = typed.lower(), []
        # Any slip can be undone by another, so the slips of `typed` hold all the candidates.
        nearby = slips(typed, self._letters) if len(typed) <= MAX_LETTERS else {}
        for word in sorted(self.counts_.keys() & {typed, *nearby}):
            prior = self.counts_[word] / self._total if self.prior else 1 / len(self.counts_)
            if word == typed:
                channel = 1 - self.error_rate
            else:
                channel = self.error_rate * slips(word, self._letters).get(typed, 0)
            joint.append((word, prior, channel))
        total = sum(prior * channel for _, prior, channel in joint)
        ranked = [Suggestion(w, p, c, p * c / total) for w, p, c in joint if c > 0]
        return sorted(ranked, key=lambda suggestion: -round(suggestion.posterior, 12))

    def correct(self, typed: str) -> str:
        """Give the best suggestion, capitalised as `typed` is, or `typed` if there is none."""
        suggestions = self.suggest(typed)
        if (
            not suggestions
            or suggestions[0].word == typed.lower()
            or not any(map(str.isalpha, typed))
        ):
            return typed
        best = suggestions[0].word
        return best.capitalize() if typed.istitle() else best.upper() if typed.isupper() else best

    def predict(self, words: Sequence[str]) -> list[str]:
        return [self.correct(word) for word in as_words(words, empty=True)]
