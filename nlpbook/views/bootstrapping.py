"""Pairs finding paths, and paths finding pairs."""

from collections.abc import Collection

from nlpbook.core.checks import check_size
from nlpbook.extraction import Bootstrap
from nlpbook.views.chips import HEIGHT, LINE
from nlpbook.views.scene import Choice, Question, Scene, Table
from nlpbook.views.shapes import box, note, shorten, text_width
from nlpbook.views.wording import counted, fixed, listed

MAX_PAIRS, MAX_ROUNDS, OFFERS = 120, 30, 4
WIDTH = 640


def bootstrap_scene(run: Bootstrap, truth: Collection[tuple[str, str]] | None = None) -> Scene:
    """Given the `truth`, cross out the pairs that are not in it."""
    check_size(len(run.pairs), MAX_PAIRS, "pairs to draw")
    check_size(len(run.rounds), MAX_ROUNDS, "rounds to draw")
    scene, marks, x, y = Scene("Bootstrapping a relation"), {}, 2.0, 2.0
    false = {pair for pair in run.pairs if truth is not None and pair not in truth}
    for pair in run.pairs:
        label = "✗ " * (pair in false) + " – ".join(map(shorten, pair))
        width = sum(text_width(name, 12) for name in pair) + 20 + 14 * (pair in false)
        x, y = (2, y + LINE) if x > 2 and x + width > WIDTH else (x, y)
        outline = box(x, y, width, HEIGHT, "wrong" * (pair in false))
        marks[pair] = scene.mark(outline, note(x + width / 2, y + 12, label, "small"), hidden=True)
        x += width + 4
    scene.panel("The pairs that are believed", WIDTH, y + LINE)
    known = list(run.seeds)
    scene.step(f"We begin with {counted(len(known), 'seed')}.", show=[marks[p] for p in known])
    for number, offers in enumerate(run.rounds, 1):
        best, shown = offers[0], offers[:OFFERS]
        rows = [[o.path, f"{len(o.known)} of {len(o.pairs)}", fixed(o.score, 2)] for o in shown]
        choices = [
            Choice(f"{path} ({share} known)", score == rows[0][2], f"That one scores {score}.")
            for path, share, score in sorted(rows)
        ]
        scene.step(
            f"Round {number}. The best path is “{best.path}”, with {rows[0][1]} pairs known: "
            f"{fixed(best.share, 2)} × log {1 + len(best.known)} = {rows[0][2]}.",
            lit={"source": [marks[pair] for pair in best.known]},
            table=Table(["path", "pairs known", "score"], rows, 0),
            question=Question("Which path will be trusted next?", choices),
        )
        new = [pair for pair in best.pairs if pair not in known]
        known += new
        said = f"It brings {counted(len(new), 'new pair')}"
        said += f": {listed((' – '.join(map(shorten, p)) for p in new), 3)}." if new else "."
        if truth is not None:
            right = sum(pair not in false for pair in known)
            said += f" Precision is now {right} / {len(known)} = {fixed(right / len(known), 2)}."
        scene.step(said, show=[marks[p] for p in new], lit={"focus": [marks[p] for p in new]})
    scene.still = Table(["round", "path"], [[str(k), path] for k, path in enumerate(run.paths, 1)])
    return scene
