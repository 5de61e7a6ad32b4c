"""Finding a corpus: in NLPBOOK_DATA, then in the cache, then by download."""

import hashlib
import os
import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

import platformdirs
import requests
from tqdm import tqdm

from nlpbook.core.checks import check_choice
from nlpbook.data.catalogue import CATALOGUE, Corpus

TIMEOUT_SECONDS = 15


class Unavailable(OSError):
    """A corpus is not on this computer and cannot be downloaded."""


class ChecksumError(RuntimeError):
    """A file is not the one that the catalogue describes."""


def cache_folder() -> Path:
    chosen = os.environ.get("NLPBOOK_CACHE")
    return Path(chosen).expanduser() if chosen else platformdirs.user_cache_path("nlpbook")


def _corpus(name: str) -> Corpus:
    check_choice(name, "The corpus", CATALOGUE)
    return CATALOGUE[name]


def _find(name: str, path: str) -> Path | None:
    shared = os.environ.get("NLPBOOK_DATA")
    folders = [Path(shared).expanduser(), cache_folder()] if shared else [cache_folder()]
    return next((f / name / path for f in folders if (f / name / path).is_file()), None)


def is_available(name: str) -> bool:
    """Tell whether every file of a corpus is on this computer."""
    return all(_find(name, path) for path in _corpus(name).sha256)


def fetch(name: str, paths: Iterable[str] | None = None) -> dict[str, Path]:
    """Give the verified local file for each of `paths` (by default the whole corpus).

    Missing files are downloaded into the cache, unless NLPBOOK_OFFLINE is set.
    """
    corpus = _corpus(name)
    wanted = list(corpus.sha256 if paths is None else paths)
    files = {path: file for path in wanted if (file := _find(name, path))}
    for path, file in files.items():
        if _digest(file) != corpus.sha256[path]:
            raise ChecksumError(
                f"{file} has the wrong checksum: it was changed or damaged. "
                f"Delete it and run: nlpbook data download {name}"
            )
    missing = [path for path in wanted if path not in files]
    if missing:
        if os.environ.get("NLPBOOK_OFFLINE", "0") not in ("", "0"):
            raise Unavailable("NLPBOOK_OFFLINE forbids downloads")
        with requests.Session() as connection, _bar(f"Downloading {name}", len(missing)) as bar:
            for path in missing:
                files[path] = _download(connection, corpus, path)
                bar.update()
    return {path: files[path] for path in wanted}


def _bar(label: str, total: int | None, unit: str = "file") -> tqdm:
    """Make a progress bar that appears only if the work takes a while."""
    return tqdm(desc=label, total=total, unit=unit, unit_scale=unit == "B", leave=False, delay=0.5)


def _digest(file: Path) -> str:
    with file.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def _download(connection: requests.Session, corpus: Corpus, path: str) -> Path:
    """Try the mirror, if NLPBOOK_MIRROR names one, and then the corpus's own address."""
    target = cache_folder() / corpus.name / path
    mirror = os.environ.get("NLPBOOK_MIRROR", "").rstrip("/")
    addresses = [f"{mirror}/{corpus.name}/{path}"] if mirror else []
    for address in [*addresses, corpus.base_url + path]:
        try:
            _save(connection, address, target, corpus.sha256[path])
        except requests.HTTPError as error:
            reason = f"the server answered {error.response.status_code} for {path}"
        except requests.RequestException:
            reason = f"the connection failed or was cut while fetching {path}"
        except OSError as error:
            raise Unavailable(f"the cache cannot be written: {error}") from error
        else:
            return target
    raise Unavailable(reason)


@contextmanager
def written_whole(target: Path) -> Iterator[Path]:
    """Give a file of its own to write to, so that `target` is either whole or absent."""
    target.parent.mkdir(parents=True, exist_ok=True)
    partial = target.with_name(f".{uuid.uuid4().hex}.part")
    try:
        yield partial
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)


def _save(connection: requests.Session, address: str, target: Path, sha256: str) -> None:
    with (
        written_whole(target) as partial,
        connection.get(address, stream=True, timeout=TIMEOUT_SECONDS) as response,
    ):
        response.raise_for_status()
        size = response.headers.get("Content-Length", "")
        bar = _bar(target.name, int(size) if size.isdecimal() else None, "B")
        with partial.open("wb") as stream, bar:
            for chunk in response.iter_content(1 << 16):
                bar.update(stream.write(chunk))
        if _digest(partial) != sha256:
            raise ChecksumError(f"{address} has the wrong checksum, so it was not kept.")
