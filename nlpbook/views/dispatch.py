"""Choosing the view for a result."""

import inspect
from collections.abc import Callable
from typing import Any

from nlpbook.automata import Reading, Search, Transducer
from nlpbook.classify import Descent, Evidence, Perceptron
from nlpbook.constituency import (
    Chart,
    HeadedTree,
    InsideOutside,
    LeftmostDerivation,
    Pruning,
    ShiftReduceRun,
)
from nlpbook.core import InputError, Sentence, Tree
from nlpbook.core.errors import excerpt
from nlpbook.dependency import Climb, Derivation, SpanningTree
from nlpbook.discourse import Centering, DiscourseParse, Tiling
from nlpbook.extraction import Bootstrap
from nlpbook.grounding import Episode
from nlpbook.latent import LDA, CoinRun, GibbsSegmenter, IntrusionGame, Seating
from nlpbook.lm import BackoffChain, Generation, MassShift
from nlpbook.neural import (
    Attending,
    Backpropagation,
    Heads,
    NeuralNgramModel,
    Prediction,
    Unrolling,
    Untangling,
)
from nlpbook.qa import Answering
from nlpbook.semantics import Ascent, HuffmanWalk, SkipGramUpdate
from nlpbook.sequence import BaumWelchRun, Lattice, PerceptronUpdate, Posteriors
from nlpbook.summarise import Abstract, Selection
from nlpbook.text import BPE, EditTable, Stemming
from nlpbook.translation import IBM1, Alignments, Decoding, Extraction, Translation
from nlpbook.views.answering import answering_scene
from nlpbook.views.arborescence import arborescence_scene
from nlpbook.views.ascent import ascent_scene
from nlpbook.views.attention import attention_scene, heads_scene
from nlpbook.views.automata import machine_scene, reading_scene, search_scene
from nlpbook.views.backoff import backoff_scene
from nlpbook.views.backtracking import backtracking_scene
from nlpbook.views.baum_welch import baum_welch_scene
from nlpbook.views.bootstrapping import bootstrap_scene
from nlpbook.views.boundary import boundary_scene
from nlpbook.views.bpe import bpe_scene
from nlpbook.views.centering import centering_scene
from nlpbook.views.chart import chart_scene
from nlpbook.views.climbing import climbing_scene
from nlpbook.views.coins import coins_scene
from nlpbook.views.decoding import stacks_scene, translation_scene
from nlpbook.views.dependency_tree import sentence_scene
from nlpbook.views.derivation import derivation_scene, tree_scene
from nlpbook.views.edit_table import edit_scene
from nlpbook.views.episodes import episode_scene
from nlpbook.views.evidence import evidence_scene
from nlpbook.views.generation import generation_scene
from nlpbook.views.graph import graph_scene
from nlpbook.views.heads import rising_scene
from nlpbook.views.huffman import huffman_scene
from nlpbook.views.inside_outside import inside_outside_scene
from nlpbook.views.intrusion import intrusion_scene
from nlpbook.views.lattice import lattice_scene
from nlpbook.views.link_grid import alignments_scene, extraction_scene
from nlpbook.views.mass import mass_scene
from nlpbook.views.path_update import update_scene
from nlpbook.views.perceptron import perceptron_scene
from nlpbook.views.posteriors import posteriors_scene
from nlpbook.views.prediction import embeddings_scene, prediction_scene
from nlpbook.views.pruning import pruning_scene
from nlpbook.views.restaurant import restaurant_scene
from nlpbook.views.rhetoric import rhetoric_scene
from nlpbook.views.scene import Scene
from nlpbook.views.segmentation import segmentation_scene
from nlpbook.views.skipgram import skipgram_scene
from nlpbook.views.stemming import stemming_scene
from nlpbook.views.stepper import Stepper
from nlpbook.views.summaries import abstract_scene, selection_scene
from nlpbook.views.tiling import tiling_scene
from nlpbook.views.topics import topics_scene
from nlpbook.views.transitions import transitions_scene
from nlpbook.views.unrolling import unrolling_scene
from nlpbook.views.untangling import untangling_scene
from nlpbook.views.word_alignment import ibm_scene

VIEWS: dict[type, Callable[..., Scene]] = {
    Abstract: abstract_scene,
    Alignments: alignments_scene,
    Answering: answering_scene,
    Ascent: ascent_scene,
    Attending: attention_scene,
    BackoffChain: backoff_scene,
    Backpropagation: graph_scene,
    BaumWelchRun: baum_welch_scene,
    Bootstrap: bootstrap_scene,
    BPE: bpe_scene,
    Centering: centering_scene,
    Chart: chart_scene,
    Climb: climbing_scene,
    CoinRun: coins_scene,
    Decoding: stacks_scene,
    Derivation: transitions_scene,
    Descent: boundary_scene,
    DiscourseParse: rhetoric_scene,
    EditTable: edit_scene,
    Episode: episode_scene,
    Evidence: evidence_scene,
    Extraction: extraction_scene,
    Generation: generation_scene,
    GibbsSegmenter: segmentation_scene,
    HeadedTree: rising_scene,
    Heads: heads_scene,
    HuffmanWalk: huffman_scene,
    IBM1: ibm_scene,
    InsideOutside: inside_outside_scene,
    IntrusionGame: intrusion_scene,
    Lattice: lattice_scene,
    LDA: topics_scene,
    LeftmostDerivation: derivation_scene,
    MassShift: mass_scene,
    NeuralNgramModel: embeddings_scene,
    Perceptron: perceptron_scene,
    PerceptronUpdate: update_scene,
    Posteriors: posteriors_scene,
    Prediction: prediction_scene,
    Pruning: pruning_scene,
    Reading: reading_scene,
    Search: search_scene,
    Seating: restaurant_scene,
    Selection: selection_scene,
    Sentence: sentence_scene,
    ShiftReduceRun: backtracking_scene,
    SkipGramUpdate: skipgram_scene,
    SpanningTree: arborescence_scene,
    Stemming: stemming_scene,
    Tiling: tiling_scene,
    Transducer: machine_scene,
    Translation: translation_scene,
    Tree: tree_scene,
    Unrolling: unrolling_scene,
    Untangling: untangling_scene,
}


def show(result: Any, **options: Any) -> Stepper:
    """Draw the working of an algorithm, step by step. The picture needs no kernel.

    `options` go to the view: `values="count"` for a chart, `drive=True` for a derivation.
    """
    if isinstance(result, Stepper) and not options:
        return result
    if isinstance(result, Scene) and not options:
        return Stepper({result.title: result})
    view = next((VIEWS[kind] for kind in type(result).__mro__ if kind in VIEWS), None)
    if view is None:
        raise InputError(
            f"There is no picture for {excerpt(result)}. Pass the whole result of an algorithm, "
            "as in show(viterbi(hmm, words))."
        )
    known = list(inspect.signature(view).parameters)[1:]
    if strangers := [name for name in options if name not in known]:
        raise InputError(
            f"The picture of a {type(result).__name__} has no option {strangers[0]!r}. "
            f"Its options: {', '.join(known) or 'none'}."
        )
    return show(view(result, **options))
