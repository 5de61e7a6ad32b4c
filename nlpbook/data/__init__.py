"""Readers for your own files, and the corpora and pretrained models of the lectures."""

from nlpbook.data.bitexts import load_captions, load_linked_pairs
from nlpbook.data.brackets import read_trees
from nlpbook.data.catalogue import CATALOGUE, Corpus
from nlpbook.data.checkpoints import load_checkpoint
from nlpbook.data.columns import read_columns
from nlpbook.data.conllu import read_conllu
from nlpbook.data.corpora import load_gum, load_gum_paragraphs, load_gum_trees
from nlpbook.data.documents import load_gum_documents
from nlpbook.data.labelled import read_labelled
from nlpbook.data.lives import load_biographies, load_facts, load_quiz, load_statements
from nlpbook.data.news import load_headlines
from nlpbook.data.packaged import load_review_sentences, load_reviews, load_speeches
from nlpbook.data.parallel import read_parallel
from nlpbook.data.stand_ins import samples_used
from nlpbook.data.store import ChecksumError, Unavailable, fetch, is_available
from nlpbook.data.text import read_text
from nlpbook.data.wikipedia import load_entities, load_questions
from nlpbook.data.word_tests import load_analogies, load_word_ratings
from nlpbook.data.wordnet import load_synsets

__all__ = [
    "CATALOGUE",
    "ChecksumError",
    "Corpus",
    "Unavailable",
    "fetch",
    "is_available",
    "load_analogies",
    "load_biographies",
    "load_captions",
    "load_checkpoint",
    "load_entities",
    "load_facts",
    "load_gum",
    "load_gum_documents",
    "load_gum_paragraphs",
    "load_gum_trees",
    "load_headlines",
    "load_linked_pairs",
    "load_questions",
    "load_quiz",
    "load_review_sentences",
    "load_reviews",
    "load_speeches",
    "load_statements",
    "load_synsets",
    "load_word_ratings",
    "read_columns",
    "read_conllu",
    "read_labelled",
    "read_parallel",
    "read_text",
    "read_trees",
    "samples_used",
]
