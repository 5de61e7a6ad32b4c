"""A model-written text adventure. The player is told neither its room nor its task by name."""

from dataclasses import dataclass, replace
from itertools import product
from random import Random

from nlpbook.core import InputError
from nlpbook.core.checks import check_choice, check_whole
from nlpbook.core.errors import excerpt
from nlpbook.core.randomness import python_rng

MAX_TURNS = 10
SUCCESS, STEP, NONSENSE = 1.0, -0.01, -0.1
VERBS = ("go", "eat", "ring", "light", "read")
OBJECTS = ("up", "down", "in", "out", "bread", "bell", "lamp", "book")
COMMANDS = [f"{verb} {thing}" for verb, thing in product(VERBS, OBJECTS)]
DOORS = {
    "yard": {"go in": "kitchen"},
    "kitchen": {"go out": "yard", "go up": "study"},
    "study": {"go down": "kitchen", "go up": "tower"},
    "tower": {"go down": "study"},
}
# A description is one of three beginnings and one of three endings.
ROOMS = {
    "yard": ("gulls cry|waves crash|wind howls", "around a bell|by the gate|over wet stones"),
    "kitchen": (
        "soup bubbles|a kettle sings|mice scurry",
        "near the bread|by the stove|behind the pans",
    ),
    "study": (
        "a clock ticks|dust settles|papers lie",
        "beside a book|on the desk|among old charts",
    ),
    "tower": (
        "glass gleams|brass shines|mirrors turn",
        "around the lamp|high above the sea|under the roof",
    ),
}
QUESTS = {
    "eat bread": ("kitchen", "hungry|starving"),
    "ring bell": ("yard", "lonely|forlorn"),
    "light lamp": ("tower", "afraid|scared"),
    "read book": ("study", "bored|restless"),
}
FEELINGS = ["you are {} not {}", "you are not {1} but {0}", "you feel {}"]


@dataclass(frozen=True)
class Lighthouse:
    """The `quest` is the command that wins. `seed` settles how things are worded."""

    room: str = "yard"
    quest: str = "read book"
    split: str = "test"
    seed: int = 0
    turns_left: int = MAX_TURNS

    def words(self) -> list[str]:
        """Describe the room and the quest. "test" pairs halves that "train" keeps apart."""
        rng, mood = Random(f"{self.seed} {self.turns_left}"), Random(f"{self.seed}")
        first = rng.randrange(3)
        second = first if self.split == "test" else (first + rng.randint(1, 2)) % 3
        scene = [part.split("|")[k] for part, k in zip(ROOMS[self.room], (first, second))]
        other = mood.choice([quest for quest in QUESTS if quest != self.quest])
        feelings = [mood.choice(QUESTS[quest][1].split("|")) for quest in (self.quest, other)]
        return " ".join([*scene, ".", mood.choice(FEELINGS).format(*feelings)]).split()

    def actions(self) -> list[str]:
        return COMMANDS if self.turns_left else []

    def after(self, command: str) -> tuple["Lighthouse", float]:
        if command not in COMMANDS:
            raise InputError(
                f"The game does not know {excerpt(command)}. Give one of {', '.join(VERBS)}, "
                f"and then one of {', '.join(OBJECTS)}."
            )
        here = command in QUESTS and QUESTS[command][0] == self.room
        if here and command == self.quest:
            return replace(self, turns_left=0), SUCCESS
        room = DOORS[self.room].get(command, self.room)
        reward = STEP if here or room != self.room else NONSENSE
        return replace(self, room=room, turns_left=self.turns_left - 1), reward


def lighthouse_games(split: str = "train", count: int = 64, seed: int = 0) -> list[Lighthouse]:
    """Go through the sixteen pairs of a room and a quest, with new wordings each time."""
    check_choice(split, "split", ("train", "test"))
    check_whole(count, "count", 0, 100_000)
    rng, starts = python_rng(seed), list(product(ROOMS, QUESTS))
    return [Lighthouse(*starts[k % 16], split, rng.getrandbits(32)) for k in range(count)]
