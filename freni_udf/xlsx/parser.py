"""Formula text, as a file stores it, read into a tree."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from freni_udf.errors import Refusal
from freni_udf.expression.tree import BINDING, OMITTED, PERCENT, SIGN, Call, Literal, Node, Verbatim, op
from freni_udf.xlsx import limits
from freni_udf.xlsx.references import Name, Reference, TablePart, read_corners

_STRING = r'"(?:[^"]|"")*"'
_WORD = r"(?:[^\W0-9]|\\)[\w.\\?]*"
_CELL, _COLUMN, _ROW = r"\$?[A-Za-z]{1,3}\$?[0-9]+", r"\$?[A-Za-z]{1,3}", r"\$?[0-9]+"
_BRACKETS = r"\[(?:[^\[\]']|'.|\[(?:[^\[\]']|'.)*\])*\]"
_TOKEN = re.compile(
    rf"""(?P<space>\s+) | (?P<string>{_STRING}) | (?P<array>\{{(?:{_STRING}|[^"{{}}])+\}})
    | (?:(?P<sheet>'(?:[^']|'')+'|\[[0-9]+\][\w.]*|(?!{_CELL}:)[\w.]+(?::[\w.]+)?)!)?
      (?: (?P<error>\#(?:REF!(?:{_CELL}(?::{_CELL})?)?|N/A|NAME\?|[A-Z/0]+!))
        | (?P<function>{_WORD})\(
        | (?P<reference>{_CELL}(?::{_CELL})?|{_COLUMN}:{_COLUMN}|{_ROW}:{_ROW})(?![\w.\[(?!])
        | (?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)
        | (?P<table>{_WORD})?(?P<selector>{_BRACKETS})
        | (?P<name>{_WORD}) )
    | (?P<operator><>|<=|>=|<|>)""",
    re.VERBOSE,
)
# The operator between a LAMBDA and the arguments that it is called with at once, as in LAMBDA(x,x*2)(3).
# Those arguments are a `Call` of this name too.
CALLING = ""
_IN_AN_ARRAY = rf'({_STRING}|[^",;]++)\s*([,;]|\Z)\s*'


class Token(NamedTuple):
    """One piece of a formula's text. A value, reference or name comes with its `leaf` of the tree."""

    # "space", "function", "operator" or "leaf"
    kind: str
    text: str
    leaf: Node | None = None


# The signs that are a token by themselves, whatever follows them.
_SIGNS = {sign: Token("operator", sign) for sign in "-+*/^&=%:,()"}
_OPEN, _CLOSE, _COMMA = _SIGNS["("], _SIGNS[")"], _SIGNS[","]
# The same addresses and texts recur in a workbook's formulas, so each is read once.
_known_tokens: dict[tuple[str | None, str], Token] = {}
_MOST_KNOWN_TOKENS = 10_000


def _unreadable(why: str) -> Refusal:
    return Refusal(f"its formula cannot be read: {why}")


def _leaf(found: re.Match[str]) -> Node:
    sheet = found["sheet"]
    if sheet and sheet.startswith("'"):
        sheet = sheet[1:-1].replace("''", "'")
    if found["string"]:
        return Literal(found[0][1:-1].replace('""', '"'))
    if found["array"] or found["error"]:
        return Verbatim(found["array"] or re.sub(r"(?<=!).*", "", found["error"]))
    if found["number"]:
        if sheet or not math.isfinite(float(found["number"])):
            raise _unreadable(f"{found[0][:40]} is not a number")
        return Literal(float(found["number"]))
    if found["selector"]:
        return TablePart(found["table"] or "", found["selector"], sheet)
    if found["reference"] and (corners := read_corners(found["reference"])):
        return Reference(corners, sheet)
    word = found["name"] or found["reference"]
    return Literal(word.upper() == "TRUE") if word.upper() in ("TRUE", "FALSE") and not sheet else Name(word, sheet)


@lru_cache(maxsize=2048)
def tokens(formula: str) -> tuple[Token, ...]:
    """The pieces of a formula, which together are its whole text."""
    if len(formula) > limits.MAX_FORMULA_LENGTH:
        raise Refusal(f"its formula is longer than the limit of {limits.MAX_FORMULA_LENGTH:,} characters")
    if len(_known_tokens) > _MOST_KNOWN_TOKENS:
        _known_tokens.clear()
    pieces, position, match = [], 0, _TOKEN.match
    while position < len(formula):
        if token := _SIGNS.get(formula[position]):
            position += 1
        elif not (found := match(formula, position)):
            raise _unreadable(f"unexpected {formula[position : position + 20]!r}")
        else:
            position, kind, text = found.end(), found.lastgroup, found[0]
            if not (token := _known_tokens.get((kind, text))):
                is_leaf = kind not in ("space", "function", "operator")
                token = Token("leaf", text, _leaf(found)) if is_leaf else Token(str(kind), text)
                _known_tokens[kind, text] = token
        pieces.append(token)
    return tuple(pieces)


def _significant(all_tokens: Sequence[Token]) -> list[Token]:
    """Drop the spaces, but for those between two references, where a space is an operator."""
    kept = []
    for index, token in enumerate(all_tokens):
        if token.kind != "space":
            kept.append(token)
        elif 0 < index < len(all_tokens) - 1:
            before, after = all_tokens[index - 1], all_tokens[index + 1]
            if (before.leaf or before is _CLOSE) and (after.kind != "operator" or after is _OPEN):
                kept.append(Token("operator", " "))
    return kept


class _Parser:
    def __init__(self, formula: str) -> None:
        self.formula = formula
        self.pending = [Token("end", ""), *reversed(_significant(tokens(formula)))]
        self.depth = self.operators = 0

    def count_operator(self) -> None:
        self.operators += 1
        if self.operators > limits.MAX_OPERATORS_IN_A_ROW:
            raise Refusal(f"its formula chains more operators than the limit of {limits.MAX_OPERATORS_IN_A_ROW:,}")

    def expression(self, least_binding: int = 0, in_brackets: bool = False) -> Node:
        """Only in plain brackets is a comma an operator."""
        pending, operators_before = self.pending, self.operators
        node = pending.pop().leaf if pending[-1].leaf else self.operand(in_brackets)
        assert node
        while (token := pending[-1]).kind == "operator" and token is not _CLOSE:
            operator = token.text
            binding = PERCENT if operator == "%" else BINDING.get(operator, -1)
            if binding < least_binding or (token is _COMMA and not in_brackets):
                break
            pending.pop()
            self.count_operator()
            node = op("%", node) if operator == "%" else op(operator, node, self.expression(binding + 1, in_brackets))
        self.operators = operators_before
        return node

    def operand(self, in_brackets: bool) -> Node:
        """One that is no leaf: a sign and what follows it, brackets, or a call."""
        if self.pending[-1].kind == "end":
            raise _unreadable("it ends too soon")
        token = self.pending.pop()
        if token.text in ("-", "+"):
            self.count_operator()
            return op(token.text, self.expression(SIGN, in_brackets))
        if not token.text.endswith("("):
            raise _unreadable(f"unexpected {token.text!r}")
        self.depth += 1
        if self.depth > limits.MAX_NESTING:
            raise Refusal(f"its formula nests deeper than the limit of {limits.MAX_NESTING}")
        site = self.formula, len(self.pending)
        node = op("()", self.expression(0, True)) if token is _OPEN else Call(token.text[:-1], self.arguments(), site)
        self.close()
        while self.pending[-1] is _OPEN:
            self.pending.pop()
            self.count_operator()
            node = op(CALLING, node, Call(CALLING, self.arguments()))
            self.close()
        self.depth -= 1
        return node

    def close(self) -> None:
        if self.pending.pop() is not _CLOSE:
            raise _unreadable("a bracket is not closed")

    def arguments(self) -> tuple[Node, ...]:
        pending, arguments = self.pending, []
        while True:
            is_empty = pending[-1] is _COMMA or pending[-1] is _CLOSE
            arguments.append(OMITTED if is_empty else self.expression())
            if pending[-1] is not _COMMA:
                return () if is_empty and len(arguments) == 1 else tuple(arguments)
            pending.pop()


def _in_an_array(text: str) -> Node:
    found = _TOKEN.fullmatch(text.lstrip("+-"))
    leaf = _leaf(found) if found and (found["string"] or found["error"] or found["number"] or found["name"]) else None
    if isinstance(leaf, Literal) and type(leaf.value) is float:
        return Literal(-leaf.value if text.startswith("-") else leaf.value)
    if not isinstance(leaf, (Literal, Verbatim)) or text[0] in "+-":
        raise _unreadable(f"{text[:20]!r} cannot stand in an array")
    return leaf


def array_rows(text: str) -> list[list[Node]]:
    """The values and errors of an array that is written out, such as {1,2;3,4}."""
    rows: list[list[Node]] = [[]]
    inside, position, separator = text[1:-1].strip(), 0, ","
    while separator:
        if not (found := re.compile(_IN_AN_ARRAY).match(inside, position)):
            raise _unreadable("an array lacks a value")
        rows[-1].append(_in_an_array(found[1].strip()))
        position, separator = found.end(), found[2]
        rows += [[]] if separator == ";" else []
    if len(set(map(len, rows))) > 1:
        raise _unreadable("the rows of an array differ in length")
    return rows


def parse(formula: str, is_a_name: bool = False) -> Node:
    """A defined name may list areas with commas, as a cell may only in brackets."""
    parser = _Parser(formula.removeprefix("="))
    node = parser.expression(0, is_a_name)
    if len(parser.pending) > 1:
        raise _unreadable(f"unexpected {parser.pending[-1].text[:20]!r}")
    return node
