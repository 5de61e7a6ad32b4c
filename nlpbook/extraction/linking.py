"""Entity linking: from a name in its context to the title of a page."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple, Self

from nlpbook.classify import BagOfWords
from nlpbook.core import Document, InputError
from nlpbook.core.checks import as_list, check_fitted, check_kind, check_not_negative
from nlpbook.core.document import as_documents
from nlpbook.text import content_stems


class Naming(NamedTuple):
    """A name in its context, with the title of its page if that is known."""

    name: str
    context: Sequence[str]
    link: str = ""


def namings(documents: Sequence[Document]) -> list[Naming]:
    """List the linked mentions whose head is a proper noun, each with the sentences around it.

    The name is the run of proper nouns that holds the head.
    """
    found = []
    for d in as_documents(documents):
        for m in d.mentions:
            n, start, end = m.span
            s, head = d.sentences[n], d.head(m.span)
            others = [k for k in range(start, end) if not s.xpos[k].startswith("NNP")]
            if m.link and head not in others:
                start = max((k + 1 for k in others if k < head), default=start)
                end = min((k for k in others if k > head), default=end)
                context = [w for near in d.sentences[max(0, n - 1) : n + 2] for w in near.words]
                found.append(
                    Naming(" ".join(s.words[start:end]), context, m.link.replace("_", " "))
                )
    return found


def _as_namings(examples: Sequence[Naming]) -> list[Naming]:
    examples = as_list(examples, "Namings")
    for example in examples:
        check_kind(example, Naming, "a list of Namings")
    return examples


class EntityLinker:
    """Score a page by log P(page | name) + `weight` × the cosine of its contexts with this one.

    A name that training never met is taken to be its own page's title.
    """

    def __init__(self, weight: float = 20.0) -> None:
        self.weight = weight

    def fit(self, examples: Sequence[Naming]) -> Self:
        check_not_negative(self.weight, "weight")
        pages, contexts = defaultdict[str, Counter[str]](Counter), defaultdict[str, list[str]](list)
        for name, context, link in _as_namings(examples):
            pages[name][link] += 1
            contexts[link] += content_stems(context)
        if not any(contexts.values()):
            raise InputError("There is no name with a context to learn from.")
        self.pages_, self.rows_ = dict(pages), {link: k for k, link in enumerate(contexts)}
        self.columns_ = BagOfWords("tfidf")
        self.profiles_ = self.columns_.fit_transform(list(contexts.values()))
        return self

    def scores(self, name: str, context: Sequence[str]) -> dict[str, float]:
        check_fitted(self, "pages_")
        counts = self.pages_.get(name, Counter())
        here = self.columns_.transform([content_stems(context)])
        cosines = (self.profiles_[[self.rows_[page] for page in counts]] @ here.T).toarray()
        return {
            page: round(math.log(count / counts.total()) + self.weight * float(cosine), 9)
            for (page, count), cosine in zip(counts.items(), cosines.ravel())
        }

    def predict(self, examples: Sequence[Naming]) -> list[str]:
        check_fitted(self, "pages_")
        scored = ((name, self.scores(name, context)) for name, context, _ in _as_namings(examples))
        return [max(scores, key=scores.__getitem__, default=name) for name, scores in scored]
