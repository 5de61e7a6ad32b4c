"""Two senses climbing WordNet until they meet."""

from collections import defaultdict
from itertools import accumulate

from nlpbook.core.checks import check_size
from nlpbook.semantics import Ascent, path_similarity, wu_palmer
from nlpbook.views.chips import chip, chip_width
from nlpbook.views.scene import Scene, Table, ask
from nlpbook.views.shapes import Point, line, note
from nlpbook.views.wording import counted, fixed, listed, quoted

MAX_SYNSETS = 45
LEVEL, MARGIN, CLEARANCE = 32, 50, 12


def ascent_scene(run: Ascent) -> Scene:
    wordnet, sides = run.wordnet, (run.first, run.second)
    synsets = {key: wordnet.synsets[key] for side in sides for key in side}
    check_size(len(synsets), MAX_SYNSETS, "synsets to draw")
    names = {key: synset.words[0] for key, synset in synsets.items()}
    scene, (places, width) = Scene("The climb to a common ancestor"), _layout(run, names)
    deepest = max(map(wordnet.depth, synsets.values()))
    scene.panel("Hypernyms by depth", width, LEVEL * deepest + 24)
    depths = (note(18, LEVEL * d + 4, str(d), "small muted") for d in range(1, deepest + 1))
    scene.mark(note(0, 9, "depth", "small muted start"), *depths)
    boxes = {places[key]: chip_width(name) for key, name in names.items()}
    links = {
        (key, above.key): scene.mark(line(*route(place, places[above.key], boxes)), hidden=True)
        for key, place in places.items()
        for above in wordnet.related(synsets[key])
    }
    nodes = {
        key: scene.mark(
            *chip(places[key], names[key]),
            hidden=True,
            sources=[mark for ends, mark in links.items() if ends[0] == key],
            tip=synsets[key].definition,
        )
        for key in synsets
    }
    a, b = (synsets[next(iter(side))] for side in sides)
    scene.step(
        f"We compare {quoted(names[a.key])}, {a.definition}, with {quoted(names[b.key])}, "
        f"{b.definition}.",
        show=[nodes[a.key], nodes[b.key]],
    )
    for distance in range(1, max(max(side.values()) for side in sides) + 1):
        reached = [[key for key in side if side[key] == distance] for side in sides]
        if not (said := [(s, keys) for s, keys in zip((a, b), reached) if keys]):
            continue
        climbed = {key for side in sides for key in side if side[key] <= distance}
        scene.step(
            f"{counted(distance, 'link')} up: "
            + ", and ".join(
                f"{quoted(names[s.key])} reaches {listed(quoted(names[k]) for k in keys)}"
                for s, keys in said
            )
            + ".",
            show=[nodes[key] for keys in reached for key in keys]
            + [mark for ends, mark in links.items() if set(ends) <= climbed],
            lit={"focus": [nodes[key] for keys in reached for key in keys]},
        )
    if not (lowest := run.lowest):
        scene.step("The two climbs never meet, so both similarities are 0.")
        return scene
    shared, (deep, first, second) = run.common, map(wordnet.depth, (lowest, a, b))
    rivals = sorted(shared, key=lambda synset: -wordnet.depth(synset))[:4]
    scene.step(
        f"They have {counted(len(shared), 'ancestor')} in common. The lowest is "
        f"{quoted(names[lowest.key])}, at depth {deep}.",
        lit={"source": [nodes[s.key] for s in shared], "answer": [nodes[lowest.key]]},
        question=ask(
            "Which is the lowest ancestor that they share?",
            sorted(names[s.key] for s in [a, *rivals]),
            names[lowest.key],
            f"Both climbs pass {quoted(names[lowest.key])}, and nothing deeper is on both.",
        ),
    )
    path, depth = (fixed(measure(wordnet, a, b), 2) for measure in (path_similarity, wu_palmer))
    scene.step(
        f"The shortest way between them has {counted(run.distance, 'link')}, so path similarity is "
        f"1 / {run.distance + 1} = {path}. "
        f"Wu–Palmer is 2 × {deep} / ({first} + {second}) = {depth}.",
        lit={"focus": [nodes[a.key], nodes[b.key]], "answer": [nodes[lowest.key]]},
    )
    scene.still = Table(["measure", "similarity"], [["path", path], ["Wu–Palmer", depth]])
    return scene


def route(lower: Point, upper: Point, boxes: dict[Point, float]) -> list[Point]:
    """Lead a link round the boxes between its ends, or it would seem to belong to one of them.

    `boxes` gives the width of the box at each centre.
    """
    start, end = (lower[0], lower[1] - 12), (upper[0], upper[1] + 12)
    taken = [
        (x - width / 2 - CLEARANCE, x + width / 2 + CLEARANCE)
        for (x, y), width in boxes.items()
        if upper[1] < y < lower[1]
    ]
    if not taken:
        return [start, end]
    lanes = [upper[0], *(edge for span in taken for edge in span)]
    free = [x for x in lanes if not any(left < x < right for left, right in taken)]
    lane = min(free, key=lambda x: abs(x - upper[0]))
    return [start, (lane, start[1] - 6), (lane, end[1] + 6), end]


def _layout(run: Ascent, names: dict[str, str]) -> tuple[dict[str, Point], float]:
    """Make three columns: the first sense's own ancestors, the shared ones, and the second's."""
    cells = defaultdict[tuple[int, int], list[str]](list)
    for key in names:
        column = (key in run.second) + (key not in run.first)
        cells[column, run.wordnet.depth(run.wordnet.synsets[key])].append(key)
    needs = {cell: sum(chip_width(names[key]) + 10 for key in keys) for cell, keys in cells.items()}
    widths = [max([20, *(need for (c, _), need in needs.items() if c == k)]) for k in range(3)]
    lefts, places = list(accumulate([MARGIN, *widths])), dict[str, Point]()
    for (column, depth), keys in cells.items():
        x = lefts[column] + (widths[column] - needs[column, depth]) / 2
        for key in keys:
            places[key] = x + (chip_width(names[key]) + 10) / 2, LEVEL * depth + 4
            x += chip_width(names[key]) + 10
    return places, lefts[-1] + CLEARANCE
