"""Summaries: choosing sentences, editing them, writing new ones, and ROUGE."""

from nlpbook.summarise.abstractive import Abstract, NeuralSummariser
from nlpbook.summarise.editing import coherent_order, compress
from nlpbook.summarise.metrics import rouge, rouge_l, rouge_words
from nlpbook.summarise.pointer import PointerGenerator
from nlpbook.summarise.scoring import (
    Background,
    centrality_scores,
    cosines,
    log_likelihood_ratio,
    nuclearity_scores,
    signature_scores,
    tfidf_scores,
    topic_signature,
)
from nlpbook.summarise.selection import Selection, best_sentences, marginal_relevance

__all__ = [
    "Abstract",
    "Background",
    "NeuralSummariser",
    "PointerGenerator",
    "Selection",
    "best_sentences",
    "centrality_scores",
    "coherent_order",
    "compress",
    "cosines",
    "log_likelihood_ratio",
    "marginal_relevance",
    "nuclearity_scores",
    "rouge",
    "rouge_l",
    "rouge_words",
    "signature_scores",
    "tfidf_scores",
    "topic_signature",
]
