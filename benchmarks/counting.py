"""Kneser–Ney beside NLTK, and LDA beside gensim."""

import math
from collections import Counter
from collections.abc import Iterator

from gensim.corpora import Dictionary
from gensim.models import CoherenceModel, LdaModel
from nltk.lm import KneserNeyInterpolated, Vocabulary

from benchmarks.measure import (
    Peer,
    Row,
    linear,
    measure,
    measure_growth,
    race,
    require,
    row,
    within,
)
from nlpbook.data import load_speeches
from nlpbook.latent import LDA
from nlpbook.lm import END, START, NgramModel
from nlpbook.text import remove_stop_words, split_sentences, tokenize

TRAINING_SENTENCES, TEST_SENTENCES = 4_000, 20  # NLTK scans all its counts for each word it scores
TOPICS = 10


def _trigrams(sentences: list[list[str]]) -> list[tuple[str, ...]]:
    padded = ([START, START, *words, END] for words in sentences)
    return [trigram for row in padded for trigram in zip(row, row[1:], row[2:])]


def _with_nltk(train: list[list[str]], test: list[list[str]]) -> float:
    vocabulary = Vocabulary(
        [word for words in train for word in (START, *words, END)], unk_cutoff=2
    )
    model = KneserNeyInterpolated(3, discount=0.75, vocabulary=vocabulary)
    model.fit([[trigram[k:] for trigram in _trigrams(train) for k in range(3)]])
    return model.perplexity(_trigrams(test))


def _topics(sentences: list[list[str]]) -> Row:
    texts = [remove_stop_words([w.lower() for w in s if w.isalpha()]) for s in sentences[::6]]
    counts = Counter(word for words in texts for word in words)
    texts = [kept for words in texts if len(kept := [w for w in words if counts[w] >= 10]) > 9]
    ours = measure_growth(lambda k: LDA(TOPICS).fit(texts[::k]))
    numbers = Dictionary(texts)
    bags = list(map(numbers.doc2bow, texts))
    theirs = measure(
        lambda: LdaModel(
            bags, TOPICS, numbers, passes=10, alpha=0.1, eta=0.05, random_state=0, eval_every=None
        )
    )
    tops = (
        ours.result.top_words(10),
        [[w for w, _ in theirs.result.show_topic(k)] for k in range(TOPICS)],
    )
    own, other = (
        CoherenceModel(
            topics=top, corpus=bags, dictionary=numbers, coherence="u_mass"
        ).get_coherence()
        for top in tops
    )
    task = f"LDA, {TOPICS} topics, {sum(map(len, texts)):,} tokens"
    return race(task, ours, Peer("gensim", theirs, f"{other:.2f}"), 1 / 2, f"coherence {own:.2f}")


def rows() -> Iterator[Row]:
    sentences = [tokenize(s) for speech in load_speeches().text for s in split_sentences(speech)]
    train, test = sentences[:TRAINING_SENTENCES], sentences[TRAINING_SENTENCES:][:TEST_SENTENCES]
    ours = measure_growth(
        lambda k: NgramModel(3, min_count=2).fit(train[::k]).perplexity(test[::k])
    )
    theirs = measure(lambda: _with_nltk(train, test))
    require(math.isclose(ours.result, theirs.result), "NLTK's perplexity")
    task = f"Kneser–Ney trigrams: fit {sum(map(len, train)):,} tokens, score {sum(map(len, test))}"
    yield race(task, ours, Peer("NLTK", theirs, "same"), 10, f"perplexity {ours.result:.0f}")

    ours = measure_growth(lambda k: NgramModel(3).fit(sentences[::k]).perplexity(sentences[::k]))
    task = f"Kneser–Ney, fit and score {sum(map(len, sentences)):,} tokens"
    yield row(task, ours, "", None, within(ours, 1000), linear(ours))
    yield _topics(sentences)
