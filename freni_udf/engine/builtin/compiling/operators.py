"""Arithmetic, comparisons and &. Each has a short way for two plain numbers, and a general one for all else."""

from __future__ import annotations

import operator
from typing import TYPE_CHECKING, Any, Callable

from freni_udf.engine.builtin.coercion import NEAR, compare, final_sum
from freni_udf.engine.builtin.compiling.terms import Run, Term, applied, constant, joined_parts
from freni_udf.engine.builtin.declaring import Builtin
from freni_udf.engine.builtin.values import LARGEST
from freni_udf.expression.tree import Literal, Operation

if TYPE_CHECKING:
    from freni_udf.engine.builtin.compiling.compiler import Compiler

_Two = Callable[[Any, Any], Any]
_ARITHMETIC: dict[str, _Two] = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
_LAST: dict[str, _Two] = {"+": final_sum, "-": lambda a, b: final_sum(a, -b)}
_TESTS: dict[str, _Two] = {"=": operator.eq, "<>": operator.ne, "<": operator.lt, "<=": operator.le}
_TESTS |= {">": operator.gt, ">=": operator.ge}


def _by_comparing(test: _Two) -> Builtin:
    return Builtin("vv", lambda a, b: test(compare(a, b), 0))


_OF_NUMBERS = {function: Builtin("nn", function) for function in (*_ARITHMETIC.values(), *_LAST.values())}
_COMPARISONS = {sign: _by_comparing(test) for sign, test in _TESTS.items()}


def _arithmetic(function: _Two, in_general: _Two, left: Run, right: Run) -> Run:
    def run(row: int) -> Any:
        a, b = left(row), right(row)
        if type(a) is float and type(b) is float and b and -LARGEST <= (result := function(a, b)) <= LARGEST:
            return result
        return in_general(a, b)

    return run


def _comparison(test: _Two, in_general: _Two, left: Run, right: Run) -> Run:
    def run(row: int) -> Any:
        a, b = left(row), right(row)
        if type(a) is float and type(b) is float and (a == b or abs(a - b) >= NEAR * abs(a)):
            return test(a, b)
        return in_general(a, b)

    return run


def _is_empty_text(is_equality: bool, in_general: _Two, left: Run) -> Run:
    def run(row: int) -> Any:
        value = left(row)
        return (value == "") is is_equality if type(value) is str or type(value) is float else in_general(value, "")

    return run


def operation(compiler: Compiler, node: Operation, in_array: bool, is_last: bool = False) -> Term:
    """An operator on values. `is_last` marks the addition or subtraction that gives the formula's result."""
    sign, bound = node.operator, compiler.evaluator.bound
    terms = [compiler.term(part, "v", in_array) for part in (joined_parts(node, "&") if sign == "&" else node.operands)]
    if len(terms) == 1:
        # A minus sign, or a percent sign.
        sign, terms = ("*", [*terms, constant(-1.0)]) if sign == "-" else ("/", [*terms, constant(100.0)])
    runs = [term.run for term in terms]
    if sign in ("&", "^"):
        run = applied(bound("CONCATENATE" if sign == "&" else "POWER", len(runs)), runs)
    elif sign in _ARITHMETIC:
        function = (_LAST if is_last else _ARITHMETIC)[sign]
        run = _arithmetic(function, bound(_OF_NUMBERS[function], 2), *runs)
    elif sign in ("=", "<>") and node.operands[1] == Literal(""):
        run = _is_empty_text(sign == "=", bound(_COMPARISONS[sign], 2), runs[0])
    else:
        run = _comparison(_TESTS[sign], bound(_COMPARISONS[sign], 2), *runs)
    return Term(run, any(term.may_be_array for term in terms))
