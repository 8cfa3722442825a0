"""Comparing each converted cell with what it gave before."""

from __future__ import annotations

import math
from contextlib import suppress
from typing import NamedTuple

from freni_udf.cells import CellError
from freni_udf.editions.plain.expand import EXPLAINS, HINT
from freni_udf.editions.plain.watching import NamedPlace, Watched, unknown_in
from freni_udf.engine.builtin.compiling.own_calls import CallMade
from freni_udf.engine.builtin.recalculation import Recalculation
from freni_udf.engine.builtin.values import flat
from freni_udf.engine.graph import Graph
from freni_udf.errors import Refusal
from freni_udf.xlsx.references import cell_name
from freni_udf.xlsx.sheet import Cell, Sheet
from freni_udf.xlsx.values import Value


class Comparison(NamedTuple):
    """The cells with calls whose value the conversion changed, and those of which that cannot be told, with why."""

    changed: set[NamedPlace]
    unconfirmed: dict[str, str]


def _is_same(before: Value, after: Value) -> bool:
    if isinstance(before, float) and isinstance(after, float):
        # Wide enough for a difference of two nearly equal results.
        return math.isclose(before, after, rel_tol=1e-7, abs_tol=1e-9)
    return before == after or (isinstance(before, CellError) and isinstance(after, CellError))


def _reasons_given(calls: list[CallMade]) -> list[str]:
    """The words or errors that FRENI_WHY gave in a cell. The plain edition has a fixed hint in their place."""
    answers = (answer for made in calls if made.name in EXPLAINS for answer in flat(made.answer))
    return [str(answer) for answer in answers if answer != ""]


def _only_shows(reasons: list[str], before: Value, after: Value) -> bool:
    """Whether a cell showed one of the reasons, and now shows the hint."""
    hints = (HINT.of(language) for language in EXPLAINS.values())
    return any(why in str(before) for why in reasons) and any(hint in str(after) for hint in hints)


def _volatile_among(before: Watched, cells: dict[NamedPlace, tuple[Sheet, Cell]]) -> set[NamedPlace]:
    with suppress(Refusal):
        if cells:
            graph = Graph(before.book)
            graph.follow_all()
            return {place for place, (sheet, cell) in cells.items() if graph.is_volatile(sheet, cell)}
    return set()


def compare(before: Watched, after: Recalculation) -> Comparison:
    """An array formula is named by its first cell."""
    now = {(s.name, (c.row, c.column)): v for s, values in after.results.items() for c, v in zip(s.cells, values)}
    unknown = {**unknown_in(after), **before.unknown}
    differing: dict[NamedPlace, tuple[Sheet, Cell]] = {}
    unconfirmed: dict[NamedPlace, str] = {}
    for sheet, values in before.recalculation.results.items():
        for cell, value in zip(sheet.cells, values):
            at = cell.row, cell.column
            place = sheet.name, cell.formula.array[:2] if cell.formula.array else at
            if place not in before.calls:
                continue
            new_value = now.get((sheet.name, at), value)
            if place in unknown:
                unconfirmed[place] = str(unknown[place])
            elif before.unknown and isinstance(value, CellError):
                unconfirmed[place] = "it is an error here, perhaps for want of a cell that could not be computed"
            elif _is_same(value, new_value):
                continue
            elif not (reasons := _reasons_given(before.calls[place])):
                differing[place] = sheet, cell
            elif not _only_shows(reasons, value, new_value):
                unconfirmed[place] = "its value depends on the words of FRENI_WHY"
    volatile = _volatile_among(before, differing)
    unconfirmed.update(dict.fromkeys(sorted(volatile), "it changes each time that it is computed"))
    return Comparison(differing.keys() - volatile, {cell_name(s, *at): why for (s, at), why in unconfirmed.items()})
