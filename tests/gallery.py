"""Every view, on ordinary and on awkward input."""

from dataclasses import replace
from functools import cache, reduce

import numpy as np

from nlpbook import (
    automata,
    classify,
    constituency,
    dependency,
    discourse,
    extraction,
    grounding,
    latent,
    lm,
    neural,
    semantics,
    sequence,
    summarise,
    text,
    translation,
)
from nlpbook.constituency import Grammar, Rule, Tree, Word, cyk, leftmost_derivation, shift_reduce
from nlpbook.core import DiscourseTree, Sentence, Synset
from nlpbook.data import read_conllu, read_trees
from nlpbook.data.corpora import SAMPLES
from nlpbook.dependency import TransitionParser, oracle
from nlpbook.latent import em_coins, gradient_coins
from nlpbook.sequence import HMM, HMMTagger, forward, viterbi
from nlpbook.views import show
from tests.examples import FLIGHT, JANET, JANET_HMM, TELESCOPE, TELESCOPE_GRAMMAR, TOSSES, answerer

MARKUP = ["<s>", "</script>", "$x$", "<b>&amp;'\"", "\\(y\\)", "<!--"]
WIDE = ["Donaudampfschifffahrtsgesellschaftskapitän", "WWWMMM", "自然言語処理", "i", "καλημέρα"]


def _evidence(model, documents, labels, words):
    bag = classify.BagOfWords()
    return classify.weigh_evidence(model.fit(bag.fit_transform(documents), labels), bag, words)


def _words_and_counts(train):
    sentences = [s.words for s in train]
    trigram, sides = lm.NgramModel().fit(sentences), [["short", "long"][len(s) > 6] for s in train]
    points, labels = [[0, 1], [1, 3], [2, 1], [3, 0], [1, 1], [1, 1]], list("aabbab")
    weighted = [(0, "a", 1, 1), (0, "b", 2, 4), (1, "c", 2, 1.5), (2, "d", 0, 1), (2, "e", 3, 2)]
    results = {
        "perceptron": classify.Perceptron(3).fit(
            [["a", "b"], ["b"], ["a", "c"], ["b"]], [0, 1, 1, 0]
        ),
        "bpe": text.BPE(9).fit(["low low lower newest newest widest aaaa"]),
        "bpe, many words": text.BPE(300).fit([s.text for s in train]),
        "bpe, nothing": text.BPE().fit([""]),
        "bpe, awkward": text.BPE(20).fit([" ".join(MARKUP + WIDE) + "\n\t"]),
        "porter": text.porter_steps("generalizations"),
        "porter, repair": text.porter_steps("hopping"),
        "porter, nothing": text.porter_steps(""),
        "porter, wide": text.porter_steps(WIDE[0]),
        "edits": text.edit_distance("intention", "execution", 2),
        "edits, empty": text.edit_distance("", "ab"),
        "edits, long": text.edit_distance("a bc" * 6, "abd" * 8, 0.75),
        "machine": automata.from_regex("(a|bc)*[a-z]?x+"),
        "empty machine": automata.intersect(*map(automata.from_regex, "ab")),
        "transducer": automata.replace({"x^s": "xes"}, "a"),
        "reading": automata.read(automata.from_regex("[ab]*ab"), "abaab"),
        "reading dies": automata.read(automata.from_regex("ba+!"), "bab!"),
        "search": automata.shortest_path(automata.Automaton(weighted, [3])),
        "search fails": automata.shortest_path(automata.Automaton(weighted, [9])),
        "evidence": _evidence(classify.NaiveBayes(), sentences, sides, [*sentences[0], "new"]),
        "evidence, long": _evidence(
            classify.LogisticRegression(), sentences, sides, [w for s in sentences for w in s]
        ),
        "boundary": classify.descend(points, labels, rate=0.2, steps=200),
        "boundary, one place": classify.descend([[1, 1]] * 2, WIDE[:2], steps=0),
        "generation": lm.generate(trigram, seed=3),
        "generation, long": lm.generate(
            lm.NgramModel(1, end_marker=False).fit(sentences), max_words=40
        ),
    }
    for smoothing in (lm.MLE(), lm.AddAlpha(), lm.Katz(), lm.Interpolation(), lm.KneserNey()):
        model, name = trigram.with_smoothing(smoothing), type(smoothing).__name__
        for context in (["The"], ["never", "the"]):
            results[f"chain, {name}, {context[0]}"] = lm.backoff_chain(model, "dog", context)
            results[f"mass, {name}, {context[0]}"] = lm.mass_shift(model, context)
    awkward = lm.NgramModel(4).fit([MARKUP + WIDE])
    results["chain, awkward"] = lm.backoff_chain(awkward, WIDE[0], [WIDE[0], *MARKUP[1:3]])
    results["mass, awkward"] = lm.mass_shift(awkward, MARKUP)
    return results


def _hidden_structure(train, hmm):
    words, tags = [s.words for s in train], [s.xpos for s in train]
    perceptron = sequence.PerceptronTagger(epochs=1).fit(words[:9], tags[:9])
    crf = sequence.CRFTagger().fit([["a", "b"], ["b", "a", "a"]], [["X", "Y"], ["Y", "X", "Y"]])
    toy = [list("abc"), list("abbc"), list("ac")]
    planted = latent.plant_topics([list("abcde"), list("fghij")], 12, 8)
    aligner = sequence.ForcedAligner({"the": ["dh ax", "dh iy"]}).fit([["the"]], [list("11222")])
    return {
        "posteriors": sequence.forward_backward(JANET_HMM, JANET),
        "posteriors, many tags": sequence.forward_backward(hmm, words[0]),
        "posteriors, crf": sequence.forward_backward(crf.chain_, list("aba")),
        "viterbi, crf": viterbi(crf.chain_, list("abz")),
        "forward, crf": forward(crf.chain_, list("abz")),
        "viterbi, memm": viterbi(sequence.MEMMTagger().fit(words, tags).chain_, words[0]),
        "alignment": aligner.lattice(["the"], list("1222")),
        "update": perceptron.try_update(words[0][::-1], tags[0][::-1]),
        "update, nothing wrong": perceptron.try_update(words[0], perceptron.predict(words[:1])[0]),
        "baum-welch": sequence.baum_welch(sequence.initial_hmm(2, toy, noise=0.5), toy, 40),
        "baum-welch, uniform": sequence.baum_welch(sequence.initial_hmm(2, toy, noise=0), toy, 3),
        "viterbi em": sequence.baum_welch(sequence.initial_hmm(4, toy), toy, 2, hard=True),
        "topics": latent.LDA(2, 40).fit(
            [s.split() for s in ["river bank water", "bank loan money", ""]]
        ),
        "intruders": latent.word_intrusion(latent.LDA(2).fit(planted)),
        "restaurant": latent.seat_customers(40, 2),
        "restaurant, labelled": latent.seat_customers(12, 9, MARKUP + WIDE),
        "restaurant, empty": latent.seat_customers(0),
        "boundaries": latent.GibbsSegmenter(60).fit(["thedog", "thecat", "adog", "", "acat"]),
        "boundaries, awkward": latent.GibbsSegmenter(2).fit(MARKUP + WIDE),
    }


def _networks(words):
    """Draw the neural lectures' steppers for a corpus of `words`."""
    corpus, rng = [words, words[::-1], words[:2]] * 3, np.random.default_rng(0)
    trigram = neural.NeuralNgramModel(size=2, epochs=30).fit(corpus)
    lstm = neural.RecurrentModel("lstm", epochs=20).fit(corpus).unroll([*words, words[0]])
    names = (words * 2)[:6]
    flat, tree = (
        semantics.SkipGram(2, output=output, negatives=4).fit(corpus)
        for output in ("negative", "hierarchical")
    )
    return {
        "prediction": show(trigram.prediction(words[:1])),
        "embeddings": show(trigram, words=words),
        "unrolled": show(lstm),
        "gates": show(lstm, gates=True),
        "skip-gram": show(replace(semantics.skipgram_update(flat, *words[:2]), words=names)),
        "huffman": show(semantics.huffman_walk(tree, *words[:2])),
        "attention": show(neural.attend(words, *rng.integers(-2, 3, (3, len(words), 2)), True)),
        "heads": show(neural.TransformerModel().fit(corpus).attention(words), token=words[1]),
    }


def _neural(train):
    sentences, corners = [s.words for s in train], [[0, 0], [0, 1], [1, 0], [1, 1]]
    trigram, values = neural.NeuralNgramModel().fit(sentences), {"w": 2, "x": 3, "b": -1}
    tree = semantics.SkipGram(output="hierarchical").fit(sentences)
    return {
        "graph": neural.differentiate("(w * x + b - 1) ** 2", values),
        "graph, reuse": neural.differentiate("x * x + tanh(w * x) / exp(-b) - relu(b) * w", values),
        "graph, one node": neural.differentiate("w", values),
        "xor": neural.untangle(corners, [0, 1, 1, 0]),
        "xor, no steps": neural.untangle(corners * 3, WIDE[:2] * 6, "relu", steps=0),
        "prediction, wide": trigram.prediction(["never", "the"]),
        "embeddings, projected": trigram,
        "unrolled rnn": neural.RecurrentModel().fit(sentences).unroll(sentences[0]),
        "unrolled, one word": neural.RecurrentModel(hidden=1).fit(sentences).unroll(["new"]),
        "huffman, folded": semantics.huffman_walk(tree, "the", "dog"),
    }


def _structures(words):
    """Draw the steppers of lectures 18 to 26 for a sentence of `words`."""
    tags = [Tree(f"T{k % 2}", [word]) for k, word in enumerate(words)]
    tree = Tree("S", [Tree("NP", tags[:2]), Tree("VP", [tags[2], Tree("NP", tags[3:])])])
    both = constituency.inside_outside(Grammar.from_trees([tree, Tree("S", tags)]), words)
    pairs = [(words, words), *(([word], [word]) for word in words)]
    translated = translation.NeuralTranslator(min_count=1, epochs=40).fit(pairs).translate(words)
    scores = np.random.default_rng(1).integers(-9, 30, [len(words) + 1] * 2)
    return {
        "outside": show(both),
        "best and sum": show(both, outside=False),
        "rising": show(constituency.find_heads(tree)),
        "pruning": show(constituency.PCFGParser().fit([tree]).pruning(words)),
        "ibm 1": show(translation.IBM1(30).fit([(words, words[::-1]), (words[:1], words[-1:])])),
        "ibm 2": show(translation.IBM2(2, hard=True, diagonal=4).fit([(words, words), ([], [])])),
        "links": show(translation.Alignments(words, words, {"one": {(0, 1)}, "two": {(2, 2)}})),
        "boxes": show(translation.extract_phrases(words, words, {(0, 0), (1, 2), (2, 1), (4, 4)})),
        "stacks": show(translation.PhraseTranslator().fit(pairs).translate(words)),
        "beam": show(translated),
        "attended": show(translated, attention=True),
        "spanning": show(dependency.chu_liu_edmonds(scores), words=words),
        "climbing": show(dependency.hill_climb(scores), words=words),
    }


def _deeper_parsing(train, cycle):
    trees, rng = read_trees(SAMPLES / "gum-train.ptb"), np.random.default_rng(0)
    return {
        "outside, telescope": constituency.inside_outside(TELESCOPE_GRAMMAR, TELESCOPE),
        "outside, unary cycle": constituency.inside_outside(cycle, list("aaa")),
        "rising, treebank": constituency.find_heads(trees[3]),
        "rising, one word": constituency.find_heads(Tree("NN", ["a"])),
        "pruning, treebank": constituency.PCFGParser().fit(trees).pruning(train[3].words),
        "spanning, two roots": dependency.chu_liu_edmonds([[0, 10, 9], [0, 0, 1], [0, 1, 0]]),
        "spanning, one word": dependency.chu_liu_edmonds([[0, 1], [0, 0]]),
        "spanning, large": dependency.chu_liu_edmonds(rng.integers(-99, 99, (13, 13))),
        "climbing, large": dependency.hill_climb(rng.integers(-99, 99, (15, 15))),
        "climbing, one word": dependency.hill_climb([[0, 1], [0, 0]]),
        "neural parser": dependency.NeuralParser().fit(train).parse(train[0]),
    }


def _applications(words):
    """Draw the steppers of lectures 27 to 32 for a text of `words`."""
    links = [{}, *({"hypernym": [words[min(k - 1, len(words) - 3)]]} for k in range(1, len(words)))]
    senses = [Synset(word, [word], word, links=above) for word, above in zip(words, links)]
    tree = reduce(
        lambda left, k: left.join(DiscourseTree(k, k + 1), "NS", words[k]),
        range(1, len(words)),
        DiscourseTree(0, 1),
    )
    pairs = list(zip(words, words[::-1]))
    paths = [extraction.Instance(pair, path) for pair in pairs for path in words[:2]]
    turn = grounding.Turn(words, dict(zip(words, range(-2, 9))), words[0], 1, {0: "state"})
    copier = summarise.NeuralSummariser(min_count=1, epochs=30).fit([(words, words[:3])])
    return {
        "ascent": show(semantics.ascend(semantics.WordNet(senses), *senses[-2:])),
        "centres": show(discourse.centering([words, words[::-1], [], words[:2], words[1:]])),
        "rhetoric": show(discourse.DiscourseParse([[w] * 9 for w in words], tree)),
        "bootstrap": show(extraction.bootstrap(paths, pairs[:1]), truth=pairs[:2]),
        "answering": show(answerer().ask(" ".join([*words, "Mozart"]))),
        "selection": show(summarise.marginal_relevance([[word] * 20 for word in words])),
        "abstract": show(copier.summarise(words)),
        "episode": show(grounding.Episode("Q", [turn, turn])),
    }


def _meaning_and_action():
    wordnet = semantics.WordNet(Synset(w, [w]) for w in ("here", "there"))
    tasks, lands = grounding.desktop_tasks(), grounding.settlement_games(2)
    adventurer = grounding.TextAdventurer(updates=2).fit(grounding.lighthouse_games())
    return {
        "ascent, apart": semantics.ascend(wordnet, wordnet["here"], wordnet["there"]),
        "ascent, itself": semantics.ascend(wordnet, wordnet["here"], wordnet["here"]),
        "tiling": discourse.cut_valleys([0.9, 0.7, 0.1, 0.5, 0.8, 0.5], "adjacent"),
        "tiling, crowded": discourse.cut_valleys(np.random.default_rng(0).random(14)),
        "tiling, long": discourse.cut_valleys(np.random.default_rng(0).random(150)),
        "tiling, one sentence": discourse.text_tiling("Hello."),
        "tiling, flat": discourse.text_tiling("Red. Green. Blue."),
        "centres, marked": discourse.centering("[Ann] met [Bo]. [He=Bo] thanked [her=Ann]. Rain."),
        "centres, empty": discourse.centering(""),
        "rhetoric, one unit": discourse.DiscourseParse([["Go"]], DiscourseTree(0, 1)),
        "answering, parsed": answerer().ask("Where was the author of Emma born?"),
        "answering, nothing": answerer().ask("Why?"),
        "selection, one": summarise.marginal_relevance("Hello."),
        "instructions": grounding.InstructionFollower(episodes=50).fit(tasks).play(tasks[0]),
        "manual": grounding.ManualPlayer().fit(lands).play(lands[0]),
        "adventure": adventurer.play(grounding.Lighthouse()),
        "adventure, by hand": adventurer.play(grounding.Lighthouse(), ["go in", "eat bell"]),
    }


def _with_words(words):
    """Give a result of each kind whose words, tags and labels are all `words`."""
    n, chain = len(words), list(range(len(words)))
    hmm = HMM(
        {words[0]: 1}, {a: dict.fromkeys(words, 1 / n) for a in words}, {w: {w: 1} for w in words}
    )
    lexical = [Rule(word, (Word(word),)) for word in words]
    grammar = Grammar([Rule("S", tuple(words)), *lexical])
    sentence = Sentence(words, xpos=words, heads=chain, labels=words)
    return {
        **_networks(words),
        **_structures(words),
        **_applications(words),
        "lattice": show(viterbi(hmm, words)),
        "chart": show(cyk(grammar, words)),
        "tree": show(cyk(grammar, words).best),
        "backtracking": show(shift_reduce(grammar, words)),
        "arcs": show(sentence),
        "oracle": show(oracle(sentence)),
        "drive": show(oracle(sentence), drive=True),
        "perceptron": show(classify.Perceptron().fit([words[:2], words[1:]], words[:2])),
        "edits": show(text.edit_distance(words, words[::-1])),
        "reading": show(automata.read(automata.from_words([words]), words)),
        "search": show(automata.shortest_path(automata.from_words([words]))),
        "evidence": show(
            _evidence(classify.NaiveBayes(), [words[:3], words[2:]], words[:2], words)
        ),
        "posteriors": show(sequence.forward_backward(hmm, words)),
        "update": show(
            sequence.PerceptronTagger(epochs=0).fit([words], [words]).try_update(words, words)
        ),
        "baum-welch": show(sequence.baum_welch(hmm, [words], 2)),
        "topics": show(latent.LDA(3, 2).fit([words, words[:2]])),
        "generation": show(lm.generate(lm.NgramModel().fit([words]), words)),
    }


@cache
def gallery():
    train = read_conllu(SAMPLES / "gum-train.conllu")
    hmm = HMMTagger().fit([s.words for s in train], [s.xpos for s in train]).hmm_
    treebank = Grammar.from_trees(read_trees(SAMPLES / "gum-train.ptb"))
    long = read_conllu(SAMPLES / "gum-test.conllu")[-1]
    cycle = Grammar.from_string("S -> A | S S | 'a'\nA -> S | 'a'")
    crowded = Grammar.from_string("\n".join(f"{s} -> A B | B A | C D | 'a'" for s in "ABCDEF"))
    results = {
        "viterbi": viterbi(JANET_HMM, JANET),
        "one word": viterbi(JANET_HMM, ["the"]),
        "forward": forward(JANET_HMM, JANET),
        "forward, impossible": forward(JANET_HMM, ["Janet", "vetoes", "the"]),
        "many tags": viterbi(hmm, long.words),
        "many words": viterbi(hmm, long.words * 6),
        "many tags, forward": forward(hmm, long.words),
        "cyk": cyk(TELESCOPE_GRAMMAR, TELESCOPE),
        "no parse": cyk(TELESCOPE_GRAMMAR, "the man saw the".split()),
        "unknown word": cyk(TELESCOPE_GRAMMAR, "the moon sleeps".split()),
        "treebank": cyk(treebank, train[3].words),
        "unary cycle": cyk(cycle, list("aaa")),
        "crowded": cyk(crowded, ["a"] * 7),
        "derivation": leftmost_derivation(cyk(TELESCOPE_GRAMMAR, TELESCOPE).best),
        "smallest tree": Tree("S", ["a"]),
        "backtracking": shift_reduce(TELESCOPE_GRAMMAR, TELESCOPE),
        "backtracking fails": shift_reduce(TELESCOPE_GRAMMAR, ["the", "moon"]),
        "crossing": next(s for s in train if "Lisbon" in s.words),
        "arc-standard": oracle(FLIGHT),
        "arc-eager": oracle(long, "arc-eager"),
        "only heads": oracle([0]),
        "parser": TransitionParser("arc-eager").fit(train[:2]).parse(replace(long, heads=[])),
        "em": em_coins(TOSSES),
        "em, long": em_coins(TOSSES, iterations=500),
        "em, no iterations": em_coins(["H"], (0.5, 0, 0), iterations=0),
        "hard em": em_coins(TOSSES, (0.1, 0.4, 0.5), hard=True),
        "many kinds": em_coins(["H" * k + "T" * (300 - k) for k in range(0, 300, 25)] * 12),
        "gradient": gradient_coins(TOSSES, iterations=50, rate=2),
    }
    results |= _words_and_counts(train) | _hidden_structure(train, hmm) | _neural(train)
    results |= _deeper_parsing(train, cycle) | _meaning_and_action()
    steppers = {name: show(result) for name, result in results.items()}
    steppers |= {f"cyk, {v}": show(results["cyk"], values=v) for v in ("sum", "count")}
    steppers |= _networks(JANET) | _structures(JANET) | _applications(JANET)
    steppers["drive"] = show(oracle(FLIGHT), drive=True)
    for name, words in {"markup": MARKUP, "wide": WIDE}.items():
        steppers |= {f"{name} {view}": stepper for view, stepper in _with_words(words).items()}
    return steppers
