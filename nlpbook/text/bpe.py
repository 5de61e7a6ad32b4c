"""Byte-pair encoding, over characters: a vocabulary of word pieces, learned by merging."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple, Self

import regex

from nlpbook.core.checks import as_list, as_words, check_fitted, check_text, check_whole

MAX_MERGES = 100_000

Pair = tuple[str, str]
# No piece crosses a chunk: a word or a run of signs, with the space before it, or other space.
CHUNK = regex.compile(r" ?\w{1,64}| ?[^\w\s]{1,64}|\s")


class Merge(NamedTuple):
    """One step of byte-pair encoding."""

    pair: Pair
    frequency: int


def count_pairs(spellings: Mapping[str, Sequence[str]], counts: Mapping[str, int]) -> Counter[Pair]:
    """Count neighbouring pieces, where each word has a spelling in pieces and a count."""
    pairs: Counter[Pair] = Counter()
    for word, pieces in spellings.items():
        for pair in pairwise(pieces):
            pairs[pair] += counts[word]
    return pairs


def join(pieces: Sequence[str], pair: Pair) -> list[str]:
    """Make one piece of each occurrence of `pair`, from left to right."""
    joined: list[str] = []
    for piece in pieces:
        if joined and (joined[-1], piece) == pair:
            joined[-1] += piece
        else:
            joined.append(piece)
    return joined


class BPE:
    """Learns up to `merges` merges. A character that training never saw is a token of its own."""

    def __init__(self, merges: int = 200) -> None:
        self.merges = merges

    def fit(self, texts: Sequence[str]) -> Self:
        """Merge the commonest pair, again and again. A tie goes to the pair that sorts first."""
        counts = self._count_chunks(texts)
        spellings = {word: list(word) for word in counts}
        pairs = count_pairs(spellings, counts)
        words_with: defaultdict[str, set[str]] = defaultdict(set)  # piece → words that may hold it
        for word in counts:
            for piece in word:
                words_with[piece].add(word)

        merges: list[Merge] = []
        while pairs and len(merges) < self.merges:
            most = max(pairs.values())
            left, right = best = min(pair for pair, count in pairs.items() if count == most)
            merges.append(Merge(best, most))
            # Only words that hold the pair change, so only they are counted again.
            old = {
                w: spellings[w] for w in words_with[left] & words_with[right] if left + right in w
            }
            new = {word: join(pieces, best) for word, pieces in old.items()}
            spellings.update(new)
            words_with[left + right].update(new)
            pairs.update(count_pairs(new, counts))
            for pair, count in count_pairs(old, counts).items():
                pairs[pair] -= count
                if not pairs[pair]:
                    del pairs[pair]
        return self._store(counts, merges)

    def _count_chunks(self, texts: Sequence[str]) -> Counter[str]:
        check_whole(self.merges, "merges", 0, MAX_MERGES)
        counts: Counter[str] = Counter()
        for text in as_list(texts, "texts"):
            check_text(text, "each text")
            counts.update(CHUNK.findall(text))
        return counts

    def _store(self, counts: Counter[str], merges: list[Merge]) -> Self:
        self.counts_, self.merges_ = counts, merges
        self._ranks: dict[Pair, list[int]] = {}  # a later merge can bring an earlier pair back
        for rank, merge in enumerate(merges):
            self._ranks.setdefault(merge.pair, []).append(rank)
        return self

    def spell(self, chunk: str, merges: int | None = None) -> list[str]:
        """Replay the first `merges` merges (by default all) on one chunk, in their order."""
        check_fitted(self, "merges_")
        pieces, done, stop = list(chunk), -1, len(self.merges_) if merges is None else merges
        while True:
            ranks = (rank for pair in pairwise(pieces) for rank in self._ranks.get(pair, ()))
            done = min((rank for rank in ranks if rank > done), default=stop)
            if done >= stop:
                return pieces
            pieces = join(pieces, self.merges_[done].pair)

    def encode(self, text: str, merges: int | None = None) -> list[str]:
        """Cut `text` into pieces, which keep their spaces."""
        check_fitted(self, "merges_")
        check_text(text)
        chunks = CHUNK.findall(text)
        spellings = {chunk: self.spell(chunk, merges) for chunk in set(chunks)}
        return [piece for chunk in chunks for piece in spellings[chunk]]

    def decode(self, tokens: Sequence[str]) -> str:
        return "".join(as_words(tokens, empty=True))

    def __repr__(self) -> str:
        return f"BPE(merges={self.merges})"
