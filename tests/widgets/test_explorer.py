import ipywidgets
import pandas as pd
import pytest

from nlpbook import InputError
from nlpbook.latent import em_coins
from nlpbook.sequence import HMM, viterbi
from nlpbook.widgets import explore
from tests.examples import EMISSION, JANET_HMM, START, TRANSITION


def tagger(**more):
    return explore(
        lambda sentence: viterbi(JANET_HMM, sentence.split()), sentence="Janet will", **more
    )


def test_typing_recomputes_one_explorer_and_not_another():
    first, second = tagger(), tagger()
    assert isinstance(first, ipywidgets.Widget)
    first.fields["sentence"].control.value = "the bill"
    assert "path is DT NN" in first.picture.value
    assert "path is NNP MD" in second.picture.value


def test_bad_input_shows_its_message_and_keeps_the_last_picture():
    explorer = tagger()
    field, picture = explorer.fields["sentence"], explorer.picture.value
    field.control.value = "Janet <b>"
    assert "word 2, &#x27;&lt;b&gt;&#x27;" in field.message.value
    assert explorer.picture.value == picture
    field.control.value = "the bill"
    assert field.message.value == ""


def test_a_bad_table_keeps_its_message_while_another_input_is_edited():
    explorer = explore(
        lambda words, start, moves: viterbi(HMM(start, moves, EMISSION), words.split()),
        words="Janet will back the bill",
        start=pd.Series(START),
        moves=TRANSITION,
    )
    moves = explorer.fields["moves"]
    pd.testing.assert_frame_equal(moves.read(), TRANSITION)
    moves.control.value = moves.control.value.replace("0.2231", "0,1")
    assert "path is NNP MD RB DT NN" in explorer.picture.value
    moves.control.value = moves.control.value.replace("0,1", "")
    explorer.fields["words"].control.value = "Janet"
    assert "line 4: there are 7 columns" in moves.message.value
    assert explorer.fields["words"].message.value == ""


def test_examples_are_computed_ahead_and_fill_the_inputs():
    explorer = tagger(examples=["the bill", {"sentence": "veto"}])
    page = explorer._repr_html_()
    assert all(text in page for text in ("path is NNP MD", "path is DT NN", "no tag emits it"))
    explorer.children[0].value = "the bill"
    assert explorer.fields["sentence"].control.value == "the bill"
    assert "path is DT NN" in explorer.picture.value


def test_the_menu_names_the_inputs_that_its_examples_change():
    def coins(*examples):
        return explore(
            lambda tosses, n: em_coins([tosses], iterations=n), tosses="HHT", n=3, examples=examples
        )

    assert list(coins("TT").examples) == ["HHT", "TT"]
    assert list(coins({"n": 5}).examples) == ["n = 3", "n = 5"]
    assert list(coins("TT", {"n": 5}).examples) == ["As in the code", "TT", "n = 5"]


def test_each_kind_of_value_gets_a_control():
    explorer = explore(
        lambda p, n, hard, data, lam: em_coins([data], (lam, p, 0.5), n, hard),
        p=0.25,
        n=3,
        hard=False,
        data=["HT", "HH"],
        lam=(0.1, 0.9),
    )
    kinds = [type(field.control).__name__ for field in explorer.fields.values()]
    assert kinds == ["FloatSlider", "IntSlider", "Checkbox", "Dropdown", "FloatSlider"]
    assert "λ = 0.5, p₁ = 0.25" in explorer.picture.value


def test_mistakes_in_the_call_are_explained():
    for call, cause in [
        (lambda: explore(len), "at least one input"),
        (lambda: explore("viterbi", a="b"), "needs a function"),
        (lambda: explore(len, a=object()), "no input for a="),
        (lambda: tagger(examples=[{"words": "x"}]), "the inputs are sentence"),
    ]:
        with pytest.raises(InputError, match=cause):
            call()
