"""Values as formualizer passes them, and their conversion to and from the rest of freni.

A value is a float, text, TRUE or FALSE, None for a blank cell, a dict for an error, or rows of those.
"""

from __future__ import annotations

import sys
from collections.abc import Sequence
from functools import cached_property
from typing import Any, Callable, TypeVar

from freni_udf.cells import CellError
from freni_udf.xlsx.limits import MAX_TEXT_IN_A_CELL

# In the order of ERROR.TYPE.
KINDS = {
    "Null": "#NULL!",
    "Div": "#DIV/0!",
    "Value": "#VALUE!",
    "Ref": "#REF!",
    "Name": "#NAME?",
    "Num": "#NUM!",
    "Na": "#N/A",
}
_CODES = {code: kind for kind, code in KINDS.items()}
# The message of each error that we make, which tells it from one of formualizer's own.
OUR_MESSAGE = "freni"
# Stands for an empty argument, as in F(1,,3), which formualizer would pass as 0.
LEFT_OUT = "\ue000left out"

_SMALLEST, _LARGEST = sys.float_info.min, sys.float_info.max

Rows = list[list[Any]]
_Made = TypeVar("_Made")


class Gives(Exception):
    """Raised inside a function to make its result this error, given by its code or as an error value."""

    def __init__(self, result: str | dict[str, str]) -> None:
        self.error = error(result) if isinstance(result, str) else result


def error(code: str) -> dict[str, str]:
    """The error value with a code such as #N/A."""
    return {"type": "Error", "kind": _CODES[code], "message": OUR_MESSAGE}


def checked(value: Any) -> Any:
    """The value, unless it is an error, which then becomes the function's result."""
    if type(value) is dict:
        raise Gives(value)
    return value


def storable(value: Any) -> Any:
    """A function's result as a cell can hold it: a finite float, or text that fits."""
    kind = type(value)
    if kind is float or kind is int:
        size = abs(value)
        if _SMALLEST <= size <= _LARGEST:
            return float(value)
        return 0.0 if size < 1 else error("#NUM!")
    if kind is list:
        return storable(value[0][0]) if shape(value) == (1, 1) else [[storable(cell) for cell in row] for row in value]
    # As in Excel. Without this, forty cells that each double the one above would fill the memory.
    return error("#VALUE!") if kind is str and len(value) > MAX_TEXT_IN_A_CELL else value


def from_engine(value: Any) -> Any:
    """A value for the rest of freni. A blank is 0, and an error of the engine's own keeps its word, such as Circ."""
    kind = type(value)
    if kind is float:
        return value if _SMALLEST <= abs(value) <= _LARGEST else 0.0 if abs(value) < 1 else CellError("#NUM!")
    if kind is dict:
        return CellError(KINDS.get(value["kind"]) or value["kind"])
    if kind is list:
        return [from_engine(item) for item in value]
    return 0.0 if value is None else float(value) if kind is int else value


def to_engine(value: Any) -> Any:
    """The reverse of `from_engine`. Errors newer than the classic seven become #VALUE!, as they do in a file."""
    if type(value) is CellError:
        return error(value.code if value.code in _CODES else "#VALUE!")
    return [to_engine(item) for item in value] if type(value) is list else value


def first(value: Any) -> Any:
    """The top left element of an array; a single value as it is."""
    return value[0][0] if type(value) is list else value


def flat(value: Any) -> list[Any]:
    """The elements of an array, row by row; a single value in a list of its own."""
    return [cell for row in value for cell in row] if type(value) is list else [value]


def shape(value: Any) -> tuple[int, int]:
    """Height and width."""
    return (len(value), len(value[0])) if type(value) is list else (1, 1)


def element(value: Any, row: int, column: int) -> Any:
    """As an array formula has it: one row or column repeats, and past the end is #N/A."""
    if type(value) is not list:
        return value
    if (row := row if len(value) > 1 else 0) < len(value):
        line = value[row]
        if (column := column if len(line) > 1 else 0) < len(line):
            return line[column]
    return error("#N/A")


def spread(value: Any, height: int, width: int) -> list[Any]:
    """The elements, row by row, that this value gives in an array formula of that size."""
    if type(value) is not list:
        return [value] * (height * width)
    if shape(value) == (height, width):
        return flat(value)
    return [element(value, row, column) for row in range(height) for column in range(width)]


def transposed(rows: Sequence[Sequence[Any]]) -> Rows:
    """Rows for columns."""
    return [list(column) for column in zip(*rows)]


class Cells:
    """A range or array that a function takes whole.

    A fixed range that many formulas read is one such object, so that an index built on it serves them all.
    """

    def __init__(self, value: Any) -> None:
        self.rows: Rows = value if type(value) is list else [[value]]
        self.shape = len(self.rows), len(self.rows[0])
        self._made: dict[object, Any] = {}

    @cached_property
    def values(self) -> list[Any]:
        """Every cell, row by row."""
        return flat(self.rows)

    @cached_property
    def numbers(self) -> list[float]:
        """The numbers alone, as SUM sees a range. An error among the cells becomes the function's result."""
        numbers = [value for value in self.values if type(value) is float]
        if len(numbers) < len(self.values) and dict in map(type, self.values):
            raise Gives(next(value for value in self.values if type(value) is dict))
        return numbers

    def unless_error(self) -> Cells:
        """These cells; but an error that stands in place of the whole range becomes the function's result."""
        if self.shape == (1, 1):
            checked(self.rows[0][0])
        return self

    def unless_missing(self) -> Cells:
        """As `unless_error`, but one real cell that holds an error is let through. See FRENI.RANGE."""
        corner = self.rows[0][0]
        return self.unless_error() if type(corner) is dict and "message" in corner else self

    def once(self, make: Callable[..., _Made], *details: Any) -> _Made:
        """`make(self, *details)`, computed at the first call and remembered."""
        if (key := (make, *details)) not in self._made:
            self._made[key] = make(self, *details)
        made: _Made = self._made[key]
        return made
