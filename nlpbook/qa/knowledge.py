"""A knowledge base of triples, and a small language of queries."""

from collections import defaultdict
from collections.abc import Iterable

from nlpbook.core import Fact, InputError, Tree
from nlpbook.core.checks import as_sentences, check_kind
from nlpbook.core.errors import excerpt

ALIAS = "full_name"
# The types of a relation's subject and object.
SCHEMA = {
    "born_in": ("person", "place"),
    "died_in": ("person", "place"),
    "wrote": ("person", "work"),
    "in_country": ("place", "country"),
}


class KnowledgeBase:
    """A query is a tree, and its value a set of entities.

    `(is Bonn)` is one entity. `(born_in Q)` follows a relation from the members of Q, and
    `(~born_in Q)` follows it backwards. `(and Q R)` intersects, and `(count Q)` counts.
    """

    def __init__(self, facts: Iterable[Fact]) -> None:
        self.links = defaultdict[str, dict[str, set[str]]](dict)
        self.names: dict[str, str] = {}  # from any name, in small letters, to its entity
        self.types: dict[str, str] = {}
        for fact in as_sentences(facts):
            if len(fact) != 3:
                raise InputError(
                    f"A fact has a subject, a relation and an object: {excerpt(fact)}."
                )
            subject, relation, other = fact
            self.names[subject.lower()] = subject
            self.names[other.lower()] = subject if relation == ALIAS else other
            if relation == ALIAS:
                self.types[subject] = "person"
                continue
            self.types.update(zip([subject, other], SCHEMA.get(relation, ())))
            self.links[relation].setdefault(subject, set()).add(other)
            self.links[f"~{relation}"].setdefault(other, set()).add(subject)

    def entity(self, name: str) -> str:
        """Give the entity that has this name, or else the name itself."""
        return self.names.get(name.lower(), name)

    def neighbours(self, entity: str) -> list[str]:
        return sorted({other for table in self.links.values() for other in table.get(entity, ())})

    def ask(self, query: Tree | str) -> set[str]:
        query = Tree.from_string(query) if isinstance(query, str) else query
        check_kind(query, Tree, "a query, such as (born_in (is Mozart))")
        if query.label == "is":
            return {self.entity(" ".join(query.leaves()))}
        if (
            query.label not in ("and", "count", *self.links)
            and query.label.lstrip("~") not in SCHEMA
        ):
            raise InputError(f"There is no relation {excerpt(query.label)}.")
        parts = [self.ask(child) for child in query.children if isinstance(child, Tree)]
        if len(parts) != len(query.children) or (len(parts) != 1 and query.label != "and"):
            raise InputError(f"{excerpt(query.label)} takes one query in brackets, as (is Bonn).")
        if query.label == "and":
            return set.intersection(*parts)
        if query.label == "count":
            return {str(len(parts[0]))}
        table = self.links.get(query.label, {})
        return {other for entity in parts[0] for other in table.get(entity, ())}
