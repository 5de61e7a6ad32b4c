"""Classifying relations by their paths, from labelled sentences or from a knowledge base."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Self

from nlpbook.classify import FeatureClassifier
from nlpbook.core import Fact
from nlpbook.core.checks import check_fitted
from nlpbook.extraction.paths import Instance, as_instances

NONE = "none"


def path_features(path: str) -> list[str]:
    """The whole path is precise but rare. Its steps are vague, and recur in other wordings."""
    steps = path.split()
    return [path, *steps, *map(" ".join, pairwise(steps))]


class RelationClassifier:
    """Logistic regression on the pieces of a dependency path."""

    def __init__(self, l2: float = 1.0) -> None:
        self.l2 = l2

    def fit(self, instances: Sequence[Instance]) -> Self:
        """Supervised: every sentence has a label."""
        instances = as_instances(instances)
        examples = [path_features(instance.path) for instance in instances]
        self.model_ = FeatureClassifier(self.l2).fit(examples, [i.relation for i in instances])
        return self

    def fit_distantly(self, instances: Sequence[Instance], facts: Iterable[Fact]) -> Self:
        """Pool all the sentences about a pair, and label the pool with what the facts say of it."""
        known, pools = defaultdict(list), defaultdict[tuple[str, str], list[str]](list)
        for subject, relation, other in facts:
            known[subject, other].append(relation)
        for pair, path, _ in as_instances(instances):
            pools[pair] += path_features(path)
        labelled = [(pair, relation) for pair in pools for relation in known[pair] or [NONE]]
        self.model_ = FeatureClassifier(self.l2).fit(
            [pools[pair] for pair, _ in labelled], [relation for _, relation in labelled]
        )
        return self

    def predict(self, instances: Sequence[Instance]) -> list[str]:
        check_fitted(self, "model_")
        return self.model_.predict([path_features(i.path) for i in as_instances(instances)])
