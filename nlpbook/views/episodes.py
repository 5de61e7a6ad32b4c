"""An episode: at each turn, what the learner read and what it thought of each action."""

from nlpbook.core.checks import check_size
from nlpbook.grounding import Episode, Turn
from nlpbook.views.bars import Bars
from nlpbook.views.chips import chip, flow
from nlpbook.views.scene import Scene, Table, ask
from nlpbook.views.shapes import Point, note
from nlpbook.views.wording import counted, fixed, quoted, signed

MAX_TURNS, SHOWN, WIDTH = 60, 5, 520
STYLES = {"action": "focus", "state": "source", "background": "rival"}


def episode_scene(episode: Episode) -> Scene:
    turns, scene, quantity = episode.turns, Scene("An episode"), episode.quantity
    check_size(len(turns), MAX_TURNS, "turns to draw")
    leaders = [_leaders(turn) for turn in turns]
    values = [0.0, 1.0, *(t.values[a] for t, actions in zip(turns, leaders) for a in actions)]
    top = max([20, *(y for turn in turns for _, y in _centres(turn))]) + 52
    longest = max((action for actions in leaders for action in actions), key=len, default="")
    bars = Bars([f"{longest}WW"] * SHOWN, min(values), max(values), top)
    scene.panel("What it reads, and its actions", max(WIDTH, bars.width), bars.bottom + 4)
    heading = note(bars.width - 4, top - 8, quantity, "small muted end")
    total = 0.0
    for number, (turn, actions) in enumerate(zip(turns, leaders), 1):
        spots = list(enumerate(zip(_centres(turn), turn.words)))
        scene.put("words", *(s for _, (centre, word) in spots for s in chip(centre, word)))
        scene.put("labels")
        scene.put("values")
        scene.put("taken")
        scene.step(
            f"Turn {number}. {turn.situation or 'This is all that the player is told.'}"
            + (" What should it do?" if turn.action else " It is your move.")
        )
        if not turn.action:
            break
        labels = [(centre, word, turn.marked[k]) for k, (centre, word) in spots if k in turn.marked]
        scene.put(
            "labels",
            *(
                s
                for centre, word, label in labels
                for s in chip(centre, word, STYLES.get(label, "focus"))
            ),
            *(
                note(x, y + 21, label[0].upper(), "small")
                for (x, y), _, label in labels
                if label in STYLES
            ),
        )
        drawn = {
            a: [bars.name(row, a), *bars.bar(row, turn.values[a], fixed(turn.values[a], 2))]
            for row, a in enumerate(actions)
        }
        taken = scene.put("taken", *drawn.pop(turn.action))
        scene.put("values", heading, *(shape for shapes in drawn.values() for shape in shapes))
        total += turn.reward
        said = f"{quoted(turn.action)} has {quantity} {fixed(turn.values[turn.action], 2)}."
        scene.step(
            f"{said} {_reading(turn)}The reward is {signed(turn.reward)}.",
            lit={"answer": [taken]},
            question=ask("Which action is taken?", sorted(actions), turn.action, said),
        )
    else:
        scene.step(f"It is over after {counted(len(turns), 'turn')}, with {signed(total)} in all.")
    rows = [[turn.action, signed(turn.reward)] for turn in turns if turn.action]
    scene.still = Table(["action", "reward"], rows)
    return scene


def _centres(turn: Turn) -> list[Point]:
    return [(x, 1.4 * y) for x, y in flow(turn.words, 2, 0, WIDTH)]


def _leaders(turn: Turn) -> list[str]:
    """List the best actions, among them the one that was taken."""
    ranked = sorted(turn.values, key=lambda action: -round(turn.values[action], 6))
    kept = set(sorted(ranked, key=lambda action: action != turn.action)[:SHOWN])
    return [action for action in ranked if action in kept]


def _reading(turn: Turn) -> str:
    if used := [turn.words[k] for k, label in turn.marked.items() if label == "used"]:
        return f"It uses up {quoted(used)}. "
    labels = ", ".join(f"{quoted(turn.words[k])} as {label}" for k, label in turn.marked.items())
    return f"In the most relevant sentence it reads {labels}. " if labels else ""
