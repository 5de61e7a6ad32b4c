import json
import math
import re
from html.parser import HTMLParser

import pytest

from nlpbook import InputError
from nlpbook.constituency import cyk
from nlpbook.core import Sentence
from nlpbook.dependency import oracle
from nlpbook.sequence import CRFTagger, MEMMTagger, viterbi
from nlpbook.views import listing, plot, show
from nlpbook.views.wording import from_log, parameter
from tests.examples import JANET, JANET_HMM, TELESCOPE_GRAMMAR
from tests.gallery import MARKUP, gallery

every_stepper = pytest.mark.parametrize("name", gallery())


def captions(name):
    return [step["caption"] for step in gallery()[name].scene.steps]


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        if tag == "nlpbook-stepper":
            self.scenes = json.loads(dict(attributes)["data-scenes"], parse_constant=pytest.fail)

    def handle_data(self, data):
        self.text += data


@every_stepper
def test_a_scene_is_well_formed(name):
    page = Page(gallery()[name]._repr_html_())
    assert set(page.tags) <= {"nlpbook-stepper", "script", *"div p b i table tr th td".split()}
    assert page.tags.count("script") == 1
    (scene,) = page.scenes
    assert scene["steps"][-1]["caption"] in page.text
    for step in scene["steps"]:
        assert not re.search(r"\b(nan|inf|None)\b", step["caption"])
        lit = [mark for marks in step.get("lit", {}).values() for mark in marks]
        assert set(step.get("show", []) + step.get("hide", []) + lit) <= set(
            range(len(scene["marks"]))
        )
        if "question" in step:
            assert any(right for _, right, _ in step["question"][1])


@every_stepper
def test_the_arithmetic_of_every_caption_is_right(name):
    number = r"-?\d+(?:\.\d+)?(?:e-?\d+)?"
    equation = rf"(?<![\d.e-])(?<![*+/-] )((?:{number} [*+/-] )+{number}) = ({number})"
    for caption in captions(name):
        plain = re.sub(r"(?<=\d),(?=\d{3})", "", caption).translate(str.maketrans("×−", "*-"))
        for sum_, result in re.findall(equation, plain):
            # Numbers with a fixed count of places may each be out by half of the last.
            places = len(result.partition(".")[2])
            is_fixed = places and "e" not in result and ("-" in sum_ or float(result) > 0.001)
            rounding = len(sum_.split()) / 10**places * is_fixed * (places > 1)
            rounding = max(rounding, 0.002 * ("Iteration" in caption))
            assert eval(sum_) == pytest.approx(float(result), rel=0.02, abs=rounding), caption


def test_captions_give_the_working():
    assert "“back” as RB: best from MD. 3.00e-8 × 0.1698 × 0.010446 = 5.33e-11." in captions(
        "viterbi"
    )
    assert "takes RB for “back”" in captions("viterbi")[-1]
    assert "3.45e-15" in captions("forward")[-1]
    assert "0.0081 / (0.0081 + 0.151) = 0.0508" in captions("em")[1]
    assert "2 trees, with probability 6.80e-5" in captions("cyk")[-3]
    assert "infinitely many trees" in "".join(captions("unary cycle"))
    assert "must wait until “book” has “flight”" in captions("arc-standard")[4]


def test_a_failed_parse_names_the_word_or_the_largest_spans():
    assert "no rule for “moon”" in captions("unknown word")[-1]
    assert "NP over “the man”, VT over “saw” and DT over “the”" in captions("no parse")[-1]


def test_the_readers_text_reaches_the_page_as_typed():
    page = Page(gallery()["markup lattice"]._repr_html_())
    assert all(word in page.text for word in MARKUP)


def test_large_input_takes_coarser_steps_and_then_is_refused():
    assert len(captions("many words")) == 2 * 72 + 2
    assert len(captions("em, long")) < 50
    for result, options in [
        (viterbi(JANET_HMM, JANET * 20), {}),
        (cyk(TELESCOPE_GRAMMAR, ["the"] * 30), {}),
        (oracle(range(30)), {"drive": True}),
    ]:
        with pytest.raises(InputError, match="where the limit is"):
            show(result, **options)


@pytest.mark.parametrize(
    ("result", "options", "cause"),
    [
        (["NNP"], {}, "no picture"),
        (oracle([0]), {"values": "sum"}, "Its options: drive"),
        (Sentence(["a"]), {}, "no heads"),
    ],
)
def test_what_cannot_be_shown_is_explained(result, options, cause):
    with pytest.raises(InputError, match=cause):
        show(result, **options)


def test_numbers_read_the_same_despite_rounding_error():
    for error in (-1e-13, 0, 1e-13):
        written = [from_log(math.log(p) + error) for p in (1, 0.1, 0.002205, 9.996e-5, 5.292e-5)]
        assert written == ["1", "0.1", from_log(math.log(0.002205)), "1.00e-4", "5.29e-5"]
    assert from_log(-5000 * math.log(10)) == "1.00e-5000"
    assert [parameter(math.log(p)) for p in (0.010446, 2 / 7)] == ["0.010446", "0.286"]


def test_a_listing_is_the_source():
    assert (
        "def viterbi(hmm: Chain, words: Sequence[str]) ->"
        in Page(listing(viterbi)._repr_html_()).text
    )
    with pytest.raises(InputError, match="without calling it"):
        listing(viterbi(JANET_HMM, JANET))


def test_a_listing_of_several_classes_says_whose_each_method_is():
    source = listing(MEMMTagger.expected, viterbi, CRFTagger.expected).source
    assert re.findall(r"# In (\w+)\ndef (\w+)", source) == [
        ("MEMMTagger", "expected"),
        ("CRFTagger", "expected"),
    ]
    assert listing(CRFTagger.expected).source.startswith("def expected")


@pytest.mark.parametrize("size", [(6.4, 2.2), (6.4, 2.6), (3.0, 3.2)])
def test_the_names_of_a_plots_axes_stay_inside_it(size):
    name = "the mean score of the best translation that was found"
    with plot("A line that rises.", x=name, y=name, size=size) as axes:
        axes.plot([0, 1])
    axes.figure.draw_without_rendering()
    for label in (axes.xaxis.label, axes.yaxis.label):
        assert label.get_text().split() == name.split()
        assert axes.figure.bbox.count_contains(label.get_window_extent().corners()) == 4
