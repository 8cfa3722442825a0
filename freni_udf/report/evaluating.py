"""All that a report asks of the engine: the value of a part of a formula, and the calls that a cell makes."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property

from freni_udf.engine.builtin.embedded import CallMade, Computation
from freni_udf.errors import Refusal
from freni_udf.expression.tree import Call, Node, formula_text, transform
from freni_udf.inputs.naming import Place
from freni_udf.xlsx import markup
from freni_udf.xlsx.package import Package
from freni_udf.xlsx.references import Position, Reference, address
from freni_udf.xlsx.resolve import on_sheet
from freni_udf.xlsx.values import Value
from freni_udf.xlsx.workbook import Workbook


class Evaluator:
    """`values` holds every computed value, and each cell that a formula reads is held at that."""

    def __init__(self, book: Workbook, values: Mapping[Place, Value]) -> None:
        self.book, self._values = book, values

    @cached_property
    def _as_constants(self) -> Package:
        package = self.book.package.copy()
        for sheet in self.book.sheets:
            fixed = ((c.start, c.end, c.as_constant(self._values[sheet, (c.row, c.column)])) for c in sheet.cells)
            package.parts[sheet.part] = sheet.spliced(fixed)
        return package

    def value(self, place: Place, tree: Node) -> Value | None:
        """What the tree would give in that cell; None if the built-in engine cannot tell."""

        def qualified(node: Node) -> Node:
            return on_sheet(node, place[0].name) if isinstance(node, Reference) and not node.sheet else node

        package, text = self._as_constants.copy(), markup.escape(formula_text(transform(tree, qualified)))
        row = f'<row r="{place[1][0]}"><c r="{address(*place[1])}"><f>{text}</f></c></row>'
        self.book.add_sheet(package, self.book.unused_sheet_name("question"), row)
        try:
            done = Computation(Workbook(package))
        except Refusal:
            return None
        return done.results[done.book.sheets[-1]][0]

    @cached_property
    def _calls(self) -> dict[tuple[str, Position], list[CallMade]]:
        try:
            done = Computation(self.book, watching=True, tolerant=True)
        except Refusal:
            return {}
        return {(sheet.name, at): made for (sheet, at), made in done.calls.items()}

    def made(self, place: Place, node: Call) -> CallMade | None:
        """The arguments and answer of one of our calls in a cell; None if the built-in engine cannot compute it."""
        array = place[0].cell_at[place[1]].formula.array
        calls = self._calls.get((place[0].name, array[:2] if array else place[1]), [])
        return next((made for made in calls if made.site == node.site), None)
