"""From a question to a query, by a grammar in which every rule has a meaning."""

from collections.abc import Iterator, Mapping

from nlpbook.constituency import Grammar, cyk
from nlpbook.core import Tree
from nlpbook.core.checks import check_kind, check_size
from nlpbook.qa.knowledge import KnowledgeBase
from nlpbook.text import lowercase_words

MAX_WORDS = 40
# A meaning lists operators, outermost first, to wrap around the meanings of the rule's phrases.
RULES = {
    "Question -> where was Person born": "born_in",
    "Question -> where did Person die": "died_in",
    "Question -> in which town was Person born": "born_in",
    "Question -> in which town did Person die": "died_in",
    "Question -> in which country was Person born": "in_country born_in",
    "Question -> in which country did Person die": "in_country died_in",
    "Question -> what did Person write": "wrote",
    "Question -> who is Person": "",
    "Question -> which town is Town": "",
    "Question -> who Deed": "",
    "Question -> how many people Deed": "count",
    "Deed -> wrote Work": "~wrote",
    "Deed -> was born in Town": "~born_in",
    "Deed -> were born in Town": "~born_in",
    "Deed -> died in Town": "~died_in",
    "Deed -> Deed and Deed": "and",
    "Person -> the author of Work": "~wrote",
    "Person -> the person who Deed": "",
    "Town -> the birthplace of Person": "born_in",
    "Town -> <country>": "~in_country",
    "Town -> <place>": "",
    "Person -> <person>": "",
    "Work -> <work>": "",
}


def find_names(question: str, base: KnowledgeBase) -> tuple[list[str], list[str]]:
    """Replace each longest name by its type, such as <person>. Give the words and the entities."""
    words = lowercase_words(question)
    check_size(len(words), MAX_WORDS, "words in a question")
    known = {tuple(lowercase_words(name)): entity for name, entity in base.names.items()}
    masked, entities = [], []
    while words:
        size = next((n for n in range(len(words), 0, -1) if tuple(words[:n]) in known), 0)
        if size:
            entities.append(known[tuple(words[:size])])
        masked.append(f"<{base.types.get(entities[-1], 'name')}>" if size else words[0])
        words = words[size or 1 :]
    return masked, entities


class SemanticParser:
    """In `rules`, a symbol with a capital is a phrase, and any other is a word."""

    def __init__(self, base: KnowledgeBase, rules: Mapping[str, str] = RULES) -> None:
        check_kind(base, KnowledgeBase, "a KnowledgeBase")
        self.base, self.meanings = base, {tuple(r.split()): m.split() for r, m in rules.items()}
        lines = (
            " ".join(s if s[0].isupper() or s == "->" else f"'{s}'" for s in rule)
            for rule in self.meanings
        )
        self.grammar = Grammar.from_string("\n".join(lines))

    def parse(self, question: str) -> Tree | None:
        """Give the query, or None if the grammar does not cover the question."""
        words, entities = find_names(question, self.base)
        tree = cyk(self.grammar, words).best if words else None
        return self.meaning(tree, iter(entities)) if tree else None

    def meaning(self, tree: Tree, entities: Iterator[str]) -> Tree:
        """The meaning of a phrase is its rule's meaning, applied to the meanings of its parts."""
        parts = [
            self.meaning(child, entities)
            if isinstance(child, Tree)
            else Tree("is", [next(entities)])
            for child in tree.children
            if isinstance(child, Tree) or child.startswith("<")
        ]
        symbols = (child.label if isinstance(child, Tree) else child for child in tree.children)
        for operator in reversed(self.meanings[tree.label, "->", *symbols]):
            parts = [Tree(operator, parts)]
        return parts[0]
