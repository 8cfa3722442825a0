"""Cell values in, a value or a cell error out: the one door that every host uses.

A host passes None for an argument left out, BLANK for a blank cell, a CellError for an error,
and rows of those for a range.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Callable, NamedTuple, Union

from freni_udf.catalog.function import Function, Unmet
from freni_udf.errors import FreniError
from freni_udf.language import Text

# Calc cannot tell a blank cell from 0, so no host does.
BLANK = 0.0


class CellError(NamedTuple):
    """An error in a cell, such as #NUM!."""

    code: str


VALUE_ERROR = CellError("#VALUE!")
ERROR_CODES = ("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A")
# Excel's number for each error.
ERROR_NUMBERS = {
    **dict(zip(ERROR_CODES, (2000, 2007, 2015, 2023, 2029, 2036, 2042))),
    **{"#GETTING_DATA": 2043, "#SPILL!": 2045, "#CONNECT!": 2046, "#BLOCKED!": 2047},
    **{"#UNKNOWN!": 2048, "#FIELD!": 2049, "#CALC!": 2050, "#BUSY!": 2051},
}

Single = Union[float, str, CellError]
Answer = Union[Single, list[list[Single]]]
# Told of each call that is refused, for hosts that can show the reason.
Listener = Callable[[FreniError], None]


def _is_range(value: object) -> bool:
    return type(value) in (list, tuple)


def _call_once(function: Function, values: Sequence[object], listener: Listener | None) -> Single:
    for value in values:
        if type(value) is CellError:
            return value
    try:
        # Calc passes TRUE as 1.
        return function.evaluate([float(value) if type(value) is bool else value for value in values])
    except FreniError as error:
        if listener:
            listener(error)
        return CellError(error.cell_error)


def cell_at(value: Any, row: int, column: int) -> object:
    """The cell of a range that goes with that result. A single value, row or column repeats."""
    if not _is_range(value):
        return value
    line = value[row if len(value) > 1 else 0]
    cell = line[column if len(line) > 1 else 0]
    # Inside a range, Calc passes a blank as empty text.
    return BLANK if cell == "" else cell


def call(function: Function, arguments: Sequence[Any], listener: Listener | None = None) -> Answer:
    """What a cell shows for the call: one value, or rows of them if any argument is a range."""
    ranges = [argument for argument in arguments if _is_range(argument)]
    if not ranges:
        return _call_once(function, arguments, listener)
    heights = {len(rows) for rows in ranges} - {1}
    widths = {len(rows[0]) if rows else 0 for rows in ranges} - {1}
    if len(heights) > 1 or len(widths) > 1 or 0 in widths:
        if listener:
            listener(FreniError(Text("its ranges differ in size", "i suoi intervalli hanno dimensioni diverse")))
        return VALUE_ERROR
    return [
        [
            _call_once(function, [cell_at(argument, row, column) for argument in arguments], listener)
            for column in range(max(widths, default=1))
        ]
        for row in range(max(heights, default=1))
    ]


def with_shortcut(function: Function, in_general: Callable[..., Any]) -> Callable[..., Any]:
    """`in_general`, with a quick way for the common call: plain numbers, each within its range.

    Anything else, a refusal included, goes the general way.
    """
    if not function.is_equation:
        return in_general
    body, bounds = function.body, [parameter.plain_bounds for parameter in function.parameters]
    fewest, most = sum(not parameter.optional for parameter in function.parameters), len(bounds)

    def quick(*given: Any) -> Any:
        values = given
        # Calc passes None for each optional argument left off the end.
        while values and values[-1] is None:
            values = values[:-1]
        if not fewest <= len(values) <= most:
            return in_general(*given)
        for value, (low, high, whole) in zip(values, bounds):
            if type(value) is not float or not low <= value <= high or (whole and value % 1):
                return in_general(*given)
        try:
            result = body(*values)
        except (Unmet, ArithmeticError):
            return in_general(*given)
        if type(result) is not float or result - result:  # only a finite number minus itself is 0
            return in_general(*given)
        return result

    return quick
