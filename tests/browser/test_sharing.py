"""Links to a step, a step as a file, and printing."""

from xml.etree import ElementTree

from playwright.sync_api import expect

from tests.browser.chromium import button, caption, open_steppers, position, press
from tests.gallery import gallery

VITERBI = "book/09-hidden-markov-models.html"


def reopened(page, stepper):
    before = page.url
    press(stepper, "Copy a link to this step")
    expect(caption(stepper)).to_contain_text("The link is")
    said = caption(stepper).locator("p").last.inner_text()
    assert page.url != before
    page.reload()
    expect(caption(stepper)).to_have_text(said)
    expect(stepper).to_be_in_viewport()


def test_a_link_restores_the_example_and_the_step(page, site):
    page.goto(f"{site}/{VITERBI}")
    steppers = page.locator("nlpbook-stepper")
    steppers.last.get_by_role("combobox").select_option(index=1)
    press(steppers.last, "Next step", "Next step")
    reopened(page, steppers.last)
    assert (position(steppers.first), position(steppers.last)) == (0, 2)
    expect(steppers.last.locator("option").nth(1)).to_have_js_property("selected", True)


def test_a_link_restores_the_readers_own_moves(page, site_folder):
    page.goto((site_folder / "book/20-shift-reduce-parsing.html").as_uri())
    stepper = page.get_by_role("group", name="Stepper: You drive").first
    press(stepper, "SHIFT", "SHIFT", "RIGHT")
    reopened(page, stepper)


def test_a_damaged_link_still_opens(page, site):
    for query, step in [
        ("step=-3&example=99", 0),
        ("step=x&moves=fly", 0),
        ("step=2&example=0", 2),
    ]:
        page.goto(f"{site}/{VITERBI}?stepper=1&{query}")
        assert position(page.locator("nlpbook-stepper").first) == step


def test_a_saved_step_holds_what_is_on_show_and_keeps_text_as_text(page):
    (stepper,) = open_steppers(page, gallery()["markup lattice"])
    press(stepper, "Next step", "Next step")
    with page.expect_download() as saved:
        press(stepper, "Save this step as SVG")
    drawing = ElementTree.parse(saved.value.path())
    texts = [node.text or "" for node in drawing.iterfind(".//{*}text")]
    shown = stepper.locator(".panel g:not([data-hidden]) > text").all_text_contents()
    assert "</script>" in shown and texts[: len(shown)] == shown
    assert "".join(texts[len(shown) :]).strip() == caption(stepper).inner_text()
    fills = {node.get("fill") for node in drawing.iterfind(".//{*}rect")}
    assert len(fills) > 1 and all(fill.startswith(("rgb(", "none")) for fill in fills)


def test_a_printed_page_shows_the_outcome_or_the_readers_step(page, site):
    page.goto(f"{site}/{VITERBI}")
    untouched, moved = page.locator("nlpbook-stepper").all()[:2]
    press(moved, "Next step")
    said = caption(moved).inner_text()
    page.emulate_media(media="print")
    expect(caption(untouched)).to_contain_text("NNP MD VB DT NN")
    expect(caption(moved)).to_have_text(said)
    expect(button(untouched, "Play")).to_be_hidden()
    page.emulate_media(media="screen")
    expect(untouched.get_by_role("slider")).to_have_value("0")
