"""Lectures 27 to 32: WordNet, discourse, entities, answers, ROUGE and the three learners."""

import os
import tempfile
from collections.abc import Iterator
from itertools import accumulate, pairwise
from pathlib import Path
from statistics import fmean
from typing import Any

from benchmarks.measure import (
    Row,
    at_least,
    duration,
    growth,
    in_a_new_process,
    race,
    require,
    timed,
)
from nlpbook import data, discourse, grounding, qa
from nlpbook.extraction import EntityTagger, span_scores
from nlpbook.semantics import WordNet
from nlpbook.summarise import rouge, rouge_l, rouge_words

READ_EVERY, SEEDS = 5, (0, 1, 2)


def _open_wordnet(cache: str) -> float:
    os.environ["NLPBOOK_DATA"] = str(_wordnet_root())
    os.environ["NLPBOOK_CACHE"] = cache
    return timed(lambda: WordNet(data.load_synsets())["dog"], repeats=1)[0]


def _wordnet_root() -> Path:
    name, path = next(iter(data.fetch("wordnet").items()))
    return path.parents[name.count("/") + 1]


def _wordnet() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as cache:
        (first, _), (again, peak) = (in_a_new_process(_open_wordnet, cache) for _ in range(2))
    yield race("WordNet, opening the index", again, "first parse", first, 10)
    yield Row("WordNet, opening the index", f"{peak:.0f} MB", "", "500 MB", peak <= 500)


def _beats(task: str, ours: float, baseline: str, theirs: float) -> Row:
    return Row(task, f"{ours:.1%}", f"{baseline} {theirs:.1%}", "above it", ours > theirs)


def _discourse() -> Iterator[Row]:
    train, test = data.load_gum_documents("train"), data.load_gum_documents("test")
    text = [sentence.words for document in test for sentence in document.sentences]
    ends = set(accumulate(len(document.sentences) for document in test))
    gold = [gap in ends for gap in range(1, len(text))]
    guesses = discourse.text_tiling(text).boundaries, [False] * len(gold)
    ours, none = (discourse.window_diff(gold, guess) for guess in guesses)
    task = "TextTiling, WindowDiff on GUM test"
    yield Row(task, f"{ours:.2f}", f"no cuts {none:.2f}", "below it", ours < none)
    truth = [document.tree for document in test if document.tree]
    trees = discourse.RSTParser().fit(train).predict(test), [*map(discourse.right_branching, test)]
    ours, layout = (discourse.tree_scores(truth, found)["span"] for found in trees)
    yield _beats("RST parser, spans of GUM test", ours, "layout", layout)
    learned = discourse.PronounResolver().fit(train).predict(test)
    ours, nearest = (
        fmean(right for _, right in discourse.judge_pronouns(test, links))
        for links in (learned, [*map(discourse.nearest_antecedents, test)])
    )
    yield _beats("Pronouns of GUM test", ours, "nearest that agrees", nearest)


def _entities() -> Row:
    words, tags = zip(*data.load_entities("train"), *data.load_entities("dev"))
    unseen, gold = zip(*data.load_entities("test"))
    found = EntityTagger().fit(words, tags).predict(unseen)
    return at_least("Entities, span F1 on WikiGold's last fifth", span_scores(gold, found).f1, 0.5)


def _answers() -> Iterator[Row]:
    paragraphs, questions = data.load_questions()
    index = qa.InvertedIndex(paragraphs)
    seconds, hits = timed(lambda: [dict(index.search(q.text, 1)) for q in questions])
    first = fmean(q.paragraph in found for q, found in zip(questions, hits))
    yield at_least("BM25, right paragraph first on XQuAD", first, 0.91)
    each = seconds / len(questions)
    yield Row("BM25, one question", duration(each), "", "10 ms", each < 0.01)
    yield growth(
        "Indexing XQuAD ten times over", lambda k: qa.InvertedIndex(paragraphs * (10 // k))
    )
    checkpoint, sample = data.load_checkpoint("distilbert-squad"), questions[::READ_EVERY]
    assert checkpoint
    reader = qa.SpanReader(checkpoint)
    answers = [reader.read(q.text, paragraphs[q.paragraph or 0]).answer for q in sample]
    f1 = qa.answer_scores([q.answer for q in sample], answers).f1
    yield at_least(f"Span reader, F1 on every fifth question of XQuAD ({len(sample)})", f1, 0.8)


def _rouge() -> Row:
    from rouge_score.rouge_scorer import RougeScorer

    texts = [text for text in data.load_questions()[0] if text.isascii()]
    pairs, scorer = list(pairwise(texts)), RougeScorer(["rouge1", "rouge2", "rougeL"])

    def score(a: list[str], b: list[str]) -> float:
        return rouge(a, b).f1 + rouge(a, b, 2).f1 + rouge_l(a, b).f1

    ours, total = timed(lambda: sum(score(*map(rouge_words, pair)) for pair in pairs))
    theirs, scores = timed(lambda: [scorer.score(*pair) for pair in pairs])
    require(abs(total - sum(s.fmeasure for row in scores for s in row.values())) < 1e-6, "ROUGE")
    return race(
        f"ROUGE-1, 2 and L, {len(pairs)} pairs of paragraphs", ours, "rouge-score", theirs, 1
    )


def _learner(task: str, kind: Any, train: list[Any], test: list[Any]) -> Row:
    reader, twin = (
        [kind(reads, seed=seed).fit(train).score(test) for seed in SEEDS] for reads in (True, False)
    )
    chance = [grounding.RandomPlayer(seed).score(test) for seed in SEEDS]
    rivals = f"no text {max(twin):.2f}, random {max(chance):.2f}"
    met = min(reader) > max(twin + chance)
    return Row(f"{task}, worst reward of 3 seeds", f"{min(reader):.2f}", rivals, "above both", met)


def rows() -> Iterator[Row]:
    yield from _wordnet()
    yield from _discourse()
    yield _entities()
    yield from _answers()
    yield _rouge()
    tasks = grounding.desktop_tasks("train", 200), grounding.desktop_tasks("test")
    yield _learner("Following instructions", grounding.InstructionFollower, *tasks)
    games = grounding.settlement_games(30), grounding.settlement_games(10, seed=1)
    yield _learner("Playing with a manual", grounding.ManualPlayer, *games)
    quests = grounding.lighthouse_games("train", 256), grounding.lighthouse_games("test")
    yield _learner("LSTM-DQN", grounding.TextAdventurer, *quests)
