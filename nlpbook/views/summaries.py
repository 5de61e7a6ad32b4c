"""Summaries in the making: sentences being chosen, and words being copied."""

from nlpbook.core.checks import check_size
from nlpbook.summarise import Abstract, Selection
from nlpbook.views.chips import LINE, chip, chip_width, flow
from nlpbook.views.scene import Choice, Question, Scene, Table
from nlpbook.views.shapes import Shape, box, fitted, note
from nlpbook.views.wording import fixed, listed, quoted

MAX_SENTENCES, MAX_WORDS, RIVALS = 25, 80, 4
ROW, TEXT, COLUMN, WIDTH = 26, 380, 84, 560


def selection_scene(run: Selection) -> Scene:
    check_size(len(run.sentences), MAX_SENTENCES, "sentences to draw")
    scene, numbers = Scene("Maximal marginal relevance"), range(len(run.sentences))
    scene.panel("Sentences and their scores", TEXT + 3 * COLUMN, ROW * (len(numbers) + 1))

    def cell(k: int, column: int, value: float) -> list[Shape]:
        x, y = TEXT + COLUMN * column + 6, ROW * (k + 1.5)
        bar = box(x + 38, y - 5, 36 * max(0, value), 10, "solid square")
        return [note(x + 34, y, fixed(value, 2), "small end"), *[bar] * bool(value > 0.005)]

    heads = enumerate(["relevance", "redundancy", "margin"])
    scene.mark(*(note(TEXT + COLUMN * c + 12, 12, name, "small muted start") for c, name in heads))
    rows = [
        scene.mark(
            box(1, ROW * (k + 1) + 2, TEXT - 2, ROW - 4),
            note(
                6,
                ROW * (k + 1.5),
                fitted(f"{k + 1} {' '.join(words)}", TEXT - 10, 12),
                "small start",
            ),
        )
        for k, words in enumerate(run.sentences)
    ]
    scene.mark(*(shape for k in numbers for shape in cell(k, 0, run.relevance[k])))
    scene.step("Relevance never changes. Redundancy is the likeness to what is already chosen.")
    for turn, best in enumerate(run.chosen):
        taken, margins = run.chosen[:turn], run.margins(turn)
        left = [k for k in numbers if k not in taken]
        scene.put("redundancy", *(s for k in left for s in cell(k, 1, run.redundancy[turn][k])))
        scene.put("margins")
        if taken:
            nearest = max(left, key=lambda k: run.redundancy[turn][k])
            scene.step(
                f"Of the rest, sentence {nearest + 1} most repeats the summary so far, "
                f"with a cosine of {fixed(run.redundancy[turn][nearest], 2)}.",
                lit={"answer": [rows[k] for k in taken], "wrong": [rows[nearest]]},
            )
        scene.put("margins", *(shape for k in left for shape in cell(k, 2, margins[k])))
        sums = {
            k: f"{run.balance:g} × {fixed(run.relevance[k], 2)} − {1 - run.balance:g} × "
            f"{fixed(run.redundancy[turn][k], 2)} = {fixed(margins[k], 2)}"
            for k in left
        }
        rivals = sorted({best, *sorted(left, key=lambda k: -run.relevance[k])[: RIVALS - 1]})
        choices = [Choice(f"sentence {k + 1}", k == best, f"It has {sums[k]}.") for k in rivals]
        scene.step(
            f"Take sentence {best + 1}, {quoted(run.sentences[best])}. Its margin is {sums[best]}.",
            lit={"answer": [rows[k] for k in taken], "focus": [rows[best]]},
            question=Question("Which sentence comes next?", choices),
        )
    scene.step(
        f"The summary has the sentences {listed((str(k + 1) for k in run.chosen), MAX_SENTENCES)}.",
        lit={"answer": [rows[k] for k in run.chosen]},
    )
    scene.still = Table(["summary"], [[" ".join(words)] for words in run.summary])
    return scene


def abstract_scene(run: Abstract) -> Scene:
    check_size(max(len(run.source), len(run.steps)), MAX_WORDS, "words to draw")
    scene = Scene("Generating and copying")
    above = [(x, 1.3 * y) for x, y in flow(run.source, 2, 0, WIDTH)]
    top = above[-1][1] + LINE + 14
    below = flow(run.words, 2, top + 12, WIDTH)
    scene.panel("The text and its summary", WIDTH, max([top, *(y for _, y in below)]) + 16)
    source = [scene.mark(*chip(centre, word)) for centre, word in zip(above, run.source)]
    scene.mark(note(2, top, "summary", "small muted start"))
    scene.step("The bars under the text will show where the decoder is looking.")
    for t, (word, gate, generated, copied, weights) in enumerate(run.steps):
        bars = [
            box(x - chip_width(w) / 2, y + 14, chip_width(w) * float(weight), 6, "solid square")
            for (x, y), w, weight in zip(above, run.source, weights)
            if weight > 0.02
        ]
        scene.put("attention", *bars)
        looked, copies = source[int(weights.argmax())], (1 - gate) * copied > gate * generated
        mark = scene.put(t, *chip(below[t], word), sources=[looked])
        terms = [fixed(value, 2) for value in (gate, generated, 1 - gate, copied)]
        total = fixed(gate * generated + (1 - gate) * copied, 2)
        scene.step(
            f"{quoted(word)} is mostly {'copied' if copies else 'generated'}. Generating and "
            f"copying give {' × '.join(terms[:2])} + {' × '.join(terms[2:])} = {total}.",
            lit={"focus": [mark], "source": [looked]},
        )
    scene.put("attention")
    scene.step(f"The summary is “{' '.join(run.words)}”.")
    return scene
