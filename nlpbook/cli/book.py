"""Where the book is, copying it for a reader, and knowing which notebooks are as shipped."""

import hashlib
from pathlib import Path

from nlpbook.core import InputError

DEFAULT_FOLDER = "nlpbook-lectures"
START_PAGE = "index.ipynb"
SUMS = "SHA256SUMS"

_PACKAGE = Path(__file__).resolve().parents[1]
IN_CHECKOUT = not (_PACKAGE / "_shipped").is_dir()
HOME = _PACKAGE.parent if IN_CHECKOUT else _PACKAGE / "_shipped"  # holds _config.yml and book/
BOOK = HOME / "book"


def book_files(folder: Path) -> list[Path]:
    """List a book's files relative to its folder, without Jupyter's hidden checkpoints."""
    files = (path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    return sorted(f for f in files if not any(part.startswith((".", "_")) for part in f.parts))


def choose_notebooks(lectures: list[str], folder: Path) -> list[Path]:
    notebooks = sorted(folder.glob("*.ipynb"))
    if not notebooks:
        raise InputError(f"There are no notebooks in {folder}.")
    chosen = []
    for lecture in lectures:
        stem = Path(lecture).stem.zfill(2)
        matches = [path for path in notebooks if stem in (path.stem, path.stem.split("-")[0])]
        if not matches:
            known = ", ".join(path.stem.split("-")[0] for path in notebooks)
            raise InputError(f"There is no lecture {lecture!r} in {folder}. It has: {known}.")
        chosen += matches
    return chosen or notebooks


def choose_lectures(lectures: list[str], folder: Path) -> list[Path]:
    """Give those that are named, or else all that have a number."""
    chosen = list(dict.fromkeys(choose_notebooks(lectures, folder)))
    return chosen if lectures else [path for path in chosen if path.name[0].isdigit()] or chosen


def copy_book(folder: Path) -> tuple[list[Path], list[Path]]:
    names = (name for name in book_files(BOOK) if name.name != SUMS)
    return add_files(folder, {name: (BOOK / name).read_bytes() for name in names})


def add_files(folder: Path, files: dict[Path, bytes]) -> tuple[list[Path], list[Path]]:
    """Add the files that `folder` lacks. Give those added, and those kept that differ."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file. Name a folder for the notebooks.")
    added, kept = [], []
    for name, content in files.items():
        target = folder / name
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            stream = target.open("xb")
        except FileExistsError:
            if not target.is_file() or target.read_bytes() != content:
                kept.append(name)
            continue
        try:
            with stream:
                stream.write(content)
        except BaseException:  # half a file would pass for the reader's own, and stay for ever
            target.unlink()
            raise
        added.append(name)
    return added, kept


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def shipped_digests() -> dict[str, str]:
    """Give the SHA-256 of each notebook as `nlpbook refresh` last stored it."""
    sums = BOOK / SUMS
    lines = sums.read_text(encoding="utf-8").splitlines() if sums.exists() else []
    return {name: value for value, _, name in (line.partition("  ") for line in lines)}


def record_digest(notebook: Path) -> None:
    digests = shipped_digests() | {notebook.name: digest(notebook.read_bytes())}
    lines = (f"{digests[name]}  {name}\n" for name in sorted(digests) if (BOOK / name).exists())
    (BOOK / SUMS).write_text("".join(lines), encoding="utf-8", newline="\n")
