"""EM for word alignment."""

import numpy as np

from nlpbook.core.checks import check_fitted, check_size
from nlpbook.translation import IBM1, NULL
from nlpbook.translation.ibm1 import Iteration
from nlpbook.views.axes import thinned
from nlpbook.views.heat import HeatTable
from nlpbook.views.scene import Question, Scene, Table, ask
from nlpbook.views.wording import brief, fixed, quoted

MAX_PAIRS, MAX_WORDS = 6, 12
DETAILED, MAX_STEPS = 2, 12


def ibm_scene(model: IBM1) -> Scene:
    check_fitted(model, "table_")
    check_size(len(model.pairs_), MAX_PAIRS, "sentence pairs to draw")
    check_size(
        max(map(len, (model.words_.sources, model.words_.targets))),
        MAX_WORDS,
        "distinct words on one side to draw",
    )
    check_size(
        max(len(side) for pair in model.pairs_ for side in pair),
        MAX_WORDS,
        "words in a sentence to draw",
    )
    return _Story(model).scene


class _Story:
    def __init__(self, model: IBM1) -> None:
        self.model, self.words, self.scene = model, model.words_, Scene("Word alignment by EM")
        self.sources, self.targets = list(self.words.sources), list(self.words.targets)
        self.table = HeatTable(self.scene, "t(column | row)", self.sources, self.targets)
        self.pairs = {
            k: ([NULL] * bool(model.null) + source, target)
            for k, (source, target) in enumerate(model.pairs_)
            if source and target
        }
        self.grids = {
            k: HeatTable(self.scene, f"links of pair {k + 1}", *p) for k, p in self.pairs.items()
        }
        tables = [*(step.table for step in model.history_), model.table_]
        self.table.draw(self._whole(tables[0]))
        self.scene.step(
            "The table says how each source word translates. A dot is nearly 0, or two words that "
            "never meet."
        )
        for number in thinned(len(model.history_), MAX_STEPS)[1:]:
            step = model.history_[number - 1]
            for k in self.pairs:
                mark = self.grids[k].draw(step.posteriors[k].T)
                if number <= DETAILED:
                    self._expect(number, k, step, mark)
            self._maximise(number, step, tables[number])
        rows = [
            [word, *map(fixed, row)] for word, row in zip(self.sources, self._whole(model.table_))
        ]
        self.scene.still = Table(["", *self.targets], rows)

    def _whole(self, values: np.ndarray) -> np.ndarray:
        return self.words.look_up(values, self.sources, self.targets).T

    def _expect(self, number: int, k: int, step: Iteration, mark: int) -> None:
        (source, target), shares = self.pairs[k], step.posteriors[k][0]
        t, best = self.words.look_up(step.table, source, target)[0], int(shares.round(9).argmax())
        share, plain = fixed(shares[best], 3), t.any() and np.allclose(t / t.sum(), shares)
        working = f"{brief(t[best])} / {brief(t.sum())} = {share}" if plain else share
        question: Question | None = None
        if (shares > shares[best] - 1e-9).sum() == 1:
            why = f"{quoted(source[best])} gets {working}."
            question = ask(
                f"In pair {k + 1}, which word will get most of {quoted(target[0])}?",
                source,
                source[best],
                why,
            )
        self.scene.step(
            f"E-step {number}, pair {k + 1}. Each target word shares out one count among its "
            "possible "
            f"sources. Of {quoted(target[0])}, {quoted(source[best])} gets {working}.",
            lit={"source": [mark]},
            question=question,
        )

    def _maximise(self, number: int, step: Iteration, table: np.ndarray) -> None:
        counts, after = self._whole(step.counts), self._whole(table)
        change = (after - self._whole(step.table)).round(9)
        i, j = divmod(int(change.argmax()), change.shape[1])
        value = brief(after[i, j])
        if counts[i].any() and not self.model.alpha:
            value = f"{brief(counts[i, j])} / {brief(counts[i].sum())} = {value}"
        rows = [
            [word, *(fixed(n, 2) for n in [*row, row.sum()])]
            for word, row in zip(self.sources, counts)
        ]
        self.scene.step(
            f"M-step {number}. Add up the shares, and divide each row by its total: "
            f"t({quoted(self.targets[j])} | {quoted(self.sources[i])}) is now {value}.",
            lit={"source": [self.table.draw(after)]},
            table=Table(["expected counts", *self.targets, "total"], rows),
        )
