"""nlpbook slides: reveal.js decks, from the notebooks' stored outputs."""

from pathlib import Path

from nlpbook.cli import book
from nlpbook.publish.decks import write_decks


def make_slides(lectures: list[str], folder: Path | None, output: Path | None) -> int:
    output = output or (book.HOME if book.IN_CHECKOUT and not folder else Path()) / "_build/slides"
    chosen = book.choose_lectures(lectures, folder or book.BOOK)
    write_decks(chosen, output)
    print(f"The slides are at {output.resolve() / 'index.html'}")
    return 0
