"""What a formula computes with.

One value is a float, text, TRUE or FALSE, a `CellError`, or None for a blank cell. An array is a list of rows of those.
A function that takes a whole range or array gets it as `Cells`.
"""

from __future__ import annotations

import sys
from collections.abc import Sequence
from functools import cached_property
from itertools import chain
from typing import Any, Callable, NamedTuple, TypeVar

from freni_udf.cells import ERROR_CODES, CellError
from freni_udf.xlsx.limits import MAX_TEXT_IN_A_CELL

DIV_ERROR, VALUE_ERROR, NUM_ERROR, NOT_AVAILABLE = map(CellError, ("#DIV/0!", "#VALUE!", "#NUM!", "#N/A"))
# For an array with no cells, or a LAMBDA where a value belongs.
CALC_ERROR = CellError("#CALC!")
# An empty argument, as in F(1,,3), on its way to a function or a LAMBDA that can tell it from a blank cell.
LEFT_OUT = object()

SMALLEST, LARGEST = sys.float_info.min, sys.float_info.max

Rows = list[list[Any]]
_Made = TypeVar("_Made")


class Gives(Exception):
    """Raised inside a function to make its result this error, given by its code or as an error value."""

    def __init__(self, result: str | CellError) -> None:
        self.error = CellError(result) if isinstance(result, str) else result


class Lambda(NamedTuple):
    """What LAMBDA gives: a function to call, which takes from `fewest` to `most` arguments."""

    call: Callable[..., Any]
    fewest: int
    most: int


def checked(value: Any) -> Any:
    """The value, unless it is an error, which then becomes the function's result."""
    if type(value) is CellError:
        raise Gives(value)
    return value


def storable(value: Any) -> Any:
    """A function's result as a cell can hold it: a finite float, or text that fits."""
    kind = type(value)
    if kind is float or kind is int:
        size = abs(value)
        if SMALLEST <= size <= LARGEST:
            return float(value)
        return 0.0 if size < 1 else NUM_ERROR
    if kind is list:
        return storable(value[0][0]) if shape(value) == (1, 1) else [[storable(cell) for cell in row] for row in value]
    # As in Excel. Without this, forty cells that each double the one above would fill the memory.
    return VALUE_ERROR if kind is str and len(value) > MAX_TEXT_IN_A_CELL else value


def as_saved(value: Any) -> Any:
    """A value as a file holds it: a blank is 0, and an error newer than the classic seven is #VALUE!."""
    if type(value) is CellError:
        return value if value.code in ERROR_CODES else VALUE_ERROR
    if type(value) is list:
        return [as_saved(item) for item in value]
    return 0.0 if value is None else value


def first(value: Any) -> Any:
    """The top left element of an array; a single value as it is."""
    return value[0][0] if type(value) is list else value


def flat(value: Any) -> list[Any]:
    """The elements of an array, row by row; a single value in a list of its own."""
    return list(chain.from_iterable(value)) if type(value) is list else [value]


def shape(value: Any) -> tuple[int, int]:
    """Height and width."""
    return (len(value), len(value[0])) if type(value) is list else (1, 1)


def joint_shape(values: Sequence[Any]) -> tuple[int, int]:
    """The height and width of a result that is computed element by element from these."""
    heights, widths = zip(*map(shape, values))
    return max(heights), max(widths)


def in_rows(values: list[Any], width: int) -> Rows:
    """The reverse of `flat`."""
    return list(map(list, zip(*[iter(values)] * width)))


def element(value: Any, row: int, column: int) -> Any:
    """As an array formula has it: one row or column repeats, and past the end is #N/A."""
    if type(value) is not list:
        return value
    if (row := row if len(value) > 1 else 0) < len(value):
        line = value[row]
        if (column := column if len(line) > 1 else 0) < len(line):
            return line[column]
    return NOT_AVAILABLE


def spread(value: Any, height: int, width: int) -> list[Any]:
    """The elements, row by row, that this value gives in an array formula of that size."""
    if type(value) is not list:
        return [value] * (height * width)
    if shape(value) == (height, width):
        return flat(value)
    return [element(value, row, column) for row in range(height) for column in range(width)]


def transposed(rows: Sequence[Sequence[Any]]) -> Rows:
    """Rows for columns."""
    return list(map(list, zip(*rows)))


class Cells:
    """An array, or a single value, that a function takes whole. A `Range` is the same for cells of a sheet."""

    def __init__(self, value: Any) -> None:
        self.rows: Rows = value if type(value) is list else [[value]]
        self.shape = self.full_shape = len(self.rows), len(self.rows[0])
        self._made: dict[object, Any] = {}

    @cached_property
    def values(self) -> list[Any]:
        """Every cell, row by row."""
        return flat(self.rows)

    @cached_property
    def numbers(self) -> list[float]:
        """The numbers alone, as SUM sees a range. An error among the cells becomes the function's result."""
        types = set(map(type, self.values))
        if CellError in types:
            raise Gives(next(value for value in self.values if type(value) is CellError))
        return self.values if types == {float} else [value for value in self.values if type(value) is float]

    def unless_error(self) -> Cells:
        """These cells; but if they are a single error, that becomes the function's result."""
        if self.shape == (1, 1):
            checked(self.rows[0][0])
        return self

    def unless_missing(self) -> Cells:
        """As `unless_error` for an error in place of a range, such as #REF!. A real cell may hold an error."""
        return self.unless_error()

    def part(self, rows: range, columns: range) -> Any:
        """Some of the rows and columns, counted from 0."""
        return [self.rows[index][columns.start : columns.stop] for index in rows]

    def once(self, make: Callable[..., _Made], *details: Any) -> _Made:
        """`make(self, *details)`, computed at the first call and remembered, such as an index for look-ups."""
        if (key := (make, *details)) not in self._made:
            self._made[key] = make(self, *details)
        made: _Made = self._made[key]
        return made
