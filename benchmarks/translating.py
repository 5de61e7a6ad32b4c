"""The IBM models beside NLTK's, and the quality of alignment and translation."""

from collections import Counter
from collections.abc import Iterator
from functools import partial
from timeit import timeit
from typing import Any

import sacrebleu
from nltk import translate

from benchmarks.measure import (
    Peer,
    Row,
    Run,
    Target,
    measure,
    measure_growth,
    race,
    require,
    row,
    within,
)
from nlpbook.data import load_captions, load_linked_pairs
from nlpbook.translation import (
    IBM1,
    IBM2,
    GreedyDecoder,
    NeuralTranslator,
    PhraseTranslator,
    alignment_scores,
    bleu,
    symmetrise,
    turned,
)

ITERATIONS, COMMON, SHORT = 5, 200, 10


def _ibm(number: int, model: IBM1, kind: Any) -> Row:
    pairs = load_captions("train")
    bitext = [translate.AlignedSent(english, french) for french, english in pairs]
    ours = measure_growth(lambda k: model.fit(pairs[::k]))
    theirs = measure(lambda: kind(bitext, ITERATIONS).translation_table)
    common = Counter(word for french, _ in pairs for word in french).most_common(COMMON)
    same = sum(
        max((chances.get(f, 0), e) for e, chances in theirs.result.items())[1]
        in model.translations(f, 1)
        for f, _ in common
    )
    require(same > 0.9 * COMMON, f"NLTK's dictionary, on {COMMON - same} words")
    task, result = f"IBM Model {number}, {len(pairs):,} pairs", f"{same} of {COMMON} the same"
    return race(task, ours, Peer("NLTK", theirs), 15, result, within(ours, 1000))


def _error_rate(name: str, letters: int | None, alpha: float) -> Row:
    linked = [pair for split in ("train", "dev", "test") for pair in load_linked_pairs(split)]
    sides = [[[w.lower()[:letters] for w in words] for words in pair[:2]] for pair in linked]

    def align(every: int) -> list[Any]:
        forward, backward = (
            IBM2(diagonal=5, alpha=alpha)
            .fit([(p[k], p[1 - k]) for p in sides[::every]])
            .training_links()
            for k in (0, 1)
        )
        return list(map(symmetrise, forward, map(turned, backward)))

    run, gold = measure_growth(align), [pair.links for pair in load_linked_pairs("test")]
    error = alignment_scores(gold, run.result[-len(gold) :]).error_rate
    return row(
        f"Aligning XL-WA, {name}", run, f"AER {error:.3f}", None, Target("0.33", error <= 0.33)
    )


def _bleu(written: list[list[str]], pairs: list[tuple[list[str], list[str]]]) -> float:
    return 100 * bleu(written, [[english] for _, english in pairs]).score


def _scoring(written: list[list[str]], pairs: list[tuple[list[str], list[str]]]) -> Iterator[Row]:
    ours, task = (
        measure_growth(lambda k: _bleu(written[::k], pairs[::k])),
        f"BLEU of {len(pairs):,} captions",
    )
    lines, references = [" ".join(words) for words in written], [[e] for _, e in pairs]
    metric, wanted = sacrebleu.BLEU(tokenize="none", force=True), [[" ".join(e) for _, e in pairs]]
    for name, theirs in {
        "sacrebleu": measure(lambda: metric.corpus_score(lines, wanted).score),
        "NLTK": measure(lambda: 100 * translate.bleu_score.corpus_bleu(references, written)),
    }.items():
        require(abs(ours.result - theirs.result) < 0.05, f"the BLEU of {name}")
        yield race(task, ours, Peer(name, theirs), 1 if name == "NLTK" else 1 / 2)


def _translation() -> Iterator[Row]:
    train, test = load_captions("train"), load_captions("test")
    system = PhraseTranslator().fit(train)
    run = measure_growth(lambda k: system.predict([french for french, _ in test[::k]]))
    gloss = GreedyDecoder(system.forward_, system.backward_, system.lm_).gloss
    score, peer = (
        _bleu(run.result, test),
        Peer("gloss", None, f"{_bleu([gloss(f) for f, _ in test], test):.1f}"),
    )
    yield row(
        "Stack decoder, Multi30k test", run, f"BLEU {score:.1f}", peer, Target("35", score >= 35)
    )
    slowest = max(timeit(partial(system.translate, f), number=1) for f, _ in test if len(f) == 12)
    yield row(
        "Its slowest caption of 12 words", Run(slowest), "", None, Target("500 ms", slowest < 0.5)
    )
    yield from _scoring(run.result, test)

    train, test = (
        [pair for pair in part if max(map(len, pair)) <= SHORT] for part in (train, test)
    )
    french = [words for words, _ in test]
    run = measure_growth(lambda k: NeuralTranslator().fit(train[::k]).predict(french[::k]))
    phrases = measure(lambda: PhraseTranslator().fit(train).predict(french))
    score, peer = (
        _bleu(run.result, test),
        Peer("phrases", phrases, f"{_bleu(phrases.result, test):.1f}"),
    )
    yield row(
        "Neural translator, short captions",
        run,
        f"BLEU {score:.1f}",
        peer,
        Target("20", score >= 20),
    )


def rows() -> Iterator[Row]:
    yield _error_rate("whole words", None, 0)
    yield _error_rate("smoothed stems", 4, 0.001)
    yield from _translation()
    yield _ibm(1, IBM1(ITERATIONS), translate.IBMModel1)
    yield _ibm(2, IBM2(ITERATIONS, warm_up=2 * ITERATIONS), translate.IBMModel2)
