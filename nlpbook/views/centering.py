"""The centres of a text, as a grid of sentences and entities."""

from itertools import accumulate

from nlpbook.core.checks import check_size
from nlpbook.discourse import Centering
from nlpbook.discourse.centering import NOTHING, Centres
from nlpbook.views.scene import Scene, Table, ask
from nlpbook.views.shapes import centred_box, dot, fitted, note, text, text_width
from nlpbook.views.wording import listed, quoted

MAX_SENTENCES, MAX_ENTITIES = 20, 12
ROW, TEXT = 32, 270
TRANSITIONS = ("continue", "retain", "smooth shift", "rough shift", "none")


def centering_scene(run: Centering) -> Scene:
    entities = list(dict.fromkeys(e for centres in run.centres for e in centres.forward))
    check_size(len(run.centres), MAX_SENTENCES, "sentences to draw")
    check_size(len(entities), MAX_ENTITIES, "entities to draw")
    texts = run.texts or [f"sentence {k + 1}" for k in range(len(run.centres))]
    widths = [max(34, text_width(entity) + 10) for entity in entities]
    edges = list(accumulate(widths, initial=TEXT if run.texts else 90))
    xs = {entity: left + width / 2 for entity, left, width in zip(entities, edges, widths)}
    scene = Scene("Centering")
    scene.panel("Sentences and entities", edges[-1] + 100, ROW * (len(texts) + 1))
    scene.mark(*(text(x, 14, entity, "bold") for entity, x in xs.items()))
    scene.step("A number is an entity's rank in a sentence. A ring marks the backward centre.")
    before, above = NOTHING, dict[str, int]()
    for k, centres in enumerate(run.centres):
        y = ROW * (k + 1.4)
        sentence = scene.put((k, "text"), note(0, y, fitted(texts[k], TEXT - 8, 12), "small start"))
        cells = {
            e: scene.put((k, "rank", e), centred_box(xs[e], y, 20, 20), note(xs[e], y, str(rank)))
            for rank, e in enumerate(centres.forward, 1)
        }
        ranks = listed(map(quoted, centres.forward), MAX_ENTITIES) or "nothing"
        scene.step(f"“{texts[k]}” mentions {ranks}.", lit={"focus": [sentence, *cells.values()]})
        if k:
            link, why = centres.backward, _reason(before, centres)
            if link:
                scene.put((k, "ring"), dot(xs[link], y, 15, "open source"), sources=[above[link]])
            scene.put((k, "transition"), note(edges[-1] + 10, y, centres.transition, "start"))
            scene.step(
                f"{why} The transition is “{centres.transition}”.",
                lit={"source": [above[link]], "focus": [cells[link]]} if link else None,
                question=ask("Which transition is this?", TRANSITIONS, centres.transition, why),
            )
        before, above = centres, cells
    rows = [[t, c.backward or "", c.transition] for t, c in zip(texts, run.centres)]
    scene.still = Table(["sentence", "backward centre", "transition"], rows)
    return scene


def _reason(before: Centres, now: Centres) -> str:
    if now.backward is None:
        return "Nothing from the sentence before is mentioned here."
    change = "a change" if "shift" in now.transition else "no change"
    return (
        f"The highest entity of the sentence before that recurs is {quoted(now.backward)}. That is "
        f"{change} of backward centre{'' if before.backward else ', since there was none'}, and it "
        f"{'ranks' if now.backward == now.forward[0] else 'does not rank'} first here."
    )
