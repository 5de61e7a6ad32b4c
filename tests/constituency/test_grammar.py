import pytest

from nlpbook import InputError
from nlpbook.constituency import (
    Grammar,
    Tree,
    collapse_unary,
    cyk,
    leftmost_derivation,
    tags_as_words,
)
from tests.examples import TELESCOPE_GRAMMAR, TELESCOPE_RULES

PASTED = {
    "arrows": lambda text: text.replace("->", "→"),
    "curly quotes": lambda text: text.replace(" '", " ‘").replace("' ", "’ "),
    "curly double quotes": lambda text: text.replace(" '", " “").replace("' ", "” "),
    "double quotes": lambda text: text.replace("'", '"'),
    "comments": lambda text: "# it's a toy\n" + text.replace("\n", "  # a | b -> 'c\n"),
    "Windows": lambda text: "\ufeff" + text.replace("\n", "\r\n\r\n"),
    "no-break spaces": lambda text: text.replace(" ", "\xa0"),
    "no spaces": lambda text: text.replace(" -> ", "->").replace(" | ", "|").replace(" [", "["),
    "bars that begin lines": lambda text: text.replace(" | ", "\n   | "),
    "bars that end lines": lambda text: text.replace(" | ", " |\n   "),
    "decimal commas": lambda text: text.replace(".", ","),
    "fractions": lambda text: text.replace("0.5", "1/2"),
}


@pytest.mark.parametrize("way", PASTED)
def test_a_pasted_grammar_is_the_same_grammar(way):
    assert Grammar.from_string(PASTED[way](TELESCOPE_RULES)) == TELESCOPE_GRAMMAR


def test_awkward_words_and_symbols():
    grammar = Grammar.from_string(
        """S -> N' PRP$ | "don't" '#' '|' '->' ‘isn’t’\nN' -> 'a'\nPRP$ -> '['"""
    )
    assert grammar.words == {"don't", "#", "|", "->", "isn’t", "a", "["}
    assert list(grammar.by_symbol) == ["S", "N'", "PRP$"]
    assert Grammar.from_string(str(grammar)) == grammar


def test_missing_probabilities_share_what_is_left():
    grammar = Grammar.from_string("S -> 'a' [0.5] | 'b' | 'c'")
    assert [rule.prob for rule in grammar.rules] == [0.5, 0.25, 0.25]
    assert grammar.weighted and not Grammar.from_string("S -> 'a' | 'b'").weighted


def test_a_start_line_is_obeyed():
    assert Grammar.from_string("%start B\nA -> 'a'\nB -> A A").start == "B"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("S -> A\nA ->", "line 2: the rule A -> is empty"),
        ("S -> 'a' |", "line 1: the rule S -> is empty"),
        ("S -> 'a' | ''", "line 1: the rule S -> is empty"),
        ("S -> A\n\nA -> cat", "line 3: the rule A -> cat uses cat.*in quotes"),
        ("S -> 'a' [0.7]\nS -> 'b' [0.7]", "line 2: the rule S -> 'b' brings .* to 1.4"),
        ("S -> 'a' [1.0] | 'b'", "line 1: the rule S -> 'b' has no probability"),
        ("S -> A\nA -> B\nB -> A", "line 2: the rule A -> B is part of a cycle"),
        ("S -> 'a' | 'a'", "line 1: the rule S -> 'a' is given twice"),
        ("S -> 'a' [2]", "line 1: '2' .* not a probability"),
        ("S -> 'a' [nan]", "not a probability"),
        ("S -> 'a' [0.5] 'b'", "Put | between"),
        ("S -> 'a", "line 1: the ' .* no partner"),
        ("S 'a'", "line 1: .* is not a rule"),
        ("S -> A A -> 'a'", "two arrows"),
        ("# nothing", "no rules"),
        ("S ->" + " 'a'" * 101, "longer than the limit"),
    ],
    ids=range(16),
)
def test_a_bad_grammar_names_the_rule_and_its_line(text, cause):
    with pytest.raises(InputError, match=cause):
        Grammar.from_string(text)


def test_a_treebank_gives_relative_frequencies_and_one_start():
    trees = [Tree.from_string(text) for text in ("(S (, ,) (N a))", "(S (N a))", "(N b)")]
    grammar = Grammar.from_trees(trees)
    probabilities = {str(rule): rule.prob for rule in grammar.rules}
    assert probabilities["ROOT -> S"] == probabilities["N -> 'a'"] == pytest.approx(2 / 3)
    assert probabilities[", -> ','"] == 1
    assert Tree("ROOT", [trees[2]]) in [parse.tree for parse in cyk(grammar, ["b"]).parses()]


@pytest.mark.corpus("gum")
def test_the_grammar_of_gum_can_be_written_and_read_back(gum_trees):
    grammar = Grammar.from_trees(gum_trees["dev"])
    again = Grammar.from_string(str(grammar))
    assert {(r.lhs, r.rhs) for r in again.rules} == {(r.lhs, r.rhs) for r in grammar.rules}


def test_a_leftmost_derivation():
    derivation = leftmost_derivation(Tree.from_string("(S (S a) + (S b))"))
    assert repr(derivation).split("\n⇒ ") == ["S", "S '+' S", "'a' '+' S", "'a' '+' 'b'"]


def test_simplifying_a_tree():
    tree = Tree.from_string("(ROOT (S (NP (NP (N cats))) (VP (V sleep))))")
    assert str(collapse_unary(tags_as_words(tree))) == "(ROOT (NP (N N)) (VP (V V)))"
