import random
from contextlib import suppress

import pytest

from freni_udf.call_names import rename_calls
from freni_udf.errors import Refusal
from freni_udf.expression.tree import Operation, Verbatim, formula_text, transform, walk
from freni_udf.xlsx.formula import Formula
from freni_udf.xlsx.parser import array_rows, parse, tokens

FORMULAS = [
    '-A1^2+B$2%*(3-4)&"a""b"',
    "SUM('It''s 1'!A1:B2,Sheet2!$C:$C,3:4,{1,\"}\";2,3},(A1,B2),A1:A3 A2:B2)",
    "IF(A1>=1E-3,,T1[[#This Row],[a '[b']]])<>#N/A",
    "[1]!BAND_RATIO(name.1,LOG10(ZZZZ1))+'C:\\a b\\freni.xlam'!lining(\"LINING(\",x)",
    "_xlfn.STDEV.S(A1:INDEX(A:A,2))/Sheet1!#REF!",
]


def without_brackets(tree):
    return transform(
        tree, lambda node: node.operands[0] if isinstance(node, Operation) and node.operator == "()" else node
    )


@pytest.mark.parametrize(
    ("stored", "bare"),
    [
        ("[1]!BAND_RATIO(1,2)", "BAND_RATIO(1,2)"),
        ("1+'C:\\Users\\O''Neil\\freni.xlam'!band_ratio(1,2)", "1+BAND_RATIO(1,2)"),
        ("freni.xlam!Lining(a,b)&_xludf.FRENI_VERSION()", "LINING(a,b)&FRENI_VERSION()"),
        ("org.freni.Functions.BAND_RATIO( 1,\n2)", "BAND_RATIO( 1,\n2)"),
        ('"[1]!BAND_RATIO(""" & \'band_ratio(1)\'!A1 & T[lining(x)] & my_band_ratio(1) & lining & [2]!LINING(1)', None),
    ],
)
def test_stored_forms_of_a_call(stored, bare):
    assert rename_calls(stored, foreign_books={"[2]"}) == (bare or stored)


def test_filling_moves_only_relative_references():
    formula = Formula("A1+$A$1+A$1+$A1+'A1'!A1:B2+LOG10(A:A)&\"A1\"&1:1", 1, 1)
    assert formula.moved_to(3, 2) == "B3+$A$1+B$1+$A3+'A1'!B3:C4+LOG10(B:B)&\"A1\"&3:3"


def test_fuzzed_formulas_are_refused_or_print_back_to_the_same_tree():
    rng, read = random.Random(11), 0
    for _ in range(12_000):
        text = rng.choice(FORMULAS)
        for _ in range(rng.randint(0, 3)):
            at, other = rng.randint(0, len(text)), rng.choice(FORMULAS)
            start = rng.randrange(len(other))
            text = text[:at] + other[start : start + rng.randint(0, 6)] + text[at + rng.randint(0, 4) :]
        assert rename_calls(rename_calls(text)) == rename_calls(text)
        try:
            tree = parse(text)
        except Refusal:
            continue
        read += 1
        assert "".join(token.text for token in tokens(text)) == text.removeprefix("=") or text.startswith("=")
        # Printing may join A1: A2 into one range, so it is the second printing that must change nothing.
        printed = parse(formula_text(tree))
        assert without_brackets(parse(formula_text(printed))) == without_brackets(printed), text
        assert ":" in text or without_brackets(printed) == without_brackets(tree), text
    assert read > 3000


def test_any_text_gives_a_tree_or_a_refusal():
    """A tree must also print as text that is read as the same formula."""
    pieces = """A1 $B$2 A:A 1:2 ZZZZ9 A0 A99999999 x _xlpm.y SUM( LAMBDA( LET( IF( ( ( ) ) ) , , + - * / ^ & % =
        <> < : ! 1 .5 1e999 1e "a" " "" ' 'a_b'! S! [1] T[ ] [#All] [@x] {1,2;3,4} { } ; {1,} {-"a"} #N/A #REF! #
        TRUE é ² ٣ \\ @ $"""
    rng, trees = random.Random(1), 0
    for _ in range(8000):
        text = "".join(rng.choices([*pieces.split(), " ", "\n", "\0"], k=rng.choice([1, 2, 3, 4, 6, 12])))
        try:
            tree = parse(text)
        except Refusal:
            continue
        trees, printed = trees + 1, formula_text(tree)
        assert formula_text(parse(printed)) == printed, text
        for array in (node for node in walk(tree) if isinstance(node, Verbatim) and node.text.startswith("{")):
            with suppress(Refusal):
                assert array_rows(array.text)
    assert 500 < trees < 7000
