"""Where the values in a user's formula come from, in words that a checker can follow back to the sheet."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property

from freni_udf.catalog.function import Function, Source
from freni_udf.engine.failures import Labels
from freni_udf.expression.arithmetic import Quantity
from freni_udf.expression.tree import OMITTED, Call, Node, formula_text, unwrap, walk
from freni_udf.inputs.listing import value_at
from freni_udf.inputs.naming import Directory, Place
from freni_udf.language import Text
from freni_udf.report.calls import Calls, is_ours
from freni_udf.xlsx.references import Reference, address, cell_name
from freni_udf.xlsx.resolve import sheets_of
from freni_udf.xlsx.values import Value

_IN_FORMULA, _DEFAULT = Text("in the formula", "nella formula"), Text("by default", "valore predefinito")
_WORKED_HERE = Text("worked below", "calcolato sotto")
_STEP, _BLANK = Text("step {number}", "passo {number}"), Text("blank", "vuota")

# Row and column, from 0, in the result of a call on ranges.
Element = tuple[int, int]


class Known:
    """What the steps of one report share: the computed workbook, and what the steps so far have established."""

    def __init__(self, calls: Calls, values: Mapping[Place, Value], language: str) -> None:
        self.calls, self.values, self.language, self.labels = calls, values, language, Labels()
        # The number of each cell's step, and its result where that has a known unit.
        self.numbers: dict[Place, str] = {}
        self.results: dict[Place, Quantity] = {}
        # Why our function refused a cell's call, in the report's language.
        self.reasons: dict[Place, str] = {}
        # What the steps rest on, in the order of first use.
        self.sources: dict[Source, None] = {}
        self.functions: dict[Function, None] = {}

    @cached_property
    def names(self) -> dict[Place, str]:
        """The defined name of each cell that has one."""
        return {cell.place: cell.name.rpartition("!")[2] for cell in Directory(self.calls.book).named}


class Origins:
    """Describes what the formula in the cell at `place` reads."""

    def __init__(self, known: Known, place: Place) -> None:
        self.known, self.place, self.language = known, place, known.language

    def cell(self, node: Node, element: Element = (0, 0)) -> Place | None:
        """The cell that a reference stands for: in a range, the one that goes with this element of the result."""
        reference = unwrap(node)
        sheets = sheets_of(self.known.calls.book, reference, self.place[0]) if isinstance(reference, Reference) else []
        if not sheets or not isinstance(reference, Reference):
            return None
        top, left, bottom, right = reference.area
        return sheets[0], (min(top + element[0], bottom), min(left + element[1], right))

    def address(self, place: Place) -> str:
        """With its sheet, if that is another."""
        return address(*place[1]) if place[0] is self.place[0] else cell_name(place[0].name, *place[1])

    def described(self, place: Place) -> str:
        """A cell's address and label, and its step if it has one."""
        number, is_blank = self.known.numbers.get(place), value_at(place, self.known.values) is None
        remark = _STEP.format(number=number) if number else _BLANK if is_blank else None
        label = self.known.labels.of(*place) or self.known.names.get(place, "")
        return self.address(place) + f", {label}" * bool(label) + (f" ({remark.of(self.language)})" if remark else "")

    def of(self, node: Node, element: Element) -> str:
        """Where an argument comes from."""
        inner = unwrap(node)
        if isinstance(inner, Call) and inner.name == "FRENI_SI" and inner.arguments:
            return self.of(inner.arguments[0], element)
        if place := self.cell(inner, element):
            return self.described(place)
        if is_ours(inner):
            return _WORKED_HERE.of(self.language)
        read = dict.fromkeys(
            self.cell(leaf) for leaf in walk(inner) if isinstance(leaf, Reference) and leaf.is_one_cell
        )
        if not any(isinstance(leaf, Reference) for leaf in walk(inner)):
            return (_DEFAULT if inner == OMITTED else _IN_FORMULA).of(self.language)
        text = formula_text(inner).replace(f"'{self.place[0].name}'!", "").replace("$", "")
        return "; ".join([text[:200], *(self.described(place) for place in read if place)])
