"""Every function as an xlwings UDF. Saved workbooks name this module, so it can never move.

Python cannot hand Excel an error, so an error goes back as its text, and our VBA makes it a true one.
"""

from __future__ import annotations

import inspect
from typing import Any, Callable

import xlwings

from freni_udf import cells
from freni_udf.catalog.function import Function
from freni_udf.formulas import CATALOG

# COM delivers an error's number added to this.
_ERROR_BASE = 0x800A0000 - (1 << 32)
_ERRORS = {_ERROR_BASE + number: cells.CellError(code) for code, number in cells.ERROR_NUMBERS.items()}
# The default of every argument: without one, xlwings would pass an empty argument as None, like a blank cell.
_LEFT_OUT = object()


def _from_excel(value: object) -> object:
    if isinstance(value, (list, tuple)):
        rows = value if value and isinstance(value[0], (list, tuple)) else [value]
        return [[_from_excel(cell) for cell in row] for row in rows]
    if type(value) is int and 0 <= value - _ERROR_BASE <= 0xFFFF:
        return _ERRORS.get(value, cells.VALUE_ERROR)
    return cells.BLANK if value is None else None if value is _LEFT_OUT else value


def _for_excel(value: cells.Answer) -> object:
    if isinstance(value, list):
        return [[_for_excel(cell) for cell in row] for row in value]
    return value.code if isinstance(value, cells.CellError) else value


def _udf(function: Function) -> Callable[..., object]:
    def udf(*arguments: object) -> object:
        return _for_excel(cells.call(function, [_from_excel(argument) for argument in arguments]))

    # xlwings would take a type hint for a converter.
    udf.__annotations__ = {}
    kind = inspect.Parameter.POSITIONAL_OR_KEYWORD
    udf.__name__, udf.__doc__ = function.name, function.help.en
    udf.__signature__ = inspect.Signature(  # type: ignore[attr-defined]
        [inspect.Parameter(p.name, kind, default=_LEFT_OUT) for p in function.parameters]
    )
    declared: Any = udf
    for parameter in function.parameters:
        # Raw, because xlwings' usual reading makes errors, blanks and empty text all None.
        declared = xlwings.arg(parameter.name, "raw", doc=parameter.help.en)(declared)
    wrapped: Callable[..., object] = xlwings.func(category="freni")(declared)
    return wrapped


globals().update({name: _udf(function) for name, function in CATALOG.items()})
