"""Use an installed nlpbook as a reader does, in a folder that holds only lab_server.py."""

import json
import subprocess
import sys
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

from lab_server import running_lab

from nlpbook.cli import book


def nlpbook(*arguments: str) -> None:
    subprocess.run([Path(sys.executable).with_name("nlpbook"), *arguments], check=True)


assert not book.IN_CHECKOUT, "nlpbook was imported from a checkout"
folder = Path("lectures").resolve()
folder.mkdir()
own = folder / "09-hidden-markov-models.ipynb"
edited = (book.BOOK / own.name).read_bytes().replace(b"Parts of speech", b"My own notes")
own.write_bytes(edited)

with running_lab(folder, Path.cwd()) as address:
    server, token = address.partition("/lab")[0], address.partition("token=")[2]
    with build_opener(ProxyHandler({})).open(f"{server}/api/contents?token={token}") as reply:
        served = {entry["name"] for entry in json.load(reply)["content"]}
assert set(book.shipped_digests()) <= served, f"JupyterLab serves only {served}"
assert own.read_bytes() == edited, "the reader's notebook was overwritten"

nlpbook("data", "list")
nlpbook("refresh", "index", "--folder", str(folder))
nlpbook("build", str(folder))
page = Path("_build/html/book/09-hidden-markov-models.html").read_text(encoding="utf-8")
assert "My own notes" in page and "<nlpbook-stepper" in page
nlpbook("slides", "09")
assert "<nlpbook-stepper" in Path(f"_build/slides/{own.stem}.html").read_text(encoding="utf-8")
assert Path("_build/slides/assets/reveal.js").is_file()
print("The installed package serves, runs and builds the book, and writes its slides.")
