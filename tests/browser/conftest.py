import re
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

from nlpbook.cli import main
from tests.browser.chromium import find_chromium, launch


@pytest.fixture(scope="package")
def browser():
    if not find_chromium():
        pytest.skip("no Chromium: install it, or name it in NLPBOOK_CHROMIUM")
    with launch() as browser:
        yield browser


@pytest.fixture
def page(browser):
    """A page that reaches only loopback. A script error or outside request fails the test."""
    context, faults = browser.new_context(reduced_motion="reduce"), []

    def block(route):
        faults.append(f"outside request: {route.request.url}")
        route.abort()

    context.route(re.compile(r"^(?!http://127\.0\.0\.1:|file:)"), block)
    page = context.new_page()
    page.on("pageerror", lambda error: faults.append(f"script error: {error}"))
    yield page
    context.close()
    assert faults == []


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="session")
def site_folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site").resolve()
    assert main(["build", "--output", str(folder)]) == 0
    return folder / "_build/html"


@pytest.fixture(scope="package")
def site(site_folder):
    """The address of the built book, served under a sub-path."""
    folder = site_folder.parents[1]
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(QuietHandler, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/_build/html"
        server.shutdown()
