"""What every other package shares: sentences, trees, vocabularies and input checks."""

from nlpbook.core.checkpoint import Checkpoint
from nlpbook.core.document import DiscourseTree, Document, Mention, Span
from nlpbook.core.errors import InputError
from nlpbook.core.records import Fact, Question, Statement, Synset
from nlpbook.core.sentence import Sentence
from nlpbook.core.synset_index import SynsetIndex
from nlpbook.core.tree import Tree
from nlpbook.core.vocabulary import Vocabulary

__all__ = [
    "Checkpoint",
    "DiscourseTree",
    "Document",
    "Fact",
    "InputError",
    "Mention",
    "Question",
    "Sentence",
    "Span",
    "Statement",
    "Synset",
    "SynsetIndex",
    "Tree",
    "Vocabulary",
]
