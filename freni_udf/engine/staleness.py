"""Telling a stored value that is out of date from one that differs by rounding alone.

A sum of forces near 1e6 may be -7e-15 in Excel and 9e-15 here, and every cell that reads it then differs too. So each
formula is computed again from the values *stored* in the cells that it reads, and judged against the size of its own
terms. A difference is real if that cell fails this test, or reads one that does.
"""

from __future__ import annotations

import re
from collections.abc import Container, Sequence
from functools import partial
from itertools import islice
from typing import Any, Callable

from freni_udf.engine.builtin import support
from freni_udf.engine.builtin.embedded import Computation
from freni_udf.engine.builtin.loading import Notes
from freni_udf.engine.builtin.rewriting.variables import without_let
from freni_udf.engine.graph import FOLLOW_AN_ADDRESS, Graph
from freni_udf.engine.unknown import Place
from freni_udf.errors import Refusal
from freni_udf.expression.tree import Call, Literal, Node, Operation, Symbol, call, chain, op, unwrap, walk
from freni_udf.xlsx import limits
from freni_udf.xlsx.formula import Formula, function_key
from freni_udf.xlsx.references import Reference
from freni_udf.xlsx.resolve import functions_in
from freni_udf.xlsx.sheet import Cell, Sheet
from freni_udf.xlsx.values import Value, agree
from freni_udf.xlsx.workbook import Results, Workbook

# The share of its terms' size by which rounding may move a result. LibreOffice stores 15 digits of each term.
ROUNDING = 1e-13
# Excel's way to these is not ours, and the two agree to fewer digits.
_APPROXIMATE = frozenset("LINEST TREND MINVERSE T.INV NORM.INV NORM.S.INV NORM.DIST NORM.S.DIST FV PV PMT".split())
_ADDING_SUBTOTALS = [Literal(float(code)) for code in (1, 9, 101, 109)]
_ZERO = Literal(0.0)


def _absolute(node: Node) -> Node:
    return call("IFERROR", call("ABS", node), _ZERO)


def _signed_sums(node: Node, *conditions: Node) -> Node:
    """The sum of the absolute values in a range, or of those that meet the conditions."""
    above, below = (call("SUMIFS", node, node, Literal(sign), *conditions) for sign in (">0", "<0"))
    return op("-", above, below)


def _each_in_turn(factors: Sequence[Node], multiply: Callable[..., Node]) -> Node:
    """The size of a product: the rounding of each factor, times the other factors."""
    products = (
        multiply(*(_size(factor) if index == turn else _absolute(factor) for index, factor in enumerate(factors)))
        for turn in range(len(factors))
    )
    return chain("+", list(products))


def _size_of_a_call(node: Call, name: str, arguments: tuple[Node, ...]) -> Node:
    if name in ("IF", "CHOOSE"):
        return call(name, arguments[0], *map(_size, arguments[1:]))
    if name in ("IFERROR", "IFNA"):
        return call("IF", call("ISERROR", arguments[0]), _size(arguments[-1]), _size(arguments[0]))
    if name in ("ABS", "ROUND", "ROUNDUP", "ROUNDDOWN"):
        return _size(arguments[0])
    if name in ("MAX", "MIN"):
        # Only an argument that rounding could have made the result counts, and not a bound such as 1E99.
        sizes = [(a, _size(a)) for a in arguments if not isinstance(unwrap(a), Reference)]
        near = (
            op("*", size, op("<=", _absolute(op("-", a, node)), op("*", size, Literal(ROUNDING)))) for a, size in sizes
        )
        return call("MAX", _absolute(node), *near)
    if name in ("SUM", "AVERAGE") or (name == "SUBTOTAL" and arguments[0] in _ADDING_SUBTOTALS):
        terms = arguments[name == "SUBTOTAL" :]
        return call("SUM", _ZERO, *(_signed_sums(a) if isinstance(unwrap(a), Reference) else _size(a) for a in terms))
    if name in ("SUMIF", "AVERAGEIF"):
        return _signed_sums(arguments[2 if len(arguments) == 3 else 0], *arguments[:2])
    if name in ("SUMIFS", "AVERAGEIFS"):
        return _signed_sums(*arguments)
    if name in ("SUMPRODUCT", "MMULT"):
        return _each_in_turn(arguments, lambda *factors: call(name, *(Symbol("", factor) for factor in factors)))
    if name in ("SIN", "COS", "TAN"):
        slope = op("+", Literal(1.0), op("*", node, node))
        return op("+", _absolute(node), op("*", slope, _size(arguments[0])))
    if name in ("MINVERSE", "TREND", "LINEST", "INTERCEPT", "FORECAST", "FORECAST.LINEAR"):
        data = Symbol(
            "", node if name == "MINVERSE" else arguments[min(name.startswith("FORECAST"), len(arguments) - 1)]
        )
        return op("+", _absolute(node), call("MAX", call("MAX", data), op("-", call("MIN", data))))
    return _absolute(node)


def _size(node: Node) -> Node:
    """A formula for the size of this one's terms: how large its result would be if nothing in it cancelled."""
    if isinstance(node, Symbol):
        return node.with_children(_size(node.meaning))
    if isinstance(node, Call) and node.arguments:
        return _size_of_a_call(node, function_key(node), node.arguments)
    if not isinstance(node, Operation) or node.operator not in ("+", "-", "*", "/", "%", "()"):
        return _absolute(node)
    if node.operator == "*":
        return _each_in_turn(node.operands, partial(op, "*"))
    if node.operator == "/":
        return op("/", _size(node.operands[0]), call("ABS", node.operands[1]))
    return op("+" if node.operator == "-" else node.operator, *map(_size, node.operands))


class _FromStored(Computation):
    """Each formula computed from stored values alone, into `own`. For those in `sized`, the size of its terms."""

    def __init__(self, book: Workbook, sized: Container[Formula] | None = None) -> None:
        self._sized = sized
        self.own: dict[Place, Value] = {}
        super().__init__(book, tolerant=True)

    def first_results(self) -> Results:
        return self.carefully()

    def tree(self, sheet: Sheet, formula: Formula, tree: Node) -> Node:
        if self._sized is None:
            return tree
        if formula not in self._sized:
            return tree if _is_unsaved(sheet, formula) else _ZERO
        tree = without_let(tree, {})
        if next(islice(walk(size := _size(tree)), limits.MAX_NODES_WITH_NAMES_EXPANDED, None), None):
            return _ZERO
        is_approximate = _APPROXIMATE.intersection(map(function_key, functions_in(tree)))
        return op("+", size, op("*", _absolute(tree), Literal(1000.0))) if is_approximate else size

    def finish(self, sheet: Sheet, cell: Cell, value: Any, notes: Notes) -> Any:
        super().finish(sheet, cell, value, notes._replace(refusals=[], doubts=[]))
        self.own[sheet, (cell.row, cell.column)] = support.from_engine(value)
        stored = sheet.stored_in(cell)
        return value if stored is None else support.to_engine(stored)


def _is_unsaved(sheet: Sheet, formula: Formula) -> bool:
    return sheet.stored_in(sheet.cell_at[formula.row, formula.column]) is None


def is_same_text(stored: Value | None, value: Value | None) -> bool:
    """Whether two texts differ only in line ends, or in the decimal sign, which follows Excel's language settings."""
    if not (isinstance(stored, str) and isinstance(value, str)):
        return False
    return re.sub(r"(?<=[0-9]),(?=[0-9])", ".", stored).replace("\r\n", "\n") == value.replace("\r\n", "\n")


def _within(stored: Value | None, value: Value | None, size: Value | None) -> bool:
    if type(stored) is float and type(value) is float:
        return abs(stored - value) <= ROUNDING * max(abs(stored), size if type(size) is float else 0.0)
    return agree(stored, value) or is_same_text(stored, value)


def _failing_alone(book: Workbook) -> dict[Place, Value | None]:
    """The cells whose stored value does not follow from the stored values that they read, each with what does."""
    try:
        own = _FromStored(book).own
    except Refusal:
        own = {}
    stored = {(sheet, (cell.row, cell.column)): sheet.stored_in(cell) for sheet, cell in book.cells()}
    failing = {at: own.get(at) for at, old in stored.items() if old is not None and not _within(old, own.get(at), None)}
    formulas = {sheet.cell_at[at].formula for (sheet, at), value in failing.items() if type(value) is float}
    sizes = _FromStored(book, formulas).own if formulas else {}
    return {place: value for place, value in failing.items() if not _within(stored[place], value, sizes.get(place))}


def differing_cells(graph: Graph, results: Results) -> set[Place]:
    """The cells whose stored value differs from the computed one by more than 1e-9 of it, and more than rounding."""
    suspects = [
        (sheet, cell)
        for sheet, values in results.items()
        for cell, value in zip(sheet.cells, values)
        if (stored := sheet.stored_in(cell)) is not None and not agree(stored, value)
    ]
    if not suspects:
        return set()
    failing = _failing_alone(graph.book)
    computed = {(s, (c.row, c.column)): v for s, values in results.items() for c, v in zip(s.cells, values)}
    # Where only LibreOffice can compute a formula, its result stands in.
    origins = [
        (s, at) for (s, at), own in failing.items() if own is not None or not agree(s.stored.get(at), computed[s, at])
    ]
    if origins:
        # Nobody can tell whether these read a changed cell.
        origins += graph.callers(FOLLOW_AN_ADDRESS)
    changed = graph.downstream(origins)
    return {(sheet, (cell.row, cell.column)) for sheet, cell in suspects if changed.holds(sheet, cell)}
