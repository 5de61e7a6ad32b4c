"""What JupyterHub starts for each student: their own copy of the book, and then their server.

It runs as the student, so the hub never writes into a folder that a student controls.
"""

import os
import sys
from pathlib import Path

from nlpbook.cli import book
from nlpbook.cli.lab import trust_unchanged

if __name__ == "__main__":
    folder = Path.home() / book.DEFAULT_FOLDER
    book.copy_book(folder)
    trust_unchanged(folder)
    os.chdir(folder)
    os.execv(sys.executable, [sys.executable, "-m", "jupyterhub.singleuser", *sys.argv[1:]])
