"""A question on its way through the hybrid answerer."""

from nlpbook.qa import Answering
from nlpbook.views.bars import Bars
from nlpbook.views.chips import chip, flow
from nlpbook.views.scene import Scene, Table, ask
from nlpbook.views.shapes import arrow, centred_box, fitted, note
from nlpbook.views.wording import counted, fixed, listed, quoted

STAGES = ("analyse", "retrieve", "query", "merge", "rank")
WIDTH, PITCH, SHOWN = 520, 104, 6


def answering_scene(run: Answering) -> Scene:
    scene, words = Scene("Answering a question"), run.question.split()
    centres = flow(words, 2, 2, WIDTH)
    y, leaders = centres[-1][1] + 44, list(run.ranked)[:SHOWN]
    bars = Bars(leaders, 0, 1, y + 26)
    scene.panel("The question and the stages", max(WIDTH, bars.width), bars.bottom + 4)
    scene.mark(
        *(shape for place, word in zip(centres, words) for shape in chip(place, word, "bare"))
    )
    stages = {}
    for k, stage in enumerate(STAGES):
        x = PITCH * (k + 0.5)
        scene.mark(*arrow((x - PITCH + 40, y), (x - 42, y)) * bool(k))
        stages[stage] = [scene.mark(centred_box(x, y, 80, 28), note(x, y, stage))]
    scene.step("The question goes through five stages. No candidate is judged until the last.")
    asked, kinds = run.asked, ["person", "place", "country", "work", "thing"]
    focus = f"The focus is {quoted(asked.focus)}" if asked.focus else "There is no question word"
    said = f"{focus}, so the answer should be of the type “{asked.answer_type}”."
    scene.step(
        f"{said} The keywords are {listed(map(quoted, asked.keywords)) or 'none'}.",
        lit={"focus": stages["analyse"]},
        question=ask(
            "What type of answer is wanted?", [*kinds, asked.answer_type], asked.answer_type, said
        ),
    )

    def offered(source: str) -> str:
        return listed(o.string for o in run.offers if o.source == source) or "nothing"

    rows = [[fitted(p, 420), offered(f"passage {k}")] for k, p in enumerate(run.passages, 1)]
    scene.step(
        f"The index gives {counted(len(rows), 'passage')}. Each name in one becomes a candidate, "
        "unless the question has it already.",
        lit={"focus": stages["retrieve"]},
        table=Table(["passage", "offers"], rows) if rows else None,
    )
    parsed = (
        f"The query {run.query} gives {offered('query')}." if run.query else "There is no query."
    )
    scene.step(
        f"{parsed} One link away from the question's names, the base has {offered('neighbour')}.",
        lit={"focus": stages["query"]},
    )
    for row, entity in enumerate(sorted(leaders)):
        scene.put(("name", entity), bars.name(row, entity))
    evidence = [[entity, ", ".join(run.evidence[entity])] for entity in sorted(leaders)]
    scene.step(
        f"Merging names that mean one thing turns {counted(len(run.offers), 'offer')} into "
        f"{counted(len(run.evidence), 'candidate')}, each with all of its evidence.",
        lit={"focus": stages["merge"]},
        table=Table(["candidate", "evidence"], evidence) if evidence else None,
    )
    if not leaders:
        scene.step("There is nothing to rank, and so no answer.", lit={"wrong": stages["rank"]})
        return scene
    marks = {
        entity: scene.put(
            ("bar", entity), *bars.bar(row, run.ranked[entity], fixed(run.ranked[entity], 2))
        )
        for row, entity in enumerate(sorted(leaders))
    }
    said = (
        f"{quoted(run.answer)} is right with probability {fixed(run.ranked[run.answer], 2)}, "
        f"on this evidence: {listed(run.evidence[run.answer], 7)}."
    )
    scene.step(
        f"The classifier weighs each candidate. {said}",
        lit={"focus": stages["rank"], "answer": [marks[run.answer]]},
        question=ask("Which candidate will win?", sorted(leaders), run.answer, said),
    )
    scene.still = Table(
        ["candidate", "probability"], [[e, fixed(run.ranked[e], 2)] for e in leaders]
    )
    return scene
