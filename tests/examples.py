"""The small classics that the lectures begin with."""

from functools import cache

import pandas as pd

from nlpbook.constituency import Grammar
from nlpbook.core import Sentence
from nlpbook.data import load_biographies, load_facts, load_quiz
from nlpbook.qa import HybridAnswerer, InvertedIndex, KnowledgeBase
from nlpbook.sequence import HMM

# Figures from Jurafsky and Martin, Speech and Language Processing.
TAGS = ["NNP", "MD", "VB", "JJ", "NN", "RB", "DT"]
START = dict(zip(TAGS, [0.2767, 0.0006, 0.0031, 0.0453, 0.0449, 0.0510, 0.2026]))
TRANSITION = pd.DataFrame(
    [
        [0.3777, 0.0110, 0.0009, 0.0084, 0.0584, 0.0090, 0.0025],
        [0.0008, 0.0002, 0.7968, 0.0005, 0.0008, 0.1698, 0.0041],
        [0.0322, 0.0005, 0.0050, 0.0837, 0.0615, 0.0514, 0.2231],
        [0.0366, 0.0004, 0.0001, 0.0733, 0.4509, 0.0036, 0.0036],
        [0.0096, 0.0176, 0.0014, 0.0086, 0.1216, 0.0177, 0.0068],
        [0.0068, 0.0102, 0.1011, 0.1012, 0.0120, 0.0728, 0.0479],
        [0.1147, 0.0021, 0.0002, 0.2157, 0.4744, 0.0102, 0.0017],
    ],
    index=TAGS,
    columns=TAGS,
)
EMISSION = {
    "NNP": {"Janet": 0.000032, "the": 0.000048},
    "MD": {"will": 0.308431},
    "VB": {"will": 0.000028, "back": 0.000672, "bill": 0.000028},
    "JJ": {"back": 0.000340},
    "NN": {"will": 0.000200, "back": 0.000223, "bill": 0.002337},
    "RB": {"back": 0.010446},
    "DT": {"the": 0.506099},
}
JANET_HMM = HMM(START, TRANSITION, EMISSION)
JANET = ["Janet", "will", "back", "the", "bill"]

TELESCOPE_RULES = """\
S -> NP VP [1.0]
VP -> VI [0.4] | VT NP [0.4] | VP PP [0.2]
NP -> DT NN [0.3] | NP PP [0.7]
PP -> IN NP [1.0]
VI -> 'sleeps' [1.0]
VT -> 'saw' [1.0]
NN -> 'man' [0.7] | 'woman' [0.2] | 'telescope' [0.1]
DT -> 'the' [1.0]
IN -> 'with' [0.5] | 'in' [0.5]
"""
TELESCOPE_GRAMMAR = Grammar.from_string(TELESCOPE_RULES)
TELESCOPE = ["the", "woman", "saw", "the", "man", "with", "the", "telescope"]

FLIGHT = Sentence(
    ["book", "me", "the", "morning", "flight"],
    xpos=["VB", "PRP", "DT", "NN", "NN"],
    heads=[0, 1, 5, 5, 1],
    labels=["root", "iobj", "det", "compound", "obj"],
)
TOSSES = ["HHH", "TTT", "HHH", "TTT"]


@cache
def answerer():
    index, base = InvertedIndex(load_biographies()), KnowledgeBase(load_facts())
    return HybridAnswerer(index, base).fit(load_quiz())
