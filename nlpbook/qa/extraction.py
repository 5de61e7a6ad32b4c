"""Finding an answer in a passage by rule: a phrase of the right type, near the question's words."""

import regex

from nlpbook.core.checks import check_size, check_text
from nlpbook.qa.index import terms
from nlpbook.qa.questions import Analysis, analyse
from nlpbook.text import STOP_WORDS, split_sentences

MAX_CHARACTERS = 100_000
_MONTH = "January|February|March|April|May|June|July|August|September|October|November|December"
_SPELLED = "one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|twenty|hundred"
_CAPITALISED = r"\p{Lu}[\w-]*"
NAME = regex.compile(rf"\b{_CAPITALISED}(?: (?:(?:of|de|van|von) )?{_CAPITALISED})*")
SHAPES = {
    "date": regex.compile(rf"\b(?:(?:\d\d? )?(?:{_MONTH})(?: \d\d?,)? )?[12]\d{{3}}s?\b"),
    "number": regex.compile(rf"\$?\b(?:\d+(?:[.,]\d+)*|{_SPELLED})\b(?:%| [mb]illion)?"),
    # Up to three words that are not stop words.
    "thing": regex.compile(rf"(?i)(?:\b(?!(?:{'|'.join(sorted(STOP_WORDS))})\b)\w[\w-]* ?){{1,3}}"),
}


def candidates(asked: Analysis, sentence: str, shape: regex.Pattern) -> dict[str, float]:
    """Score each phrase: every keyword in the sentence adds 1, and up to 1 more for being near."""
    wanted = set(asked.keywords)
    places = [
        (word.start(), term)
        for word in regex.finditer(r"\w+", sentence)
        for term in wanted.intersection(terms(word[0]))
    ]
    found: dict[str, float] = {}
    for match in shape.finditer(sentence):
        if set(terms(match[0])) <= wanted:  # it only repeats the question
            continue
        nearness: dict[str, float] = {}
        for place, term in places:
            gap = max(match.start() - place, place - match.end())
            near = 1 / (1 + gap / 20) if gap >= 0 else 0  # in characters
            nearness[term] = max(nearness.get(term, 0), near)
        found.setdefault(match[0].strip(), round(len(nearness) + sum(nearness.values()), 9))
    return found


def extract_answer(question: str, passage: str, typed: bool = True) -> str:
    """Give the best phrase of the type that is asked for, or failing that of any type."""
    asked = analyse(question)
    check_text(passage, "a passage")
    check_size(len(passage), MAX_CHARACTERS, "characters")
    sentences = split_sentences(passage)
    for shape in [SHAPES.get(asked.answer_type, NAME)] * typed + [SHAPES["thing"]]:
        found = [pair for s in sentences for pair in candidates(asked, s, shape).items()]
        if found:
            return max(found, key=lambda pair: pair[1])[0]
    return ""
