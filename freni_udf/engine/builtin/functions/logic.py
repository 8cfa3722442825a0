"""Conditions, and questions about a value's type.

`compiling.branches` sees to it that IF, CHOOSE, IFERROR and IFNA compute only the branch that they pick.
"""

from __future__ import annotations

from typing import Any

from freni_udf.cells import ERROR_CODES, CellError
from freni_udf.engine.builtin.coercion import compare, to_boolean
from freni_udf.engine.builtin.context import Context
from freni_udf.engine.builtin.declaring import declare, require
from freni_udf.engine.builtin.doubts import Guess
from freni_udf.engine.builtin.values import CALC_ERROR, Cells, Gives, Lambda, checked
from freni_udf.engine.unknown import Unsupported


def _truths(ranges: tuple[Cells, ...]) -> list[bool]:
    truths = [bool(v) for cells in ranges for v in cells.values if type(checked(v)) in (bool, float)]
    require(truths, "#VALUE!")
    return truths


def _is_na(value: Any) -> bool:
    return type(value) is CellError and value.code == "#N/A"


declare("TRUE", "")(lambda: True)
declare("FALSE", "")(lambda: False)
declare("NA", "")(lambda: require(False, "#N/A"))
declare("NOT", "b")(lambda value: not value)
declare("AND", "B*B")(lambda *ranges: all(_truths(ranges)))
declare("OR", "B*B")(lambda *ranges: any(_truths(ranges)))
declare("XOR", "B*B")(lambda *ranges: sum(_truths(ranges)) % 2 == 1)
declare("IF", "be|e")(lambda condition, then, otherwise=False: then if condition else otherwise)
declare("IFERROR", "ee")(lambda value, otherwise: otherwise if type(value) is CellError else value)
declare("IFNA", "ee")(lambda value, otherwise: otherwise if _is_na(value) else value)

declare("ISBLANK", "e")(lambda value: value is None)
declare("ISERROR", "e")(lambda value: type(value) is CellError)
declare("ISERR", "e")(lambda value: type(value) is CellError and not _is_na(value))
declare("ISNA", "e")(_is_na)
declare("ISLOGICAL", "e")(lambda value: type(value) is bool)
declare("ISNUMBER", "e")(lambda value: type(value) is float)
declare("ISTEXT", "e")(lambda value: type(value) is str)
declare("ISNONTEXT", "e")(lambda value: type(value) is not str)
declare("ISEVEN", "k")(lambda number: int(number) % 2 == 0)
declare("ISODD", "k")(lambda number: int(number) % 2 == 1)
declare("N", "v")(lambda value: 0.0 if type(value) is str else float(value or 0))
declare("T", "v")(lambda value: value if type(value) is str else "")


@declare("TYPE", "f")
def _type(value: Any) -> int:
    if isinstance(value, Cells):
        value = value.rows[0][0] if value.full_shape == (1, 1) else []
    return {str: 2, bool: 4, CellError: 16, list: 64, Lambda: 128}.get(type(value), 1)


@declare("ERROR.TYPE", "e", has_context=True)
def _error_type(context: Context, value: Any) -> int:
    require(type(value) is CellError, "#N/A")
    if value.code == "#VALUE!" and any("richData" in part for part in context.book.package.parts):
        context.doubts.append(Guess("ERROR.TYPE of an error such as #SPILL!, which the file stores as #VALUE!"))
    if value != CALC_ERROR and value.code not in ERROR_CODES:
        raise Unsupported(f"ERROR.TYPE of {value.code}")
    return 14 if value == CALC_ERROR else ERROR_CODES.index(value.code) + 1


@declare("CHOOSE", "ne*e")
def _choose(number: float, *choices: Any) -> Any:
    require(1 <= number < len(choices) + 1, "#VALUE!")
    return choices[int(number) - 1]


@declare("IFS", "ee*ee")
def _first_that_holds(*pairs: Any) -> Any:
    for condition, result in zip(pairs[::2], pairs[1::2]):
        if to_boolean(condition):
            return result
    raise Gives("#N/A")


@declare("SWITCH", "vee*e")
def _switch(value: Any, *cases: Any) -> Any:
    for case, result in zip(cases[::2], cases[1::2]):
        # Unlike =, it does not take a blank for FALSE.
        if compare(value, checked(case)) == 0 and (type(value) is bool) == (type(case) is bool):
            return result
    require(len(cases) % 2, "#N/A")
    return cases[-1]
