"""What all rewriting shares, and the operators."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from typing import NamedTuple, Protocol

from freni_udf.engine.builtin.coercion import equal_range
from freni_udf.engine.builtin.declaring import BUILTINS, WHOLE_RANGES, letters_for
from freni_udf.engine.builtin.functions.operators import NAMES
from freni_udf.engine.builtin.ranges import HELPER_SHEET
from freni_udf.engine.builtin.rewriting.shapes import (
    ARITHMETIC,
    is_boolean,
    is_number,
    joined_parts,
)
from freni_udf.engine.unknown import Unsupported
from freni_udf.expression.tree import (
    COMPARISONS,
    Call,
    Literal,
    Node,
    Operation,
    Verbatim,
    call,
    op,
    unwrap,
)
from freni_udf.xlsx.references import LAST_ROW, Corner, Reference
from freni_udf.xlsx.sheet import Cell, Sheet
from freni_udf.xlsx.workbook import Workbook

# Beside the letters of `declaring`: an argument of one of our own functions, which takes a range as plain rows.
OWN = "o"
VALUE_ERROR = Verbatim("#VALUE!")
_PLAIN_WORD = re.compile("(?ai)(?!true|false|inf|nan)(?:[a-z][ -~]*)?")
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}


class Host(Protocol):
    """What a rewritten formula needs from the workbook that is being loaded."""

    book: Workbook
    # Whether operators and conditions convert text through our own functions too.
    is_careful: bool

    def call(self, name: str, *arguments: Node) -> Node:
        """A call to a function of `functions`."""

    def own_call(self, rewritten: Call) -> Node:
        """A call to a function of the catalogue."""

    def shared(self, reference: Reference) -> Node:
        """What stands for a fixed range, in a function that takes it whole."""


class Term(NamedTuple):
    """A rewritten part of a formula."""

    node: Node
    may_be_array: bool = False


def number(value: int) -> Node:
    """A whole number as a node."""
    return Literal(float(value))


def row_of(corner: Corner, if_whole: int = 0) -> Node:
    """A row's number, which follows the formula when it is filled down."""
    if corner.row_is_fixed:
        return number(corner.row or if_whole)
    return op("+", call("ROW", Reference((corner._replace(column=1),), HELPER_SHEET)), number(0))


class TermRewriter(ABC):
    """For one cell, and for those filled from it in `valid_rows`. `doubts` says why Excel's result may differ."""

    def __init__(self, host: Host, sheet: Sheet, cell: Cell) -> None:
        self.host, self.book, self.sheet, self.cell = host, host.book, sheet, cell
        self.own_row = row_of(Corner(cell.row, 1, row_is_fixed=False))
        self.valid_rows = range(1, LAST_ROW + 1)
        self.doubts: list[str] = []
        self._is_array_formula = cell.formula.array is not None

    @abstractmethod
    def term(self, node: Node, wanted: str, in_array: bool) -> Term:
        """A part of the formula, for a parameter with the letter `wanted`."""

    def _call(self, name: str, terms: list[Term]) -> Term:
        node = self.host.call(name, *(term.node for term in terms))
        letters = letters_for(BUILTINS[name].letters, len(terms)) or ""
        is_lifted = any(term.may_be_array and letter not in WHOLE_RANGES for term, letter in zip(terms, letters))
        return Term(node, is_lifted or BUILTINS[name].gives_array)

    def _operation(self, node: Operation, in_array: bool) -> Term:
        sign = node.operator
        if sign == ",":
            raise Unsupported("a union of ranges here")
        if sign == "&":
            return self._call("CONCATENATE", [self.term(part, "t", in_array) for part in joined_parts(node, "&")])
        terms = [self.term(operand, "v", in_array) for operand in node.operands]
        if sign in COMPARISONS and (quick := _against_a_number(sign, *terms)):
            return quick
        arrays = sum(term.may_be_array for term in terms)
        if (sign in NAMES and arrays == 2 and self.host.is_careful) or not self._is_exact(node):
            return self._call(NAMES[sign], terms)
        operands = [term.node for term in terms]
        if sign in ARITHMETIC:
            operands = [self._converted("NUMBER", new, old) for new, old in zip(operands, node.operands)]
        return Term(op(sign, *operands), arrays > 0)

    def _is_exact(self, node: Operation) -> bool:
        """Whether formualizer's own operator is right. It compares numbers to the last bit, and has 0^0 as 1."""
        values = [operand.value if isinstance(operand, Literal) else None for operand in node.operands]
        if node.operator == "^":
            return type(values[1]) is float and values[1] > 0 and values[1] % 1 in (0, 0.5)
        # Equality with a plain word, or with no text, is right too.
        is_word = any(type(value) is str and _PLAIN_WORD.fullmatch(value) for value in values)
        return node.operator not in COMPARISONS or (is_word and node.operator in ("=", "<>"))

    def _converted(self, to: str, rewritten: Node, original: Node) -> Node:
        """formualizer reads little text as a number, so where text is likely, or care is needed, we convert it."""
        is_likely = isinstance(unwrap(original), (Literal, Operation))
        if is_number(original) or is_boolean(original) or not (is_likely or self.host.is_careful):
            return rewritten
        return self.host.call(f"FRENI.{to}", rewritten)


def _against_a_number(sign: str, left: Term, right: Term) -> Term | None:
    """A comparison with a typed number, as one with the first or last of the numbers that Excel takes to equal it."""
    if isinstance(left.node, Literal):
        sign, left, right = _MIRRORED.get(sign, sign), right, left
    if not (isinstance(right.node, Literal) and type(right.node.value) is float):
        return None
    low, high = map(Literal, equal_range(right.node.value))
    if sign in _MIRRORED or low == high:
        return Term(op(sign, left.node, low if sign in ("<", ">=") else high), left.may_be_array)
    if sign == "=" and isinstance(left.node, Reference) and not left.may_be_array:
        return Term(call("AND", op(">=", left.node, low), op("<=", left.node, high)))
    return None
