"""Running a reader's function on cases that the lecture has not shown."""

from collections.abc import Callable
from copy import deepcopy
from dataclasses import dataclass
from random import Random
from typing import Any, Literal

from nlpbook.core import InputError
from nlpbook.core.errors import excerpt
from nlpbook.exercises import (
    acting,
    alignment,
    answering,
    bayes,
    classifiers,
    determiners,
    discourse,
    em,
    extraction,
    feature_taggers,
    finite_state,
    grammars,
    graphs,
    higher_order,
    hmms,
    networks,
    neural_ngrams,
    ngrams,
    pcfgs,
    phrases,
    posteriors,
    recurrence,
    refinements,
    senses,
    seq2seq,
    smoothing,
    summaries,
    tokens,
    topics,
    transformers,
    transitions,
    word_vectors,
)
from nlpbook.exercises.comparison import agrees, brief, plain
from nlpbook.exercises.exercise import Exercise
from nlpbook.views.stepper import as_text

CASES = 40
EXERCISES: dict[str, Exercise] = {
    **determiners.EXERCISES,
    **tokens.EXERCISES,
    **finite_state.EXERCISES,
    **classifiers.EXERCISES,
    **ngrams.EXERCISES,
    **smoothing.EXERCISES,
    **em.EXERCISES,
    **topics.EXERCISES,
    **hmms.EXERCISES,
    **posteriors.EXERCISES,
    **feature_taggers.EXERCISES,
    **networks.EXERCISES,
    **neural_ngrams.EXERCISES,
    **recurrence.EXERCISES,
    **word_vectors.EXERCISES,
    **transformers.EXERCISES,
    **grammars.EXERCISES,
    **pcfgs.EXERCISES,
    **refinements.EXERCISES,
    **transitions.EXERCISES,
    **graphs.EXERCISES,
    **higher_order.EXERCISES,
    **bayes.EXERCISES,
    **alignment.EXERCISES,
    **phrases.EXERCISES,
    **seq2seq.EXERCISES,
    **senses.EXERCISES,
    **discourse.EXERCISES,
    **extraction.EXERCISES,
    **answering.EXERCISES,
    **summaries.EXERCISES,
    **acting.EXERCISES,
}
LATEST: dict[str, str] = {}  # the status of each exercise in this kernel, for `nlpbook grade`
_LOOKS = {"passed": ("✓", "#1a8f5a"), "wrong": ("✗", "#d9394f"), "not attempted": ("○", "#888")}


@dataclass(frozen=True, repr=False)
class Verdict:
    """What `check` found. It is true if the function passed."""

    name: str
    status: Literal["passed", "wrong", "not attempted"]
    message: str

    @property
    def passed(self) -> bool:
        return self.status == "passed"

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return f"{_LOOKS[self.status][0]} {self.name}: {self.message}"

    def _repr_html_(self) -> str:
        return (
            '<div class="tex2jax_ignore mathjax_ignore" style="white-space: pre-wrap; '
            f'padding: 0.3em 0.7em; border-left: 4px solid {_LOOKS[self.status][1]}">'
            f"{as_text(repr(self))}</div>"
        )


def check(function: Callable[..., Any], name: str | None = None) -> Verdict:
    """Try `function` on fresh cases, and report the first that it gets wrong.

    The function's name says which exercise it answers, unless `name` does.
    """
    if not callable(function):
        raise InputError(f"check needs your function, not its result: got {excerpt(function)}.")
    name = name or getattr(function, "__name__", "")
    if name not in EXERCISES:
        raise InputError(
            f"No exercise is called {excerpt(name)}. Keep the name that the lecture gave the "
            "function, or pass it as check(function, name=...)."
        )
    verdict = _judge(function, name)
    LATEST[name] = verdict.status
    return verdict


def _judge(function: Callable[..., Any], name: str) -> Verdict:
    exercise, rng = EXERCISES[name], Random(name)
    for number in range(CASES):
        arguments = exercise.case(rng, 1 + number // 5)
        right = plain(exercise.answer(*deepcopy(arguments)))
        case = f"{name}({', '.join(map(brief, arguments))})"
        case = exercise.describe(*arguments) if exercise.describe else case
        try:
            call = (exercise.use, function) if exercise.use else (function,)
            got = plain(call[0](*call[1:], *deepcopy(arguments)))
        except NotImplementedError:
            got = None
        except Exception as error:  # the reader's code may raise anything
            problem = f"{type(error).__name__}: {error}"
            return Verdict(name, "wrong", f"{case}\nraised {problem}\nHint: {exercise.hint}")
        if number == 0 and (got is None or got is ...):
            return Verdict(name, "not attempted", "not attempted yet.")
        if not agrees(got, right, exercise.slack):
            report = f"{case}\ngives {brief(got)}, but should give {brief(right)}."
            return Verdict(name, "wrong", f"{report}\nHint: {_hint(exercise, arguments, got)}")
    return Verdict(name, "passed", f"right on all {CASES} cases.")


def _hint(exercise: Exercise, arguments: tuple[Any, ...], got: Any) -> str:
    for hint, mistake in exercise.mistakes.items():
        if agrees(got, plain(mistake(*deepcopy(arguments))), exercise.slack):
            return hint
    return exercise.hint
