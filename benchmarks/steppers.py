"""How soon a stepper redraws, and how soon an explorer in JupyterLab answers a new sentence."""

import statistics
import tempfile
from collections.abc import Iterator
from pathlib import Path

import nbformat

from benchmarks.measure import (
    Row,
    Run,
    Target,
    row,
)
from tests.browser.chromium import launch, open_steppers
from tests.browser.lab_server import run_all_cells, running_lab
from tests.gallery import gallery

EXPLORERS = """
from nlpbook.constituency import Grammar, cyk
from nlpbook.core import Sentence
from nlpbook.data import load_gum
from nlpbook.dependency import TransitionParser
from nlpbook.latent import em_coins
from nlpbook.sequence import HMMTagger, viterbi
from nlpbook.widgets import explore

train = [Sentence(s.words, xpos=s.xpos, heads=s.heads, labels=s.labels) for s in load_gum()]
tagger = HMMTagger().fit([s.words for s in train], [s.xpos for s in train])
parser = TransitionParser(epochs=2).fit(train)
rules = '''S -> NP VP
VP -> 'saw' NP [0.8] | VP PP
NP -> 'the' N [0.6] | NP PP [0.3] | 'old' NP
PP -> 'with' NP
N -> 'man' | 'dog' '''

def parse(words):
    return parser.parse(Sentence(words, xpos=tagger.predict([words])[0]))

def toss(words):
    return em_coins(["H" * len(word) + "T" * k for k, word in enumerate(words)], iterations=8)

display(
    explore(lambda Viterbi: viterbi(tagger.hmm_, Viterbi.split()), Viterbi="the"),
    explore(lambda CYK: cyk(Grammar.from_string(rules), CYK.split()), CYK="the"),
    explore(lambda parser: parse(parser.split()), parser="the"),
    explore(lambda EM: toss(EM.split()), EM="the"),
)
"""
TYPED = [
    "the man saw old the dog with the man with the dog",
    "old the dog with the man saw the dog with the man",
]
# Style and layout are forced, so that they are counted. Painting is the browser's own.
REDRAW = """host => {
  host.player.last();
  return Math.max(...host.player.steps.map((_, step) => Math.min(...[0, 1, 2].map(() => {
    host.player.go(step ? step - 1 : 1);
    const start = performance.now();
    host.player.go(step);
    host.getBoundingClientRect();
    return performance.now() - start;
  }))));
}"""
RETYPE = """(input, sentence) => new Promise(done => {
  const start = performance.now();
  const picture = input.closest(".nlpbook-explorer").querySelector(".nlpbook-picture");
  new MutationObserver((_, observer) => {
    observer.disconnect();
    requestAnimationFrame(() => done(performance.now() - start));
  }).observe(picture, { childList: true, subtree: true });
  input.value = sentence;
  input.dispatchEvent(new Event("input", { bubbles: true }));
})"""


def rows() -> Iterator[Row]:
    with launch() as browser, tempfile.TemporaryDirectory() as scratch:
        page = browser.new_page()
        worst = max(open_steppers(page, s)[0].evaluate(REDRAW) for s in gallery().values())
        task = f"Slowest redraw of any step of {len(gallery())} steppers"
        yield row(task, Run(worst / 1000), "", None, Target("16 ms", worst <= 16))

        kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
        cells = [nbformat.v4.new_code_cell(EXPLORERS)]
        nbformat.write(
            nbformat.v4.new_notebook(cells=cells, metadata=kernel), f"{scratch}/index.ipynb"
        )
        with running_lab(Path(scratch), Path(scratch)) as address:
            page.goto(address)
            run_all_cells(page)
            page.locator("nlpbook-stepper").nth(3).wait_for(timeout=180_000)
            for name in ("Viterbi", "CYK", "parser", "EM"):
                box = page.get_by_role("textbox", name=name, exact=True)
                took = statistics.median(box.evaluate(RETYPE, typed) for typed in TYPED * 5)
                task = f"From 12 typed words to the new picture: {name}"
                yield row(task, Run(took / 1000), "", None, Target("200 ms", took <= 200))
