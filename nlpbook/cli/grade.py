"""nlpbook grade: run students' notebooks, and tabulate the checks that they pass."""

import ast
import csv
import re
from collections.abc import Mapping
from functools import cache
from itertools import count
from pathlib import Path

from nbformat import NotebookNode

from nlpbook.cli import book
from nlpbook.cli.kernel import Stopped, private_kernel
from nlpbook.core import InputError
from nlpbook.core.checks import check_positive
from nlpbook.publish.notebooks import checked_exercises, lecture_files, read_notebook, tags, title

COLUMNS = ["file", "lecture", "passed", "out of", "right", "wrong", "not attempted", "problem"]
_CHECKING = "__import__('importlib').import_module('nlpbook.exercises.checking')"
_ONE_LAST_TRY = "if callable(globals().get({0!r})): {1}.check(globals()[{0!r}], {0!r})"


@cache
def _lectures() -> dict[str, tuple[str, list[str]]]:
    """Give each lecture's title and checked exercises."""
    opened = {path.stem: read_notebook(path) for path in lecture_files(book.BOOK)}
    return {stem: (title(n), checked_exercises(n)) for stem, n in opened.items()}


def _lecture_of(notebook: NotebookNode) -> str:
    """Go by the handout's own mark, or else by the title, or else by the exercises."""
    mark, heading = notebook.metadata.get("nlpbook"), title(notebook)
    words = {word for cell in notebook.cells for word in re.findall(r"def (\w+)", cell.source)}
    clues = {
        stem: (mark == {"lecture": stem}, heading == name, len(words.intersection(exercises)))
        for stem, (name, exercises) in _lectures().items()
    }
    best = max(clues, key=clues.__getitem__)
    return best if any(clues[best]) else ""


def _run(
    notebook: NotebookNode, exercises: list[str], seconds: float
) -> tuple[dict[str, str], str]:
    """Give the last verdict on each exercise, and the first thing that went wrong."""
    cells = [c for c in notebook.cells if c.cell_type == "code" and "solution" not in tags(c)]
    sources = [c.source for c in cells] + [_ONE_LAST_TRY.format(e, _CHECKING) for e in exercises]
    verdicts, problems = dict[str, str](), []
    try:
        with private_kernel(seconds) as kernel:
            for number, source in enumerate(sources, 1):
                place = f"code cell {number}" if number <= len(cells) else "the last checks"
                if error := kernel.run(source).get("ename"):
                    problems.append(f"{error} in {place}")
                reply = kernel.run("", verdicts=f"ascii({_CHECKING}.LATEST)")
                shown = reply.get("user_expressions", {}).get("verdicts", {}).get("data", {})
                if "text/plain" in shown:
                    verdicts |= ast.literal_eval(ast.literal_eval(shown["text/plain"]))
    except Stopped as reason:
        problems.insert(0, str(reason))
    return verdicts, "; ".join(problems[:2])


def grade_notebook(path: Path, seconds: float) -> dict[str, object]:
    try:
        notebook = read_notebook(path)
    except InputError as error:
        return {"problem": str(error).removeprefix(str(path)).strip(": .")}
    if not (lecture := _lecture_of(notebook)):
        return {"problem": "is not a copy of any lecture, and was not run"}
    exercises = _lectures()[lecture][1]
    try:
        verdicts, problem = _run(notebook, exercises, seconds)
    except Exception as error:  # the student's code may have broken anything in its kernel
        verdicts, problem = {}, f"could not be run ({type(error).__name__})"
    right, wrong, blank = (
        [name for name in exercises if verdicts.get(name, "not attempted") == status]
        for status in ("passed", "wrong", "not attempted")
    )
    values = [lecture, len(right), len(exercises), *map(" ".join, (right, wrong, blank)), problem]
    return dict(zip(COLUMNS[1:], values))


def _as_text(row: Mapping[str, object]) -> dict[str, object]:
    """A spreadsheet would run a cell that begins like a formula, unless it has an apostrophe."""
    return {
        column: f"'{value}" if re.match(r"\s*[=+\-@＝＋－＠]|\s", str(value)) else value
        for column, value in row.items()
    }


def grade(folder: Path, output: Path | None, seconds: float) -> int:
    check_positive(seconds, "--timeout")
    files = [path.relative_to(folder) for path in sorted(folder.rglob("*"))]
    files = [
        f for f in files if f.suffix.lower() == ".ipynb" and not re.search(r"(^|/)\.", f.as_posix())
    ]
    if not files:
        raise InputError(f"There are no notebooks in {folder}.")
    names = (folder / f"grades{f'-{k}' * (k > 1)}.csv" for k in count(1))
    output = output or next(name for name in names if not name.exists())
    if output.exists():
        raise InputError(f"{output} is there already, and may hold your notes. Name a new file.")
    output.parent.mkdir(parents=True, exist_ok=True)
    # Excel needs the byte-order mark to read accents.
    with output.open("x", encoding="utf-8-sig", errors="replace", newline="") as stream:
        table = csv.DictWriter(stream, COLUMNS, quoting=csv.QUOTE_NONNUMERIC)
        table.writeheader()
        for file in files:
            row = {"file": file.as_posix(), **grade_notebook(folder / file, seconds)}
            table.writerow(_as_text(row))
            stream.flush()
            score = f"{row['passed']} of {row['out of']}" if "passed" in row else "not graded"
            print(f"{row['file']!a}: {score}. {row['problem']!a}".removesuffix(" ''"), flush=True)
    print(f"The grades are in {output}")
    return 0
