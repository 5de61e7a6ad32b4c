"""Pretrained models: their settings, weights and vocabularies."""

import json

from nlpbook.core import Checkpoint
from nlpbook.core.checks import check_choice
from nlpbook.data.catalogue import CATALOGUE
from nlpbook.data.stand_ins import announce_skip
from nlpbook.data.store import Unavailable, fetch

WEIGHTS = "model.safetensors"


def load_checkpoint(name: str) -> Checkpoint | None:
    """Load "distilgpt2", "distilbert" or "distilbert-squad". Failing that, say so and give None."""
    from safetensors.numpy import load_file

    check_choice(
        name, "The model", [n for n, entry in CATALOGUE.items() if WEIGHTS in entry.sha256]
    )
    try:
        files = fetch(name)
    except Unavailable as reason:
        announce_skip(name, reason)
        return None
    # A token may hold any character but a line feed, so no layout is tidied away.
    texts = {path: file.read_bytes().decode() for path, file in files.items() if path != WEIGHTS}
    config, weights = json.loads(texts["config.json"]), load_file(files[WEIGHTS])
    if "vocab.txt" in texts:
        return Checkpoint(config, weights, texts["vocab.txt"].rstrip("\n").split("\n"))
    numbers = json.loads(texts["vocab.json"])
    lines = texts["merges.txt"].rstrip("\n").split("\n")[1:]  # after a line that gives the version
    merges = [(left, right) for left, right in (line.split(" ") for line in lines)]
    return Checkpoint(config, weights, sorted(numbers, key=numbers.get), merges)
