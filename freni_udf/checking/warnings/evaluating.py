"""The value of a small part of a formula, row after row, without computing the workbook again."""

from __future__ import annotations

import math
import operator
from collections.abc import Sequence
from typing import Any, Callable, Optional

from freni_udf import cells
from freni_udf.catalog.function import Function
from freni_udf.errors import FreniError
from freni_udf.expression.tree import OMITTED, Call, Literal, Node, Operation, unwrap, walk
from freni_udf.formulas import CATALOG
from freni_udf.xlsx.formula import function_key
from freni_udf.xlsx.references import Reference
from freni_udf.xlsx.values import Value

# The value so many rows further down; None where it cannot be told.
ByRow = Callable[[int], Optional[Value]]

# By name and number of operands.
_ARITHMETIC: dict[tuple[str, int], Callable[..., Any]] = {
    ("PI", 0): lambda: math.pi,
    ("TRUE", 0): lambda: True,
    ("FALSE", 0): lambda: False,
    ("+", 1): operator.pos,
    ("-", 1): operator.neg,
    ("%", 1): lambda number: number / 100,
    ("RADIANS", 1): math.radians,
    ("+", 2): operator.add,
    ("-", 2): operator.sub,
    ("*", 2): operator.mul,
    ("/", 2): operator.truediv,
    ("^", 2): math.pow,
    ("<", 2): operator.lt,
    ("<=", 2): operator.le,
    (">", 2): operator.gt,
    (">=", 2): operator.ge,
}


def _unknown(step: int) -> None:
    return None


def _arithmetic(compute: Callable[..., Value], operands: list[ByRow]) -> ByRow:
    def value(step: int) -> Value | None:
        numbers = [operand(step) for operand in operands]
        try:
            return compute(*numbers) if all(type(number) is float for number in numbers) else None
        except (ArithmeticError, ValueError):
            return None

    return value


def _equality(is_equal: bool, left: ByRow, right: ByRow) -> ByRow:
    def value(step: int) -> Value | None:
        one, other = left(step), right(step)
        if type(one) is not type(other) or not isinstance(one, (str, float)):
            return None
        return (str(one).casefold() == str(other).casefold()) is is_equal

    return value


def _our_call(function: Function, arguments: Sequence[Node], operands: list[ByRow]) -> ByRow:
    given = [index for index, argument in enumerate(arguments) if argument != OMITTED]
    varying = [index for index in given if any(isinstance(part, Reference) for part in walk(arguments[index]))]
    fixed: list[object] = [None if index in varying else operand(0) for index, operand in enumerate(operands)]
    if any(fixed[index] is None for index in given if index not in varying):
        return _unknown
    quick = cells.with_shortcut(function, lambda *values: cells.call(function, values))
    for index, (parameter, value) in enumerate(zip(function.parameters, fixed)):
        if function.is_equation and isinstance(value, (str, bool)):
            try:
                fixed[index] = float(function.read_argument(parameter, value))
            except FreniError:
                return _unknown

    def answer(step: int) -> Value | None:
        for index in varying:
            fixed[index] = operands[index](step)
            if fixed[index] is None:
                return None
        result: Value = quick(*fixed)
        return result

    return answer


def by_row(node: Node, cell: Callable[[Reference], ByRow]) -> ByRow:
    """Knows arithmetic, comparisons and our own functions, on the single cells that `cell` reads."""
    node = unwrap(node)
    if isinstance(node, Literal):
        constant = node.value
        return lambda step: constant
    if isinstance(node, Reference):
        return cell(node) if node.is_one_cell else _unknown
    operands = [by_row(child, cell) for child in node.children()]
    if isinstance(node, Call) and node.name in CATALOG:
        return _our_call(CATALOG[node.name], node.arguments, operands)
    name = node.operator if isinstance(node, Operation) else function_key(node) if isinstance(node, Call) else ""
    if name in ("=", "<>"):
        return _equality(name == "=", *operands)
    compute = _ARITHMETIC.get((name, len(operands)))
    return _arithmetic(compute, operands) if compute else _unknown
