import pytest
from playwright.sync_api import expect

from nlpbook.cli.book import BOOK
from nlpbook.publish.notebooks import lecture_files
from tests.browser.chromium import position, serious_faults

VITERBI = "09-hidden-markov-models"
# Visit every slide, with each stepper at its first and last steps. What leaves the screen?
FIND_OVERFLOWS = """async () => {
  const faults = [];
  do {
    const slide = Reveal.getCurrentSlide(), name = slide.querySelector("h1, h2").textContent;
    const player = slide.querySelector("nlpbook-stepper")?.player;
    for (const move of player ? [() => player.go(0), () => player.last()] : [() => 0]) {
      move();
      const top = slide.querySelector("header")?.getBoundingClientRect().bottom ?? 0;
      const parts = ".fitted :is(p, li, pre, table, img, mjx-container > svg, nlpbook-stepper)";
      for (const part of slide.querySelectorAll(parts)) {
        const box = part.getBoundingClientRect();
        const outside = box.left < 0 || box.right > 1280 || box.bottom > 720 || box.top < top - 1;
        if (box.height && outside) faults.push(`${name}: ${part.tagName} overflows`);
        if (part.tagName === "IMG" && !part.naturalWidth) faults.push(`${name}: no picture`);
      }
    }
    const scale = slide.querySelector(".fitted").style.getPropertyValue("--scale");
    if (scale && scale < 0.7) faults.push(`${name}: shrunk to ${scale}`);
  } while (!Reveal.isLastSlide() && (Reveal.next(), true));
  return faults;
}"""


def open_deck(page, address):
    page.set_viewport_size({"width": 1280, "height": 720})
    page.goto(address)
    page.wait_for_selector("body[data-ready]", state="attached")


def go_to_a_stepper(page):
    found = "Reveal.getCurrentSlide().querySelector('nlpbook-stepper')"
    page.evaluate(f"() => {{ while (!{found}) Reveal.next(); }}")
    return page.locator("section.present nlpbook-stepper").first


@pytest.mark.parametrize("lecture", [path.stem for path in lecture_files(BOOK)])
def test_every_slide_fits_and_its_formulas_are_set(page, site, lecture):
    open_deck(page, f"{site}/slides/{lecture}.html")
    assert page.locator("mjx-container").count() == page.locator(".math").count() > 0
    expect(page.locator("[data-mjx-error]")).to_have_count(0)
    assert page.evaluate(FIND_OVERFLOWS) == []


def test_the_keys_of_a_stepper_and_of_the_deck_do_not_fight(page, site_folder):
    open_deck(page, (site_folder / f"slides/{VITERBI}.html").as_uri())
    stepper = go_to_a_stepper(page)
    here = page.evaluate("Reveal.getSlidePastCount()")
    stepper.locator(".title").click()
    handle = stepper.element_handle()
    for key, moved, step in [
        ("ArrowRight", 0, 1),
        ("ArrowRight", 0, 2),
        ("Home", 0, 0),
        ("PageDown", 1, 0),
        ("ArrowLeft", 0, 0),
        ("ArrowLeft", -1, 0),
    ]:
        page.keyboard.press(key)
        assert page.evaluate("Reveal.getSlidePastCount()") == here + moved
        assert handle.evaluate("host => host.player.index") == step


def test_a_link_opens_a_deck_at_a_step(page, site):
    open_deck(page, f"{site}/slides/{VITERBI}.html")
    go_to_a_stepper(page)
    slide = page.evaluate("Reveal.getSlidePath()")
    open_deck(page, f"{site}/slides/{VITERBI}.html?stepper=1&step=4#{slide}")
    assert position(page.locator("section.present nlpbook-stepper").first) == 4
    assert serious_faults(page, "section.present") == []


def test_the_prose_is_in_the_speakers_window(page, site_folder):
    open_deck(page, (site_folder / f"slides/{VITERBI}.html").as_uri())
    with page.expect_popup() as opened:
        page.keyboard.press("s")
    expect(opened.value.get_by_text("without noticing that you had a choice")).to_be_visible(
        timeout=20_000
    )
