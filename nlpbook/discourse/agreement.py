"""What a pronoun cannot refer to."""

from typing import NamedTuple

from nlpbook.core import Document, Mention

PRONOUNS = {
    word: group
    for group, words in {
        "he": "he him his himself",
        "she": "she her hers herself",
        "it": "it its itself",
        "they": "they them their theirs themselves",
        "speaker or hearer": "i me my mine myself we us our ours ourselves you your yours yourself",
    }.items()
    for word in words.split()
}
THIRD_PERSON = ("he", "she", "it", "they")
_MALE = "mr mr. sir lord king man boy father son brother husband"
_FEMALE = "mrs mrs. ms ms. lady queen woman girl mother daughter sister wife"
RULES_OUT = dict.fromkeys(_MALE.split(), "she") | dict.fromkeys(_FEMALE.split(), "he")
ARGUMENTS = ("nsubj", "nsubj:pass", "obj", "iobj")


class Profile(NamedTuple):
    """A mention as the resolver sees it. `fits` has the pronouns that agree with it."""

    mention: Mention
    word: str
    tag: str
    role: str
    governor: int
    fits: frozenset[str]

    @property
    def pronoun(self) -> str:
        return PRONOUNS.get(self.word, "") if self.tag.startswith("PRP") else ""


def profile(document: Document, mention: Mention) -> Profile:
    """Read number from the head's tag, gender from a few nouns, and personhood from the kind."""
    s, k = document.sentences[mention.span.sentence], document.head(mention.span)
    word, tag = s.words[k].lower(), s.xpos[k]
    joined = any(s.heads[j] == k + 1 and s.labels[j] == "conj" for j in range(k, mention.span.end))
    if tag.startswith("PRP") and word in PRONOUNS and not joined:
        fits = {PRONOUNS[word]}
    elif joined or tag in ("NNS", "NNPS"):
        fits = {"they", "it"} if tag == "NNPS" else {"they"}
    elif mention.kind == "person":
        fits = {"he", "she", "they"} - {RULES_OUT.get(word)}
    else:
        fits = {"it", "they"} if mention.kind == "organization" else {"it"}
    return Profile(mention, word, tag, s.labels[k], s.heads[k], frozenset(fits))


def same_clause(a: Profile, b: Profile) -> bool:
    """Tell whether both are arguments of one verb."""
    together = (a.mention.span.sentence, a.governor) == (b.mention.span.sentence, b.governor)
    return together and a.role in ARGUMENTS and b.role in ARGUMENTS


def allowed(pronoun: Profile, candidate: Profile) -> bool:
    """They must agree, and in one clause only a reflexive will do: "Tom hurt him" is not Tom."""
    reflexive = pronoun.word.endswith(("self", "selves"))
    return pronoun.pronoun in candidate.fits and (reflexive or not same_clause(pronoun, candidate))
