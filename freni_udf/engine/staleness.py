"""Telling a stored value that is out of date from one that differs by rounding alone.

A sum of forces near 1e6 may be -7e-15 in Excel and 9e-15 here, and every cell that reads it then differs too. So each
formula is computed again from the values *stored* in the cells that it reads, and judged against the size of its own
terms. A difference is real if that cell fails this test, or reads one that does.
"""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from functools import cache, partial
from itertools import islice
from typing import Any, Callable

from freni_udf.engine.builtin.inspector import Inspector
from freni_udf.engine.builtin.values import element
from freni_udf.engine.graph import FOLLOW_AN_ADDRESS, Graph
from freni_udf.errors import Refusal
from freni_udf.expression.tree import Call, Literal, Node, Operation, Symbol, call, chain, op, unwrap, walk
from freni_udf.xlsx import limits
from freni_udf.xlsx.formula import Formula, function_key
from freni_udf.xlsx.references import Name, Reference
from freni_udf.xlsx.resolve import functions_in, resolved, variable_key
from freni_udf.xlsx.sheet import Cell, Place, Sheet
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


def _without_let(node: Node, variables: Mapping[str, Node]) -> Node:
    """The tree with each variable of LET replaced by its formula. `variables` has those in force around it."""
    if isinstance(node, Name):
        return variables.get(variable_key(node.name), node)
    if not (isinstance(node, Call) and function_key(node) == "LET" and node.arguments):
        return node.with_children(*[_without_let(child, variables) for child in node.children()])
    for name, value in zip(node.arguments[:-1:2], node.arguments[1::2]):
        variables = {**variables, variable_key(str(name)): Symbol(str(name), _without_let(value, variables))}
    return _without_let(node.arguments[-1], variables)


def _is_huge(tree: Node) -> bool:
    return next(islice(walk(tree), limits.MAX_NODES_WITH_NAMES_EXPANDED, None), None) is not None


def _size_of_terms(tree: Node) -> Node:
    """As `_size` for a whole formula, with more allowed where Excel's method is not ours."""
    names = set(map(function_key, functions_in(tree)))
    expanded = _absolute(tree) if "LAMBDA" in names else _without_let(tree, {})
    if _is_huge(expanded) or _is_huge(size := _size(expanded)):
        return _ZERO
    return op("+", size, op("*", _absolute(tree), Literal(1000.0))) if names & _APPROXIMATE else size


class _FromStored:
    """Computes a formula, or the size of its terms, from the values that are stored in the cells that it reads."""

    def __init__(self, book: Workbook) -> None:
        self._inspector = Inspector(book, {sheet: list(map(sheet.stored_in, sheet.cells)) for sheet in book.sheets})
        self._runs: dict[tuple[Formula, bool], Callable[[int], Any]] = {}

    def value(self, sheet: Sheet, cell: Cell, is_size: bool = False) -> Any:
        """None if the built-in engine cannot compute it."""
        formula = cell.formula
        if (formula, is_size) not in self._runs:
            try:
                tree = resolved(self._inspector.book, sheet, formula, marks_names=True)
            except Refusal:
                return None
            run = self._inspector.part(sheet, formula, _size_of_terms(tree) if is_size else tree)
            self._runs[formula, is_size] = cache(run) if formula.array else run
        row = formula.row if formula.array else cell.row
        return element(self._runs[formula, is_size](row), cell.row - row, cell.column - formula.column)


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
    from_stored, failing = _FromStored(book), {}
    for sheet, cell in book.cells():
        stored = sheet.stored_in(cell)
        if stored is None or _within(stored, own := from_stored.value(sheet, cell), None):
            continue
        if type(own) is not float or not _within(stored, own, from_stored.value(sheet, cell, is_size=True)):
            failing[sheet, (cell.row, cell.column)] = own
    return failing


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
