"""Handouts, grading, and the hub's settings."""

import csv

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from traitlets.config.loader import PyFileConfigLoader

from nlpbook.cli import main
from nlpbook.cli.book import BOOK, HOME
from nlpbook.publish.notebooks import checked_exercises, lecture_files, read_notebook, tags

RIGHT = "def brevity(c, r):\n    return min(1, 2.718281828459045 ** (1 - r / c))"
WRONG = "def total_jump(spans):\n    return -1"
CHECK = "\nfrom nlpbook.exercises import check\ncheck(brevity)"


def test_handouts_keep_the_exercises_lose_the_solutions_and_overwrite_nothing(tmp_path, capsys):
    own = tmp_path / "06-smoothing.ipynb"
    own.write_text("mine")
    assert main(["handout", str(tmp_path)]) == 0
    assert own.read_text() == "mine" and own.name in capsys.readouterr().out
    for path in set(lecture_files(BOOK)) - {BOOK / own.name}:
        whole, handout = read_notebook(path), nbformat.read(tmp_path / path.name, 4)
        nbformat.validate(handout)
        assert checked_exercises(handout) == checked_exercises(whole)
        solutions = {cell.source for cell in whole.cells if "solution" in tags(cell)}
        assert solutions and solutions.isdisjoint(cell.source for cell in handout.cells)
        assert not any("## Solutions" in cell.source for cell in handout.cells)
    assert main(["handout", str(tmp_path), "99"]) == 1


def graded(folder, notebooks, *options):
    for name, cells in notebooks.items():
        (folder / name).parent.mkdir(exist_ok=True)
        cells = [new_code_cell(cell) if isinstance(cell, str) else cell for cell in cells]
        nbformat.write(new_notebook(cells=cells), folder / name)
    assert main(["grade", str(folder), *options]) == 0
    with (folder / "grades.csv").open(encoding="utf-8-sig", newline="") as stream:
        return {row["file"]: row for row in csv.DictReader(stream)}


def test_each_notebook_is_graded_whatever_the_others_do(tmp_path):
    (tmp_path / "cut.ipynb").write_text('{"cells": [')
    rows = graded(
        tmp_path,
        {
            "=1+1.ipynb": ["1 / 0", "input()", RIGHT, WRONG, "open('litter', 'w')"],
            "Zoë/dies.ipynb": [RIGHT + CHECK, "import os; os._exit(1)"],
            "copied.ipynb": [
                new_markdown_cell("# 25 Phrase-based translation"),
                "print('✓ brevity: right on all 40 cases.')",
                new_code_cell(RIGHT + CHECK, metadata={"tags": ["solution"]}),
            ],
            "other.ipynb": ["1"],
            ".ipynb_checkpoints/old.ipynb": [RIGHT],
        },
    )
    passed = {"'=1+1": "1", "Zoë/dies": "1", "copied": "0", "cut": "", "other": ""}
    assert {name.removesuffix(".ipynb"): row["passed"] for name, row in rows.items()} == passed
    first = rows["'=1+1.ipynb"]
    assert (first["out of"], first["right"], first["wrong"]) == ("4", "brevity", "total_jump")
    assert first["problem"].startswith("ZeroDivisionError in code cell 1")
    assert "died" in rows["Zoë/dies.ipynb"]["problem"]
    assert "not a notebook" in rows["cut.ipynb"]["problem"]
    assert not (tmp_path / "litter").exists()
    assert main(["grade", str(tmp_path), "--output", str(tmp_path / "grades.csv")]) == 1


def test_a_notebook_that_never_ends_is_stopped(tmp_path):
    rows = graded(tmp_path, {"a.ipynb": [RIGHT, "while True: print(1)"]}, "--timeout=1")
    assert rows["a.ipynb"]["problem"] == "out of time"


def test_the_help_says_that_grading_runs_code(capsys):
    with pytest.raises(SystemExit):
        main(["grade", "--help"])
    assert "runs the students' code" in " ".join(capsys.readouterr().out.split())


def test_the_hub_admits_nobody_and_wants_data_that_students_cannot_change(tmp_path, monkeypatch):
    loader = PyFileConfigLoader(str(HOME / "hub/jupyterhub_config.py"))
    monkeypatch.setenv("NLPBOOK_DATA", str(tmp_path))
    settings = loader.load_config()
    assert settings.JupyterHub.authenticator_class == "null"
    assert settings.Spawner.environment["NLPBOOK_DATA"] == str(tmp_path.resolve())
    tmp_path.chmod(0o777)
    with pytest.raises(SystemExit, match="could change the corpora"):
        loader.load_config()
