"""Porter's stemmer, with the rules of his paper of 1980."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from nlpbook.core.checks import check_text


def letter_kinds(stem: str) -> str:
    """Write V for each vowel and C for each consonant. A y after a consonant is a vowel."""
    kinds = ""
    for letter in stem:
        kinds += "V" if letter in "aeiou" or (letter == "y" and kinds[-1:] == "C") else "C"
    return kinds


def measure(stem: str) -> int:
    """Count the places where a consonant follows a vowel: roughly, the syllables."""
    return letter_kinds(stem).count("VC")


def _is_short(stem: str) -> bool:
    return measure(stem) == 1 and letter_kinds(stem).endswith("CVC") and stem[-1] not in "wxy"


def _ends_double(stem: str) -> bool:
    return stem[-2:-1] == stem[-1:] and letter_kinds(stem).endswith("C")


ALWAYS, HAS_VOWEL, ABOVE_0, ABOVE_1 = "", "have a vowel", "have m > 0", "have m > 1"
SHORT, NOT_SHORT = "be one short syllable", "have m > 1, or m = 1 and not be short"
S_OR_T, DOUBLE_L = "have m > 1 and end in s or t", "have m > 1 with an l"
CONDITIONS: dict[str, Callable[[str], bool]] = {  # what the stem must do
    ALWAYS: lambda stem: True,
    HAS_VOWEL: lambda stem: "V" in letter_kinds(stem),
    ABOVE_0: lambda stem: measure(stem) > 0,
    ABOVE_1: lambda stem: measure(stem) > 1,
    SHORT: _is_short,
    NOT_SHORT: lambda stem: measure(stem) > 0 and not _is_short(stem),
    S_OR_T: lambda stem: measure(stem) > 1 and stem[-1] in "st",
    DOUBLE_L: lambda stem: measure(stem + "l") > 1,
}


class Rule(NamedTuple):
    suffix: str
    replacement: str
    condition: str


def _rules(condition: str, changes: str) -> list[Rule]:
    parts = (change.partition(">") for change in changes.split())
    return [Rule(suffix, replacement, condition) for suffix, _, replacement in parts]


STEPS = {
    "1a": _rules(ALWAYS, "sses>ss ies>i ss>ss s"),
    "1b": _rules(ABOVE_0, "eed>ee") + _rules(HAS_VOWEL, "ed ing"),
    "1c": _rules(HAS_VOWEL, "y>i"),
    "2": _rules(
        ABOVE_0,
        """ational>ate tional>tion enci>ence anci>ance izer>ize abli>able alli>al entli>ent eli>e
        ousli>ous ization>ize ation>ate ator>ate alism>al iveness>ive fulness>ful ousness>ous
        aliti>al iviti>ive biliti>ble""",
    ),
    "3": _rules(ABOVE_0, "icate>ic ative alize>al iciti>ic ical>ic ful ness"),
    "4": _rules(
        ABOVE_1, "al ance ence er ic able ible ant ement ment ent ou ism ate iti ous ive ize"
    )
    + _rules(S_OR_T, "ion"),
    "5a": _rules(NOT_SHORT, "e"),
    "5b": _rules(DOUBLE_L, "ll>l"),
}
RESTORE_E = [*_rules(ALWAYS, "at>ate bl>ble iz>ize"), Rule("", "e", SHORT)]


class Stage(NamedTuple):
    """One step. `rule` has the longest suffix that `before` ends in, if any does."""

    name: str
    before: str
    rule: Rule | None
    applies: bool
    after: str


@dataclass(frozen=True, repr=False)
class Stemming:
    """A word's way through Porter's steps."""

    stages: list[Stage]

    @property
    def stem(self) -> str:
        return self.stages[-1].after

    def __repr__(self) -> str:
        return f"Stemming({self.stages[0].before} → {self.stem})"


def apply_step(name: str, word: str, rules: list[Rule]) -> Stage:
    """`rules` come longest suffix first."""
    for rule in rules:
        if word.endswith(rule.suffix):  # if this one fails, no other is tried
            stem = word.removesuffix(rule.suffix)
            applies = CONDITIONS[rule.condition](stem)
            return Stage(name, word, rule, applies, stem + rule.replacement if applies else word)
    return Stage(name, word, None, False, word)


def _repairs(stem: str) -> list[Rule]:
    """After -ed or -ing has gone, hopp becomes hop, and hop (from hoping) becomes hope."""
    if _ends_double(stem) and stem[-1] not in "lsz":
        return [Rule(stem[-2:], stem[-1], ALWAYS)]
    return RESTORE_E


@lru_cache(maxsize=1_000)
def _rules_ending(step: str, letter: str) -> list[Rule]:
    """Most of a step's rules can be passed over on the word's last letter alone."""
    rules = [rule for rule in STEPS[step] if rule.suffix.endswith(letter)]
    return sorted(rules, key=lambda rule: -len(rule.suffix))


def porter_steps(word: str) -> Stemming:
    """Take a word, in small letters, through each step in turn."""
    check_text(word, "one word")
    word, stages = word.lower(), []
    for name in STEPS:
        stage = apply_step(name, word, _rules_ending(name, word[-1:]))
        stages.append(stage)
        if name == "1b" and stage.applies and stage.rule and not stage.rule.replacement:
            stages.append(apply_step("1b, repair", stage.after, _repairs(stage.after)))
        word = stages[-1].after
    return Stemming(stages)


def porter_stem(word: str) -> str:
    """Give a word's stem, by Porter's rules of 1980."""
    return porter_steps(word).stem
