import nbformat
import pytest
from playwright.sync_api import expect

from nlpbook.cli.book import BOOK, digest, shipped_digests
from tests.browser.chromium import button, caption, position, press
from tests.browser.lab_server import run_all_cells, running_lab
from tests.gallery import gallery
from tests.referees import referee

PATIENT = {"timeout": 60_000}


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("lectures")
    stepper = gallery()["markup lattice"]
    output = nbformat.v4.new_output("display_data", {"text/html": stepper._repr_html_()})
    cell = nbformat.v4.new_code_cell("show(lattice)", outputs=[output])
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(
        nbformat.v4.new_notebook(cells=[cell], metadata=kernel), folder / "stranger.ipynb"
    )
    with running_lab(folder, tmp_path_factory.mktemp("jupyter")) as address:
        yield address


def test_the_server_wants_its_token(page, lab):
    assert page.request.get(lab.partition("/lab")[0] + "/api/contents").status == 403


def test_the_start_page_plays_before_anything_is_run_if_it_is_as_shipped(page, lab):
    page.goto(lab)
    if digest((BOOK / "index.ipynb").read_bytes()) != shipped_digests()["index.ipynb"]:
        expect(page.get_by_text("This is a still")).to_be_visible(**PATIENT)
        return
    stepper = page.locator("nlpbook-stepper")
    button(stepper, "Next step").click(**PATIENT)
    page.keyboard.press("ArrowRight")
    assert position(stepper) == 2


def test_typing_recomputes_the_picture_and_a_bad_sentence_shows_its_message(page, lab):
    page.goto(lab)
    run_all_cells(page)
    sentence, stepper = page.get_by_label("sentence"), page.locator(".nlpbook-picture")
    sentence.fill("young boats", **PATIENT)
    sentence.press_sequentially(" man the sails")
    expect(stepper.locator("text.word")).to_have_text(
        "young boats man the sails".split(), **PATIENT
    )
    press(stepper, "Last step")
    expect(caption(stepper)).to_contain_text("adjective noun verb article noun")

    sentence.fill("the $x$ <s>")
    expect(page.locator(".nlpbook-problem")).to_contain_text("word 2, '$x$': no tag emits it")
    expect(caption(stepper)).to_contain_text("adjective noun verb article noun")
    sentence.fill("the man")
    expect(caption(stepper)).to_contain_text("The best path is article noun,")
    expect(page.locator(".nlpbook-problem")).to_have_count(0)


def test_an_untrusted_notebook_shows_a_still_with_its_text_as_typed(page, lab):
    page.goto(lab.replace("tree/index.ipynb", "workspaces/other/tree/stranger.ipynb"))
    output = page.locator(".jp-OutputArea-output", has_text="This is a still")
    expect(output).to_contain_text("<s> </script> $x$", **PATIENT)
    page.get_by_text("| Idle").wait_for()
    expect(output.locator("mjx-container, s, button")).to_have_count(0)


def test_rise_shows_the_same_slides_on_a_live_kernel(page, lab):
    referee("jupyterlab_rise")
    server, token = lab.partition("/lab")[0], lab.partition("?")[2]
    page.goto(f"{server}/rise/09-hidden-markov-models.ipynb?{token}")
    slide = page.locator(".reveal section.present").last
    expect(slide).to_contain_text("Janet will back the bill", **PATIENT)
    expect(page.locator("p", has_text="without noticing that you had a choice")).to_be_hidden()
    for _ in range(12):
        if not slide.locator("nlpbook-stepper").count():
            page.keyboard.press("Space")
    stepper = slide.locator("nlpbook-stepper")
    press(stepper, "Next step")
    page.keyboard.press("ArrowRight")
    assert position(stepper) == 2
