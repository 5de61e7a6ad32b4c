import math
import random

import numpy as np
import pandas as pd
import pytest

from nlpbook import InputError
from nlpbook.core import Vocabulary
from nlpbook.sequence import HMM, best_paths, forward, greedy, viterbi
from nlpbook.sequence.chain import ScoredChain
from tests.brute_force import all_paths, random_tables
from tests.examples import EMISSION, JANET, JANET_HMM, START, TRANSITION


def test_janet_will_back_the_bill():
    lattice, tag = viterbi(JANET_HMM, JANET), JANET_HMM.tags.index
    assert lattice.path == ["NNP", "MD", "VB", "DT", "NN"]
    assert math.exp(lattice.log_prob) == pytest.approx(2.01357e-15, rel=1e-5, abs=0)
    total = math.exp(forward(JANET_HMM, JANET).log_prob)
    assert total == pytest.approx(3.44626e-15, rel=1e-5, abs=0)
    cells = lattice.scores[[0, 1, 2, 2, 3], [tag[t] for t in ("NNP", "MD", "VB", "RB", "DT")]]
    expected = [8.8544e-6, 3.00407e-8, 1.60853e-11, 5.32841e-11, 1.81620e-12]
    np.testing.assert_allclose(np.exp(cells), expected, rtol=1e-5)
    assert lattice.back[3, tag["DT"]] == tag["VB"]
    assert greedy(JANET_HMM, JANET)[2] == "RB"


@pytest.mark.parametrize("seed", range(100))
def test_viterbi_and_forward_agree_with_trying_every_path(seed):
    rng = random.Random(seed)
    tables, words = random_tables(rng), rng.choices("xyz", k=rng.randint(1, 6))
    hmm, paths = HMM(*tables), all_paths(*tables, words)
    assert math.exp(forward(hmm, words).log_prob) == pytest.approx(
        sum(paths.values()), rel=1e-9, abs=0
    )
    if not any(paths.values()):
        with pytest.raises(InputError, match="probability 0"):
            viterbi(hmm, words)
        return
    lattice = viterbi(hmm, words)
    assert paths[tuple(lattice.path)] == pytest.approx(max(paths.values()), rel=1e-9, abs=0)
    assert lattice.log_prob == pytest.approx(math.log(max(paths.values())))
    assert hmm.log_joint(words, lattice.path) == pytest.approx(lattice.log_prob)


def test_five_thousand_words_do_not_underflow():
    best, total = viterbi(JANET_HMM, JANET * 1000), forward(JANET_HMM, JANET * 1000)
    assert -np.inf < best.log_prob < total.log_prob < -1000


def test_a_dead_end_names_the_word_where_the_last_path_died():
    with pytest.raises(InputError, match="word 2, 'veto': no tag emits it"):
        viterbi(JANET_HMM, ["Janet", "veto", "the", "bill"])
    stuck = HMM({"A": 1}, {"A": {"A": 1}, "B": {}}, {"A": {"a": 1}, "B": {"b": 1}})
    with pytest.raises(InputError, match="word 3, 'b': no tag that emits it can follow"):
        viterbi(stuck, ["a", "a", "b", "a"])


def test_pandas_tables_and_dicts_give_the_same_model():
    tables = HMM(pd.Series(START), TRANSITION.to_dict("index"), pd.DataFrame(EMISSION).T)
    np.testing.assert_array_equal(viterbi(tables, JANET).scores, viterbi(JANET_HMM, JANET).scores)


@pytest.mark.parametrize(
    ("tables", "cause"),
    [
        (({"A": 0.7, "B": 0.7}, {}, {}), "sum to 1.4"),
        (({"A": 1}, {"A": {"A": -0.1}}, {}), "row 'A' of the transition"),
        (({"A": 1}, {}, {"A": {"a": "often"}}), "probability"),
        (({"A": float("nan")}, {}, {}), "probability"),
        ((START, TRANSITION, pd.DataFrame(EMISSION)), "transpose"),
        (([1], {}, {}), "dict or pandas"),
    ],
)
def test_bad_tables_name_the_cause(tables, cause):
    with pytest.raises(InputError, match=cause):
        HMM(*tables)


@pytest.mark.parametrize("decode", [viterbi, forward, greedy])
@pytest.mark.parametrize(("words", "cause"), [("Janet will", "Split it"), ([], "empty")])
def test_bad_sentences_name_the_cause(decode, words, cause):
    with pytest.raises(InputError, match=cause):
        decode(JANET_HMM, words)


@pytest.mark.parametrize("cells", [1, 10**6])
def test_many_sentences_at_once_get_viterbis_paths_even_in_ties(cells, monkeypatch):
    monkeypatch.setitem(best_paths.__globals__, "GROUP_CELLS", cells)
    monkeypatch.setitem(best_paths.__globals__, "ARRIVALS", 30)
    rng = np.random.default_rng(0)
    scores = rng.integers(3, size=(5, 3))
    chain = ScoredChain(
        Vocabulary("ABC"),
        rng.integers(2, size=(4, 3)) * 1.0,
        lambda words: scores[list(map(int, words))],
    )
    sentences = [list(map(str, rng.integers(5, size=n))) for n in rng.integers(7, size=60)]
    assert best_paths(chain, sentences) == [viterbi(chain, s).path if s else [] for s in sentences]
    with pytest.raises(InputError, match="word 2, 'zzz'"):
        best_paths(JANET_HMM, [JANET, ["Janet", "zzz"]])
