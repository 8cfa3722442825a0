"""The names that `recalculation` and `compiling.own_calls` have replaced, until nothing imports them."""

from __future__ import annotations

from freni_udf.engine.builtin.compiling.own_calls import CallMade
from freni_udf.engine.builtin.recalculation import Recalculation, calculate
from freni_udf.xlsx.workbook import Workbook

__all__ = ["CallMade", "Computation", "calculate"]


def Computation(book: Workbook, watching: bool = False, tolerant: bool = False) -> Recalculation:
    """A `Recalculation`."""
    return Recalculation(book)
