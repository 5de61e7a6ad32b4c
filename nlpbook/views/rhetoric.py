"""A discourse tree, built by shifts and reduces beside its units."""

from nlpbook.core import DiscourseTree
from nlpbook.core.checks import check_size
from nlpbook.discourse import DiscourseParse
from nlpbook.views.scene import Scene, Table, ask
from nlpbook.views.shapes import fitted, line, note, text, text_width
from nlpbook.views.wording import counted, quoted

MAX_UNITS = 16
ROW, TEXT = 34, 290
ROLES = {
    "NS": "the first is the nucleus",
    "SN": "the second is the nucleus",
    "NN": "both are nuclei",
}


def rhetoric_scene(parse: DiscourseParse) -> Scene:
    check_size(len(parse.units), MAX_UNITS, "discourse units to draw")
    nodes, scene = parse.tree.nodes(), Scene("Rhetorical structure")
    reach: dict[DiscourseTree, float] = {}  # how far left of the units each node stands
    for node in nodes:
        below = max((reach[child] for child in node.children), default=-12)
        reach[node] = below + (text_width(node.relation, 12) + 20 if node.children else 12)
    right = reach[parse.tree] + 6
    scene.panel("The tree and its units", right + TEXT, ROW * len(parse.units))
    scene.step("A solid line will lead to a nucleus, and a dashed one to a satellite.")
    ys, marks, height = dict[DiscourseTree, float](), dict[DiscourseTree, int](), 0
    for node in nodes:
        if not node.children:
            ys[node], words = ROW * (node.start + 0.5), " ".join(parse.units[node.start])
            label = fitted(f"{node.start + 1} {words}", TEXT - 8, 12)
            marks[node] = scene.put(node, note(right + 6, ys[node], label, "small start"))
            said = f"SHIFT unit {node.start + 1}, {quoted(parse.units[node.start])}."
        else:
            x, ys[node] = right - reach[node], sum(ys[child] for child in node.children) / 2
            arms = [
                line(
                    (x, ys[node]),
                    (x, ys[c]),
                    (right - reach[c], ys[c]),
                    style="dashed" * (r == "S"),
                )
                for c, r in zip(node.children, node.nuclearity)
            ]
            name = text(x + 5, ys[node], node.relation, "small start")
            marks[node] = scene.put(node, *arms, name, sources=[marks[c] for c in node.children])
            said = (
                f"REDUCE {' and '.join(map(_span, node.children))} by {quoted(node.relation)}: "
                f"{ROLES[node.nuclearity]}."
            )
        action = "REDUCE" if node.children else "SHIFT"
        question = (
            ask("What comes next?", ["SHIFT", "REDUCE"], action, said) if height > 1 else None
        )
        height += -1 if node.children else 1
        scene.step(
            f"{said} The stack holds {counted(height, 'tree')}.",
            lit={"focus": [marks[node]], "source": [marks[child] for child in node.children]},
            question=question,
        )
    head = parse.tree.head()
    scene.step(
        f"Following nuclei from the root leads to unit {head + 1}, {quoted(parse.units[head])}.",
        lit={"answer": [marks[DiscourseTree(head, head + 1)]]},
    )
    rows = [[_span(n), n.relation, ROLES[n.nuclearity]] for n in nodes if n.children]
    scene.still = Table(["span", "relation", "nuclearity"], rows)
    return scene


def _span(node: DiscourseTree) -> str:
    return f"units {node.start + 1}–{node.end}" if node.children else f"unit {node.end}"
