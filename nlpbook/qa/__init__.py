"""Answering questions, from text and from a knowledge base."""

from nlpbook.qa.extraction import extract_answer
from nlpbook.qa.hybrid import Answering, HybridAnswerer
from nlpbook.qa.index import Hit, InvertedIndex, terms
from nlpbook.qa.knowledge import KnowledgeBase
from nlpbook.qa.metrics import AnswerScores, answer_scores
from nlpbook.qa.questions import Analysis, analyse
from nlpbook.qa.reader import SpanReader, best_span
from nlpbook.qa.semantic_parser import RULES, SemanticParser

__all__ = [
    "RULES",
    "Analysis",
    "AnswerScores",
    "Answering",
    "Hit",
    "HybridAnswerer",
    "InvertedIndex",
    "KnowledgeBase",
    "SemanticParser",
    "SpanReader",
    "analyse",
    "answer_scores",
    "best_span",
    "extract_answer",
    "terms",
]
