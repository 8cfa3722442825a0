"""The operators, for where formualizer's own would differ from Excel's, and the conversions that formulas need."""

from __future__ import annotations

import operator
from typing import Any, Callable

from freni_udf.engine.builtin.coercion import compare, final_sum, to_boolean
from freni_udf.engine.builtin.declaring import Context, declare
from freni_udf.engine.builtin.support import OUR_MESSAGE, Cells
from freni_udf.engine.unknown import Unsupported

# For each operator on two values, the function that stands in for it.
NAMES = {
    **{"+": "FRENI.PLUS", "-": "FRENI.MINUS", "*": "FRENI.TIMES", "/": "FRENI.OVER", "^": "POWER"},
    **{"=": "FRENI.EQ", "<>": "FRENI.NE", "<": "FRENI.LT", "<=": "FRENI.LE", ">": "FRENI.GT", ">=": "FRENI.GE"},
}


def _comparison(test: Callable[[int, int], bool]) -> Callable[[Any, Any], bool]:
    return lambda a, b: test(compare(a, b), 0)


for _sign, _operation in zip("+-*/", (operator.add, operator.sub, operator.mul, operator.truediv)):
    declare(NAMES[_sign], "nn")(_operation)
for _name in ("eq", "ne", "lt", "le", "gt", "ge"):
    declare(f"FRENI.{_name.upper()}", "vv")(_comparison(getattr(operator, _name)))

declare("FRENI.FINAL.PLUS", "nn")(final_sum)
declare("FRENI.FINAL.MINUS", "nn")(lambda a, b: final_sum(a, -b))
declare("FRENI.NUMBER", "n")(float)
declare("FRENI.BOOLEAN", "b")(bool)
declare("FRENI.BLANK", "")(lambda: None)


@declare("FRENI.FIRST", "r", has_context=True)
def _first(context: Context, given: Cells) -> Any:
    """An ordinary cell shows only the first element of an array."""
    context.is_cut |= given.shape != (1, 1)
    return given.rows[0][0]


@declare("FRENI.RANGE", "r")
def _range(given: Cells) -> Any:
    """An error that stands for a missing range gets a message, which an error read from a cell never has."""
    corner = given.rows[0][0]
    return {**corner, "message": OUR_MESSAGE} if given.shape == (1, 1) and type(corner) is dict else given.rows


@declare("FRENI.ONE", "r")
def _one(given: Cells) -> Any:
    if given.shape != (1, 1):
        raise Unsupported("a range where one value belongs")
    return given.rows[0][0]


@declare("FRENI.TYPED.N", "N", has_context=True, on_singles=float)
def _typed_number(context: Context, given: Cells) -> Any:
    """SUM("2",TRUE) is 3, though SUM passes over text and booleans in a range or an array. A computed blank is 0."""
    if given.shape == (1, 1):
        return context.number(given.rows[0][0])
    return [[0.0 if value is None else value for value in row] for row in given.rows]


@declare("FRENI.TYPED.B", "B", on_singles=bool)
def _typed_boolean(given: Cells) -> Any:
    """AND("TRUE") is TRUE. Other text is passed over."""
    value = given.rows if given.shape != (1, 1) else given.rows[0][0]
    return to_boolean(value) if type(value) is str and value.upper() in ("TRUE", "FALSE") else value
