"""Input far past each limit. As a script, this tries it all under caps on memory and time."""

import json
import resource
import signal
import tempfile
from pathlib import Path

import numpy as np

from nlpbook import InputError, automata, data, dependency, discourse, qa, summarise, translation
from nlpbook.constituency import Grammar, Tree, cyk, inside_outside, shift_reduce
from nlpbook.core import Sentence
from nlpbook.latent import AdaptorGrammar, em_coins, seat_customers
from nlpbook.neural import differentiate
from nlpbook.sequence import forward_backward, viterbi
from nlpbook.text import edit_distance, porter_steps
from nlpbook.views import show
from tests.examples import JANET_HMM

MEGABYTES, SECONDS = 1_500, 20  # of the processor's time for each case, which a busy machine spares
BRANCHING = Grammar.from_string("S -> S S | 'a'")
DEEP, LONG = "(A " * 100_000 + "a" + ")" * 100_000, ["a"] * 5_000


def from_file(reader, text="", size=0):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "file")
        with path.open("w") as stream:
            stream.write(text)
            stream.truncate(size or len(text))
        return reader(path)


def chain(n):
    return Sentence(["a"] * n, heads=list(range(n)), labels=["dep"] * n)


CASES = {
    "CYK": lambda: cyk(BRANCHING, LONG),
    "inside-outside": lambda: inside_outside(BRANCHING, LONG),
    "a billion parses": lambda: cyk(BRANCHING, LONG[:25]).parses(10**9),
    "backtracking": lambda: shift_reduce(
        Grammar.from_string("S -> A S | B S | 'b' 'b'\nA -> 'a'\nB -> 'a'"), [*LONG[:40], "b"]
    ),
    "a long rule": lambda: Grammar.from_string("S -> " + "'a' " * 100_000),
    "deep brackets": lambda: Tree.from_string(DEEP),
    "deep brackets in a file": lambda: from_file(data.read_trees, DEEP),
    "a deep query": lambda: qa.KnowledgeBase([]).ask(DEEP),
    "a deep pattern": lambda: automata.from_regex("(" * 2_000 + "a" + ")" * 2_000),
    "a deep formula": lambda: differentiate("(" * 100_000 + "x" + ")" * 100_000, {"x": 1}),
    "an automaton that explodes": lambda: automata.determinise(
        automata.from_regex("[ab]*a" + "[ab]" * 40)
    ),
    **{
        f"a huge file for {reader.__name__}": lambda reader=reader: from_file(reader, size=2**32)
        for reader in (data.read_text, data.read_conllu, data.read_trees, data.read_columns)
    },
    "edit distance": lambda: edit_distance("a" * 10**5, "b" * 10**5),
    "Viterbi": lambda: viterbi(JANET_HMM, ["the"] * 5_000_000),
    "Eisner": lambda: dependency.eisner(np.zeros((5_001, 5_001))),
    "Chu-Liu-Edmonds": lambda: dependency.chu_liu_edmonds(np.zeros((5_001, 5_001))),
    "hill-climbing": lambda: dependency.hill_climb(np.zeros((900, 900))),
    "the oracle": lambda: dependency.oracle(chain(50_000)),
    "an adaptor grammar": lambda: AdaptorGrammar().fit(["a" * 5_000]),
    "EM": lambda: em_coins(["HT"], iterations=10**9),
    "alignment": lambda: translation.IBM1().fit([(LONG, LONG)]),
    "sentence alignment": lambda: translation.gale_church(LONG, LONG),
    "ROUGE-L": lambda: summarise.rouge_l(LONG * 100, LONG * 100),
    "ordering": lambda: summarise.coherent_order([["a"]] * 30),
    "centrality": lambda: summarise.centrality_scores([["cat"]] * 100_000),
    "drawing a lattice": lambda: show(viterbi(JANET_HMM, ["the"] * 5_000)),
    "drawing posteriors": lambda: show(forward_backward(JANET_HMM, ["the"] * 5_000)),
    "drawing a chart": lambda: show(cyk(BRANCHING, LONG[:100])),
    "drawing arcs": lambda: show(dependency.oracle(chain(900))),
    "drawing edits": lambda: show(edit_distance("a" * 900, "b" * 900)),
    "drawing a stem": lambda: show(porter_steps("a" * 5_000)),
    "drawing an automaton": lambda: show(automata.from_regex("a" * 4_000)),
    "drawing a restaurant": lambda: show(seat_customers(5_000)),
    "drawing valleys": lambda: show(discourse.cut_valleys([0.5] * 5_000)),
    "drawing centres": lambda: show(discourse.centering([["Ann"]] * 5_000)),
    "drawing a summary": lambda: show(summarise.marginal_relevance([["cat"]] * 900)),
}


def out_of_time(*_):
    raise TimeoutError


def outcome(case):
    signal.setitimer(signal.ITIMER_PROF, SECONDS)
    try:
        case()
    except Exception as error:
        return str(error) if isinstance(error, InputError) else f"FAULT: {error!r}"
    return "FAULT: it was accepted"


if __name__ == "__main__":
    resource.setrlimit(resource.RLIMIT_DATA, (MEGABYTES * 2**20,) * 2)
    signal.signal(signal.SIGPROF, out_of_time)
    print(json.dumps({name: outcome(case) for name, case in CASES.items()}))
