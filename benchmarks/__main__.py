"""python -m benchmarks [SUITE…]: print a table, and fail if a target is missed."""

import argparse
import os
import platform
import sys
from importlib import import_module
from importlib.metadata import version

SUITES = (
    "classifying",
    "counting",
    "tagging",
    "training",
    "networks",
    "parsing",
    "grammars",
    "dependencies",
    "translating",
    "applications",
    "steppers",
)
PEERS = (
    "numpy",
    "nltk",
    "hmmlearn",
    "scikit-learn",
    "python-crfsuite",
    "torch",
    "transformers",
    "gensim",
    "networkx",
    "rouge-score",
)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suites", nargs="*", metavar="SUITE", help=", ".join(SUITES))
    suites = parser.parse_args().suites or SUITES
    if unknown := set(suites) - set(SUITES):
        parser.error(f"there is no suite {min(unknown)!r}; choose from {', '.join(SUITES)}")
    for name in (
        "OMP_NUM_THREADS",
        "OPENBLAS_NUM_THREADS",
        "MKL_NUM_THREADS",
    ):  # before NumPy is imported
        os.environ[name] = "1"
    from nlpbook.data import CATALOGUE, fetch

    for name in CATALOGUE:
        fetch(name)  # a sample must not stand in
    packages = ", ".join(f"{name} {version(name)}" for name in PEERS)
    print(f"{platform.machine()}, one thread, Python {platform.python_version()}, {packages}\n")
    print("| Task | nlpbook | Peer | Target | Met |\n|---|---|---|---|---|")
    missed = 0
    for suite in suites:
        for *cells, met in import_module(f"benchmarks.{suite}").rows():
            print(f"| {' | '.join(cells)} | {'yes' if met else 'NO'} |", flush=True)
            missed += not met
    return min(missed, 1)


if __name__ == "__main__":
    sys.exit(main())
