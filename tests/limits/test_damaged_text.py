"""Whatever is done to the text, our own parsers accept it or raise InputError."""

from random import Random

import pytest

from nlpbook import InputError, automata, data
from nlpbook.constituency import Grammar, Tree, cyk
from nlpbook.discourse import centering
from nlpbook.neural import differentiate
from nlpbook.qa import KnowledgeBase
from nlpbook.widgets.tables import read_table
from tests.examples import TELESCOPE_RULES

SCRAPS = [*"'\"|[](){}#\\%\n\t\r→‘’>-+*?^$.,;=_/0S é²٣\0\ud800"]
SCRAPS += ["", "", "1e999", "nan", "-1", "**", "9" * 30]
TREE = "(ROOT (S (NP-SBJ (DT the) (NN man)) (VP (VBZ sleeps) (-NONE- *T*-1))))"
CONLLU = "1 Dogs dog NOUN NNS _ 2 nsubj _ _\n2 bark bark VERB VBP _ 0 root _ _".replace(" ", "\t")
PARSERS = {
    "grammar": (
        TELESCOPE_RULES,
        lambda t: cyk(Grammar.from_string(t), ["the", "man", "sleeps"]).count,
    ),
    "tree": (TREE, lambda text: str(Tree.from_string(text))),
    "pattern": (
        r"(ab|c)*[d-f]+\.?[^x]",
        lambda t: automata.accepts(automata.from_regex(t, "abx"), "abd.a"),
    ),
    "formula": (
        "tanh(w * x + 2) ** 2 / log(x)",
        lambda text: differentiate(text, {"w": 1, "x": 3}),
    ),
    "query": (
        "(and (~wrote (is Emma)) (count (is Bonn)))",
        KnowledgeBase([("A", "wrote", "Emma")]).ask,
    ),
    "mentions": ("[Ann] met [Bo]. [He=Bo] left.", centering),
    "table": ("   N   V\nN  0.1 0.9\nV  0.5 0.5", lambda text: read_table(text, is_row=False)),
}
READERS = {
    "brackets": (TREE, data.read_trees),
    "CoNLL-U": (CONLLU, data.read_conllu),
    "columns": ("Dogs\tNNS\nbark\tVBP\n\nGo\tVB\n", data.read_columns),
    "CSV": (
        'text,label\n"fine, really",yes\ndull,no\n',
        lambda p: data.read_labelled(p, "text", "label"),
    ),
}


def outcomes(original, parse, count):
    rng, found = Random(0), set()
    for _ in range(count):
        text = list(original)
        for _ in range(rng.randint(1, 3)):
            place, other = rng.randrange(len(text) + 1), rng.randrange(len(original))
            scrap = rng.choice([rng.choice(SCRAPS), original[other : other + 5]])
            text[place : place + rng.randint(0, 4)] = scrap
        try:
            parse("".join(text))
        except InputError:
            found.add("refused")
        else:
            found.add("accepted")
    return found


@pytest.mark.parametrize("name", PARSERS)
def test_damaged_text(name):
    assert outcomes(*PARSERS[name], count=1000) == {"accepted", "refused"}


@pytest.mark.parametrize("name", READERS)
def test_a_damaged_file(name, tmp_path):
    original, read = READERS[name]

    def parse(text):
        (tmp_path / "file").write_bytes(text.encode(errors="surrogatepass"))
        read(tmp_path / "file")

    assert outcomes(original, parse, count=500) == {"accepted", "refused"}
