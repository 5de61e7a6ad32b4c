import pytest
from playwright.sync_api import expect

from nlpbook.automata import from_regex
from nlpbook.views import show
from tests.browser.chromium import FIND_COLLISIONS, button, caption, open_steppers, position, press
from tests.gallery import MARKUP, gallery


@pytest.mark.parametrize("name", gallery())
def test_no_label_overlaps_or_is_clipped_at_any_step(page, name):
    (stepper,) = open_steppers(page, gallery()[name])
    assert stepper.evaluate(FIND_COLLISIONS) == []


@pytest.mark.parametrize("name", [name for name in gallery() if name.startswith("markup")])
def test_the_readers_text_appears_as_typed(page, name):
    (stepper,) = open_steppers(page, gallery()[name])
    labels = " ".join(stepper.locator("svg text").all_text_contents())
    assert all(word in labels for word in MARKUP)


def test_a_still_picture_offers_no_steps(page):
    (still,) = open_steppers(page, show(from_regex("ab*")))
    expect(button(still, "Save this step as SVG")).to_be_visible()
    expect(button(still, "Play")).to_be_hidden()
    expect(still.get_by_role("slider")).to_be_hidden()


def test_two_steppers_share_no_state(page):
    first, second = open_steppers(page, gallery()["viterbi"], gallery()["viterbi"])
    press(first, "Next step", "Quiz me")
    assert position(first) > 0 == position(second)
    expect(button(second, "Quiz me")).to_have_attribute("aria-pressed", "false")


def test_it_plays_only_when_asked_and_stops_at_the_end(page):
    page.clock.install()
    (stepper,) = open_steppers(page, gallery()["arc-standard"])
    page.clock.run_for(20_000)
    assert position(stepper) == 0
    press(stepper, "Play", "Pause")
    paused = position(stepper)
    page.clock.run_for(20_000)
    assert position(stepper) == paused > 0
    press(stepper, "Play")
    page.clock.run_for(60_000)
    expect(caption(stepper)).to_contain_text("The parse is over")
    expect(button(stepper, "Play")).to_be_visible()


def test_going_back_restores_the_picture_exactly(page):
    (stepper,) = open_steppers(page, gallery()["backtracking"])
    stepper.get_by_role("slider").fill("9")
    looks = "all => all.map(g => [g.checkVisibility(), g.dataset.role || '', g.style.transform])"
    before = stepper.locator("svg g").evaluate_all(looks)
    press(stepper, "Last step")
    stepper.get_by_role("slider").fill("9")
    assert stepper.locator("svg g").evaluate_all(looks) == before


def test_pointing_at_a_cell_lights_what_it_came_from(page):
    (stepper,) = open_steppers(page, gallery()["viterbi"])
    press(stepper, "Last step")
    stepper.locator("svg text", has_text="1.82e-12").hover()
    assert stepper.locator("[data-traced] text").all_text_contents() == ["1.61e-11"]


def test_a_narrow_screen_follows_the_cell_in_focus(page):
    page.set_viewport_size({"width": 360, "height": 700})
    (stepper,) = open_steppers(page, gallery()["many tags"])
    stepper.get_by_role("slider").fill("50")
    expect(stepper.locator('[data-role="focus"]')).to_be_in_viewport(ratio=0.99)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_full_screen_enlarges_the_picture(page):
    (stepper,) = open_steppers(page, gallery()["cyk"])
    small = stepper.locator(".top svg").bounding_box()
    press(stepper, "Full screen")
    expect(stepper.locator(".player:fullscreen")).to_be_visible()
    assert stepper.locator(".top svg").bounding_box()["width"] > small["width"]
    expect(caption(stepper)).to_be_in_viewport(ratio=1)
