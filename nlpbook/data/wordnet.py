"""Open English WordNet. Its YAML is slow to parse, so what we need of it is kept in the cache."""

import gc
import hashlib
import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from nlpbook.core import Synset, SynsetIndex
from nlpbook.data.catalogue import CATALOGUE
from nlpbook.data.stand_ins import SAMPLES, announce_sample
from nlpbook.data.store import Unavailable, cache_folder, fetch, written_whole

RELATIONS = (
    "hypernym",
    "mero_part",
    "mero_member",
    "mero_substance",
    "entails",
    "causes",
    "similar",
)
LAYOUT = 1  # of the index, which is made afresh under a new name when this or the corpus changes


@contextmanager
def _uncollected() -> Iterator[None]:
    """Pause the collector of cycles, which would search a million new objects again and again."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


@_uncollected()
def load_synsets() -> SynsetIndex:
    """Load every synset, for `semantics.WordNet`. The first call takes some seconds."""
    try:
        files = fetch("wordnet")
    except Unavailable as reason:
        announce_sample("wordnet", reason)
        return SynsetIndex.of(
            Synset(*r) for r in json.loads((SAMPLES / "synsets.json").read_bytes())
        )
    version = hashlib.sha256(repr(CATALOGUE["wordnet"].sha256).encode()).hexdigest()[:12]
    index = cache_folder() / "indexes" / f"wordnet-{LAYOUT}-{version}.json"
    with suppress(OSError, ValueError, TypeError):  # a missing or damaged index is made again
        return SynsetIndex(*json.loads(index.read_bytes()))
    synsets = SynsetIndex.of(parse_synsets(files.values()))
    with suppress(OSError), written_whole(index) as partial:  # a full disk only costs time
        partial.write_text(json.dumps(synsets.tables, separators=(",", ":")), encoding="ascii")
    return synsets


def parse_synsets(files: Iterable[Path]) -> list[Synset]:
    import yaml

    # The base loader makes every value a string, so the word "no" does not turn into False.
    loader: Any = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    return [
        Synset(
            key,
            entry["members"],
            entry["definition"][0],
            [e if isinstance(e, str) else e["text"] for e in entry.get("example", [])],
            {name: entry[name] for name in RELATIONS if name in entry},
            file.stem,
        )
        for file in files
        for key, entry in yaml.load(file.read_bytes(), loader).items()
    ]
