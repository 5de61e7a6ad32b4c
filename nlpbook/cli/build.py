"""nlpbook build: the website, from the notebooks' stored outputs."""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import yaml

from nlpbook.cli import book
from nlpbook.core import InputError

_JUPYTER_BOOK = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()"]


def build_site(
    folder: Path | None, output: Path | None, repository: str = "", branch: str = "main"
) -> int:
    """Build the book, with the files of `folder` in place of its own if that is given."""
    if folder and not any(folder.glob("*.ipynb")):
        raise InputError(f"There are no notebooks in {folder}.")
    if repository and not re.fullmatch(r"https://[\w.-]+(/[\w.-]+){2}/?", repository):
        raise InputError(f"Give the repository as https://HOST/OWNER/NAME, not {repository!r}.")
    output = (output or (book.HOME if book.IN_CHECKOUT and not folder else Path())).resolve()
    output.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        source = Path(scratch)
        shutil.copyfile(book.HOME / "_toc.yml", source / "_toc.yml")
        settings = yaml.safe_load((book.HOME / "_config.yml").read_bytes())
        if repository:
            address = repository.removesuffix("/").removesuffix(".git")
            settings["repository"] = {"url": address, "branch": branch}
        (source / "_config.yml").write_text(yaml.safe_dump(settings), encoding="utf-8")
        for origin in filter(None, (book.BOOK, folder)):
            for file in book.book_files(origin):
                (source / "book" / file).parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(origin / file, source / "book" / file)
        command = ["build", str(source), "--path-output", str(output), "--all", "-q"]
        build = subprocess.run(
            [*_JUPYTER_BOOK, *command, "--warningiserror", "--keep-going"],
            capture_output=True,
            text=True,
            errors="replace",
        )
    if build.returncode:
        print(build.stdout + build.stderr, file=sys.stderr)
        raise InputError("The site was not built cleanly: see the messages above.")
    print(f"The site is at {output / '_build' / 'html' / 'index.html'}")
    return 0
