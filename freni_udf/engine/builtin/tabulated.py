"""A long table of our functions on typed numbers, such as a sweep of designs, computed without loading formualizer.

No cell of such a workbook reads another's result, so there is no order to find. Loading it would take a quarter of
the whole time.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache, partial
from typing import Any

from freni_udf import cells
from freni_udf.expression.tree import Call, Literal, Node
from freni_udf.formulas import CATALOG
from freni_udf.xlsx.formula import Formula
from freni_udf.xlsx.references import Reference, column_letters
from freni_udf.xlsx.sheet import Sheet
from freni_udf.xlsx.values import Value
from freni_udf.xlsx.workbook import Results, Workbook

# With fewer cells for each formula, the gain is too small to be worth a second way.
_LONG = 1000
_TYPED_NUMBER = rb'<c r="%b([0-9]+)"(?: s="[0-9]+")?(?: t="n")?><v>([-0-9.eE+]+)</v>'


def _typed_numbers(sheet: Sheet, column: int) -> dict[int, float]:
    found = re.findall(_TYPED_NUMBER % column_letters(column).encode(), sheet.xml)
    return {int(row): float(number) for row, number in found}


def _is_simple(argument: Node) -> bool:
    if isinstance(argument, Reference):
        return argument.sheet is None and argument.is_one_cell
    return isinstance(argument, Literal) and "_x" not in str(argument.value)


def _call_in(book: Workbook, formula: Formula) -> Call | None:
    tree = None if formula.array else book.parse(formula.text)
    is_ours = isinstance(tree, Call) and tree.name in CATALOG and tree.arguments
    return tree if isinstance(tree, Call) and is_ours and all(map(_is_simple, tree.arguments)) else None


def _sheet_values(sheet: Sheet, calls: dict[Formula, Call]) -> list[Value]:
    """Raises KeyError where an argument's cell holds anything but a typed number."""
    numbers = cache(partial(_typed_numbers, sheet))
    rows: dict[Formula, list[int]] = {}
    for cell in sheet.cells:
        (rows.get(cell.formula) or rows.setdefault(cell.formula, [])).append(cell.row)

    def column_of(argument: Any, formula: Formula) -> list[Any]:
        if isinstance(argument, Literal):
            return [argument.value] * len(rows[formula])
        corner = argument.corners[0]
        typed, offset = numbers(corner.column), corner.row - formula.row
        return [typed[corner.row if corner.row_is_fixed else row + offset] for row in rows[formula]]

    answers: dict[Formula, Iterator[Value]] = {}
    for formula in rows:
        function = CATALOG[calls[formula].name]
        call = cells.with_shortcut(function, lambda *given, function=function: cells.call(function, given))
        answers[formula] = map(call, *(column_of(argument, formula) for argument in calls[formula].arguments))
    return [next(answers[cell.formula]) for cell in sheet.cells]


def tabulated(book: Workbook) -> Results | None:
    """Every value, if each formula is one call to ours, filled far down, on typed numbers. Otherwise None."""
    formulas = {cell.formula for sheet in book.sheets for cell in sheet.cells}
    is_long = sum(len(sheet.cells) for sheet in book.sheets) >= _LONG * len(formulas)
    if not formulas or not is_long or book.has_precision_as_displayed:
        return None
    try:
        calls = {formula: call for formula in formulas if (call := _call_in(book, formula))}
        return {sheet: _sheet_values(sheet, calls) for sheet in book.sheets} if len(calls) == len(formulas) else None
    except (KeyError, ValueError):  # a Refusal too
        return None
