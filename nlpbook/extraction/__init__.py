"""From text to facts: entities, their links, and the relations between them."""

from nlpbook.extraction.bootstrapping import Bootstrap, bootstrap
from nlpbook.extraction.entities import Entity, EntityTagger, entity_spans, retag, span_scores
from nlpbook.extraction.hearst import IsA, hearst_pairs
from nlpbook.extraction.linking import EntityLinker, Naming, namings
from nlpbook.extraction.open_relations import cluster_phrases, verb_triples
from nlpbook.extraction.paths import Instance, dependency_path, parse_statements, path_instances
from nlpbook.extraction.relations import RelationClassifier, path_features

__all__ = [
    "Bootstrap",
    "Entity",
    "EntityLinker",
    "EntityTagger",
    "Instance",
    "IsA",
    "Naming",
    "RelationClassifier",
    "bootstrap",
    "cluster_phrases",
    "dependency_path",
    "entity_spans",
    "hearst_pairs",
    "namings",
    "parse_statements",
    "path_features",
    "path_instances",
    "retag",
    "span_scores",
    "verb_triples",
]
