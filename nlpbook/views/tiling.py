"""The similarity at each gap of a text, and the depths of its valleys."""

from nlpbook.core.checks import check_size
from nlpbook.discourse import Tiling
from nlpbook.views.axes import Axes
from nlpbook.views.scene import Scene, Table, ask
from nlpbook.views.shapes import dot, line, note
from nlpbook.views.wording import fixed, listed, quoted

MAX_GAPS, EVERY_GAP = 150, 14  # with more, only the valleys get a step


def tiling_scene(run: Tiling) -> Scene:
    s, scene = run.similarities, Scene("TextTiling")
    check_size(len(s), MAX_GAPS, "gaps to draw")
    scene.panel("Similarity at each gap", 560, 250)
    if not s:
        scene.step("With fewer than two sentences there is no gap to cut at.")
        return scene
    low, high, few = min(0, *s), max(0.01, *s), len(s) <= EVERY_GAP
    axes = Axes(46, 30, 500, 180, (0.4, len(s) + 0.6), (low, high + 0.2 * (high - low)))
    ticks = {float(g): str(g) for g in range(1, len(s) + 1) if few or g % 10 == 0}
    levels = {value: fixed(value, 2) for value in (low, high)}
    points = [axes.point(g + 1, value) for g, value in enumerate(s)]
    scene.mark(*axes.frame(ticks, levels, "gap, after this sentence", "similarity"), line(*points))
    marks = [scene.mark(dot(*point, 4 if few else 2, "solid")) for point in points]
    for mark, tops in zip(marks, run.tops):
        scene.link(mark, [marks[top] for top in tops])
    scene.step(
        "Each point says how alike the words are on the two sides of a gap."
        + " We shall write its depth above it." * few
    )
    valleys = [g for g in range(1, len(s) - 1) if s[g - 1] > s[g] <= s[g + 1]]
    for g in range(len(s)) if few else valleys:
        here, (left, right), (x, y) = fixed(s[g], 2), run.tops[g], points[g]
        if few:
            above = y - 14 if g not in valleys else y - 26
            scene.put(g, note(x, above, fixed(run.depths[g], 2), "small halo"))
        exact = all(round(s[k], 2) == s[k] for k in (left, g, right))
        scene.step(
            f"Gap {g + 1}{_before(run, g)} has depth ({fixed(s[left], 2)} − {here}) + "
            f"({fixed(s[right], 2)} − {here}) {'=' if exact else '≈'} {fixed(run.depths[g], 2)}.",
            lit={"source": [marks[left], marks[right]], "focus": [marks[g]]},
            overlay=[
                line(points[t], (points[t][0], y), (x, y), style="source") for t in (left, right)
            ],
        )
    for g in run.cuts:
        scene.put(
            ("cut", g), line((points[g][0], points[g][1] + 5), (points[g][0], 210), style="answer")
        )
    deepest = sorted(range(len(s)), key=lambda g: -run.depths[g])[:4]
    cuts = listed((f"gap {g + 1}{_before(run, g)}" for g in run.cuts), 6)
    scene.step(
        f"The depths' mean and spread set the cutoff at {fixed(run.cutoff, 2)}. "
        + (
            f"We cut at {cuts.rstrip(',')}."
            if cuts
            else "No valley is deeper, so the text stays whole."
        ),
        lit={"answer": [marks[g] for g in run.cuts]},
        question=ask(
            "Which of these is the best place to cut?",
            (f"gap {g + 1}" for g in sorted(deepest)),
            f"gap {deepest[0] + 1}",
            f"Gap {deepest[0] + 1} has the greatest depth, {fixed(run.depths[deepest[0]], 2)}.",
        ),
    )
    rows = [[str(g + 1), fixed(s[g], 2), fixed(run.depths[g], 2)] for g in run.cuts]
    scene.still = Table(["cut at gap", "similarity", "depth"], rows)
    return scene


def _before(run: Tiling, gap: int) -> str:
    return f" (before {quoted([*run.sentences[gap + 1][:3], '…'])})" if run.sentences else ""
