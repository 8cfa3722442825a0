"""All that a report asks of the engine: the value of a part of a formula, and the calls that a cell makes."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property

from freni_udf.engine.builtin.compiling.own_calls import CallMade
from freni_udf.engine.builtin.inspector import Inspector
from freni_udf.engine.builtin.values import first, shape
from freni_udf.expression.tree import Call, Node
from freni_udf.xlsx.sheet import Place
from freni_udf.xlsx.values import Value
from freni_udf.xlsx.workbook import Workbook


class Evaluator:
    """`values` holds every computed value, and each cell that a formula reads is held at that."""

    def __init__(self, book: Workbook, values: Mapping[Place, Value]) -> None:
        self.book, self._values = book, values

    @cached_property
    def _engine(self) -> Inspector:
        results = {s: [self._values[s, (c.row, c.column)] for c in s.cells] for s in self.book.sheets}
        return Inspector(self.book, results)

    def value(self, place: Place, tree: Node, as_array: bool) -> Value | None:
        """What the tree would give in that cell; None if that is several values, or the engine cannot tell."""
        found = self._engine.value_of(place, tree, as_array)
        value: Value | None = first(found) if shape(found) == (1, 1) else None
        return value

    def made(self, place: Place, node: Call) -> CallMade | None:
        """The arguments and answer of one of our calls in a cell; None if the built-in engine cannot compute it."""
        return next((made for made in self._engine.calls_in(place) if made.site == node.site), None)
