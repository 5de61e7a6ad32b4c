import shutil

import nbformat

from nlpbook.cli import book, main


def test_a_warning_fails_the_build(tmp_path, capsys):
    page = nbformat.v4.new_markdown_cell("# Mine\n\nSee [nothing](nowhere.ipynb).")
    nbformat.write(nbformat.v4.new_notebook(cells=[page]), tmp_path / "index.ipynb")
    assert main(["build", str(tmp_path), "--output", str(tmp_path / "site")]) == 1
    assert "nowhere.ipynb" in capsys.readouterr().err


def test_a_folder_without_notebooks_is_refused(tmp_path, capsys):
    assert main(["build", str(tmp_path)]) == 1
    assert "no notebooks" in capsys.readouterr().err


def test_a_repository_brings_launch_buttons(tmp_path, monkeypatch):
    (tmp_path / "book").mkdir()
    shutil.copy(book.HOME / "_config.yml", tmp_path)
    shutil.copy(book.BOOK / "06-smoothing.ipynb", tmp_path / "book")
    (tmp_path / "_toc.yml").write_text("format: jb-book\nroot: book/06-smoothing\n")
    monkeypatch.setattr(book, "HOME", tmp_path)
    monkeypatch.setattr(book, "BOOK", tmp_path / "book")
    assert main(["build", "--repository", "owner/name"]) == 1
    assert main(["build", "--repository", "https://github.com/owner/name.git", "--branch=v1"]) == 0
    page = (tmp_path / "_build/html/book/06-smoothing.html").read_text(encoding="utf-8")
    assert "mybinder.org/v2/gh/owner/name/v1?urlpath=lab/tree/book/06-smoothing.ipynb" in page
    assert "colab.research.google.com/github/owner/name/blob/v1/book/06-smoothing.ipynb" in page
