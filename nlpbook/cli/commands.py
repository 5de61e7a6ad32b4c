"""Reading the command line. Each command imports its module late, so that --help is quick."""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from nlpbook.cli.book import DEFAULT_FOLDER
from nlpbook.core import InputError


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="nlpbook", description="An interactive textbook of natural language processing."
    )
    parser.add_argument("--version", action="version", version=f"nlpbook {version('nlpbook')}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)

    def command(name: str, summary: str, more: str = "") -> argparse.ArgumentParser:
        description = f"{summary[0].upper()}{summary[1:]}. {more}"
        return commands.add_parser(name, help=summary, description=description)

    lab = command(
        "lab",
        "open the book in JupyterLab",
        "The notebooks are copied into FOLDER; a file that is already there is never "
        f"overwritten. Without FOLDER, a checkout opens its own book, and an installed package "
        f"uses ./{DEFAULT_FOLDER}. Other options, such as --port=8890, go to JupyterLab.",
    )
    lab.usage = "nlpbook lab [FOLDER] [JupyterLab's own options]"

    build = command("build", "build the website from stored outputs", "Warnings are errors.")
    build.add_argument(
        "folder",
        nargs="?",
        type=Path,
        metavar="FOLDER",
        help="your copy of the notebooks (default: the book itself)",
    )
    build.add_argument(
        "--output",
        type=Path,
        metavar="DIR",
        help="write DIR/_build/html (default: the checkout, or else here)",
    )

    build.add_argument(
        "--repository", default="", metavar="URL", help="add Binder and Colab buttons that open it"
    )
    build.add_argument("--branch", default="main", help="for those buttons (default: main)")

    slides = command("slides", "write reveal.js decks that work offline")
    slides.add_argument(
        "--output", type=Path, metavar="DIR", help="where to write (default: _build/slides)"
    )
    handout = command(
        "handout", "write the lectures without their solutions", "No file is overwritten."
    )
    handout.add_argument("target", type=Path, metavar="FOLDER", help="where to write them")
    for reader in (slides, handout):
        reader.add_argument("lectures", nargs="*", metavar="NN", help="such as 09 (default: all)")
        reader.add_argument(
            "--folder", type=Path, metavar="DIR", help="read your own notebooks, not the book's"
        )

    grade = command(
        "grade",
        "run students' code, and write a CSV of the checks passed",
        "This runs the students' code, with all your rights: use a spare account or a container.",
    )
    grade.add_argument("folder", type=Path, metavar="FOLDER", help="searched, with its subfolders")
    grade.add_argument(
        "--output", type=Path, metavar="CSV", help="a new file (default: FOLDER/grades.csv)"
    )
    grade.add_argument(
        "--timeout",
        type=float,
        default=300,
        metavar="SECONDS",
        help="for each notebook (default: 300)",
    )

    refresh = command(
        "refresh", "run notebooks and store clean outputs", "A run on samples is not stored."
    )
    refresh.add_argument(
        "lectures", nargs="*", metavar="NN", help="such as 09 or index (default: all)"
    )
    refresh.add_argument(
        "--folder", type=Path, help="where the notebooks are (default: the checkout's book)"
    )

    data = command("data", "list or download the corpora")
    data.add_argument("action", nargs="?", choices=["list", "download"], default="list")
    data.add_argument(
        "names", nargs="*", metavar="NAME", help="the corpora to download (default: all)"
    )
    return parser


def _run(arguments: list[str]) -> int:
    if arguments[:1] == ["lab"] and not {"-h", "--help"} & set(arguments):
        from nlpbook.cli.lab import open_lab

        return open_lab(arguments[1:])
    options = _parser().parse_args(arguments or ["--help"])
    if options.command == "build":
        from nlpbook.cli.build import build_site

        return build_site(options.folder, options.output, options.repository, options.branch)
    if options.command == "slides":
        from nlpbook.cli.slides import make_slides

        return make_slides(options.lectures, options.folder, options.output)
    if options.command == "handout":
        from nlpbook.cli.handout import write_handouts

        return write_handouts(options.target, options.lectures, options.folder)
    if options.command == "grade":
        from nlpbook.cli.grade import grade

        return grade(options.folder, options.output, options.timeout)
    if options.command == "refresh":
        from nlpbook.cli.refresh import refresh

        return refresh(options.lectures, options.folder)
    from nlpbook.cli.corpora import download, list_corpora

    return download(options.names) if options.action == "download" else list_corpora()


def main(arguments: Sequence[str] | None = None) -> int:
    # Kernels start in the notebook's folder, where a relative path would mean something else.
    for name in ("NLPBOOK_DATA", "NLPBOOK_CACHE"):
        if os.environ.get(name):
            os.environ[name] = str(Path(os.environ[name]).expanduser().absolute())
    try:
        return _run(list(sys.argv[1:] if arguments is None else arguments))
    except (InputError, OSError) as error:
        print(f"nlpbook: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
