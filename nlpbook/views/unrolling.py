"""A recurrent network laid out in time, and the gates of one LSTM unit."""

import numpy as np

from nlpbook.core import InputError
from nlpbook.core.checks import check_size, check_whole
from nlpbook.neural import Unrolling
from nlpbook.views.chips import chip, chip_width
from nlpbook.views.scene import Scene, Table, ask
from nlpbook.views.shapes import arrow, box, note, text, text_width
from nlpbook.views.strips import CELL, KEY, strip
from nlpbook.views.wording import added, brief, counted, fixed, quoted

MAX_WORDS, UNITS, LEFT, ROW = 30, 8, 76, 30
GATE_ROWS = ["forget f", "input i", "candidate g", "cell c", "output o", "state h"]


def unrolling_scene(run: Unrolling, gates: bool = False, unit: int | None = None) -> Scene:
    """With `gates`, follow one unit of an LSTM: by default, the one whose cell ends largest."""
    check_size(len(run.words), MAX_WORDS, "words to draw")
    return _gates(run, unit) if gates or unit is not None else _network(run)


def _network(run: Unrolling) -> Scene:
    best = run.probabilities.round(6).argmax(axis=1)
    guesses, target = [str(run.answers[k]) for k in best], str(run.answers[run.target])
    pitch = max(56, *map(chip_width, run.words + guesses)) + 6
    xs, shown = LEFT + pitch * (np.arange(len(guesses)) + 0.5), min(UNITS, run.states.shape[1])
    top, bottom = 62, 62 + CELL * shown
    scene = Scene("The unrolled network")
    scene.still = Table(
        ["word", "best guess", "gradient"],
        [[w, g, brief(n)] for w, g, n in zip(run.words, guesses, run.gradients)],
    )
    scene.panel("States by word", LEFT + pitch * len(xs), bottom + 72)
    heads = {
        "best guess": 12,
        "its chance": 29,
        "state": (top + bottom) / 2,
        "word": bottom + 34,
        "gradient": bottom + 60,
    }
    scene.mark(*(note(2, y, name, "small muted start") for name, y in heads.items()))
    chips = [scene.mark(*chip((x, bottom + 34), word)) for x, word in zip(xs, run.words)]
    some = f"{shown} of " if shown < run.states.shape[1] else ""
    scene.step(
        f"One network reads every word, with the same weights. We draw {some}its "
        f"{counted(run.states.shape[1], 'unit')}. {KEY}"
    )
    states: list[int] = []
    for t, x in enumerate(xs):
        chance, middle = run.probabilities[t, best[t]], (top + bottom) / 2
        carried = arrow((x - pitch + 10, middle), (x - 10, middle)) if t else []
        sources = [chips[t], *states[-1:]]
        cells = strip(x - CELL / 2, top, run.states[t, :shown], 1, down=True)
        states.append(
            scene.mark(
                *carried,
                *arrow((x, bottom + 21), (x, bottom + 2)),
                *cells,
                hidden=True,
                sources=sources,
            )
        )
        guess = scene.mark(
            text(x, 12, guesses[t]),
            note(x, 29, fixed(chance, 2), "small"),
            *arrow((x, top - 2), (x, 40)),
            hidden=True,
        )
        scene.step(
            f"{quoted(run.words[t])} and {'the last state' if t else 'a state of zeros'} make a "
            "new "
            f"state. From that alone, the best guess is {quoted(guesses[t])}, at "
            f"{fixed(chance, 2)}.",
            show=[states[t], guess],
            lit={"focus": [states[t]], "source": sources},
        )
    for t in reversed(range(len(xs))):
        size = run.gradients[t]
        if t == len(xs) - 1:
            caption = (
                f"Take {quoted(target)} as the last answer. Its probability is "
                f"{brief(run.probabilities[t, run.target])}, so the loss is {brief(run.loss)}. "
                f"The gradient for the last state has length {brief(size)}."
            )
        else:
            later = run.gradients[t + 1]
            factor = f"{brief(later)} × {brief(size / later)} = " if later > 1e-290 else ""
            word = quoted(run.words[t])
            caption = f"Back to {word}. The gradient's length is now {factor}{brief(size)}."
        figure = scene.mark(note(xs[t], bottom + 60, brief(size, 2), "small"), hidden=True)
        scene.step(
            caption, show=[figure], lit={"focus": [states[t]], "source": states[t + 1 : t + 2]}
        )
    return scene


def _gates(run: Unrolling, unit: int | None) -> Scene:
    if run.gates is None or run.cells is None:
        raise InputError('A plain RNN has no gates. Train the model with cell="lstm".')
    unit = int(abs(run.cells[-1]).argmax()) if unit is None else unit
    check_whole(unit, "unit")
    check_size(unit + 1, run.cells.shape[1], "units (they are numbered from 0)")
    i, f, o, g = run.gates[:, :, unit].T
    c, h = run.cells[:, unit], run.states[:, unit]
    pitch, table = (
        max(48, *(text_width(word) + 8 for word in run.words)),
        np.array([f, i, g, c, o, h]),
    )
    scene = Scene(f"The gates of unit {unit}")
    scene.still = Table(
        ["word", *GATE_ROWS], [[w, *(fixed(v, 2) for v in vs)] for w, vs in zip(run.words, table.T)]
    )
    scene.panel("Gates by word", LEFT + pitch * len(c) + 2, 26 + ROW * len(table))
    scene.mark(*(note(2, 38 + ROW * r, name, "small start") for r, name in enumerate(GATE_ROWS)))
    heads = [
        scene.mark(text(LEFT + pitch * (t + 0.5), 12, word)) for t, word in enumerate(run.words)
    ]
    scene.step("The cell starts at 0. A gate lets nothing through at 0, and everything at 1.")
    previous: list[int] = []
    for t, word in enumerate(run.words):
        cells, x = [], LEFT + pitch * t
        for r, row in enumerate(table):
            y, length = 24 + ROW * r, (pitch - 4) * abs(row[t]) / max(1, abs(row).max())
            shapes = (
                box(x + 2, y + 1, pitch - 4, ROW - 3, "square"),
                box(x + 2, y + ROW - 7, length, 5, "solid square"),
            )
            cells.append(
                scene.mark(
                    *shapes, note(x + pitch / 2, y + 12, fixed(row[t], 2), "small"), hidden=True
                )
            )
        scene.link(cells[3], [*cells[:3], *previous])
        scene.link(cells[5], cells[3:5])
        old, new = fixed(c[t - 1] if t else 0, 2), fixed(c[t], 2)
        sum_ = added([f"{fixed(f[t], 2)} × {old}", f"{fixed(i[t], 2)} × {fixed(g[t], 2)}"])
        keeps = "keep most of it" if f[t] > 0.5 else "forget most of it"
        scene.step(
            f"At {quoted(word)}, the cell keeps f of what it held, and adds i times g: {sum_} = "
            f"{new}.",
            show=cells[:4],
            lit={"focus": cells[3:4], "source": [*cells[:3], *previous]},
            question=ask(
                f"The cell holds {old}. At {quoted(word)}, what will the unit do?",
                ["keep most of it", "forget most of it"][: 2 * bool(t)],
                keeps,
                f"The forget gate is {fixed(f[t], 2)}.",
                {"source": [heads[t], *previous]},
            ),
        )
        scene.step(
            f"The output gate decides how much shows: h = o × tanh(c), which is {fixed(o[t], 2)} × "
            f"{fixed(np.tanh(c[t]), 2)} = {fixed(h[t], 2)}.",
            show=cells[4:],
            lit={"focus": cells[5:], "source": cells[3:5]},
        )
        previous = cells[3:4]
    return scene
