"""Finding and starting Chromium, and working a stepper as a reader does."""

import os
import shutil
from contextlib import contextmanager

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import sync_playwright

NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
# Chromium's own traffic does not pass through a page's routes.
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
]

# At every step: which visible labels overlap each other, or leave their picture?
FIND_COLLISIONS = """host => {
  const faults = new Set(), player = host.player;
  player.last();
  for (let step = 0; step < player.steps.length; step++) {
    player.go(step);
    for (const canvas of host.shadowRoot.querySelectorAll(".panel:not([hidden]) > svg")) {
      const frame = canvas.getBoundingClientRect();
      const labels = [...canvas.querySelectorAll("g:not([data-hidden]) > text")]
        .filter(node => node.textContent)
        .map(node => [node.textContent, node.getBoundingClientRect()]);
      labels.forEach(([text, a], i) => {
        if (a.left < frame.left - 1 || a.right > frame.right + 1
          || a.top < frame.top - 1 || a.bottom > frame.bottom + 1) faults.add(`clipped: ${text}`);
        for (const [other, b] of labels.slice(0, i)) {
          const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
          const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
          const redrawn = text === other && Math.hypot(a.x - b.x, a.y - b.y) < 1;
          if (across > 1 && down > a.height / 4 && !redrawn) faults.add(`${text} on ${other}`);
        }
      });
    }
  }
  return [...faults];
}"""


def find_chromium():
    return os.environ.get("NLPBOOK_CHROMIUM") or next(filter(None, map(shutil.which, NAMES)), None)


@contextmanager
def launch():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET)
        yield browser
        browser.close()


def open_steppers(page, *steppers):
    page.set_content("".join(stepper._repr_html_() for stepper in steppers))
    return page.locator("nlpbook-stepper").all()


def button(stepper, name):
    return stepper.get_by_role("button", name=name, exact=True)


def press(stepper, *names):
    for name in names:
        button(stepper, name).click()


def caption(stepper):
    return stepper.locator("[aria-live]")


def position(stepper):
    return int(stepper.get_by_role("slider").input_value())


def serious_faults(page, selector):
    """Give what axe-core finds serious in the part of the page that `selector` picks."""
    found = Axe().run(page, selector).response["violations"]
    serious = (fault for fault in found if fault["impact"] in ("serious", "critical"))
    return [(fault["id"], node["html"][:120]) for fault in serious for node in fault["nodes"][:3]]
