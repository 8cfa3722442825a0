"""Rewriting references. A range where one value belongs becomes the cell that Excel would take from it."""

from __future__ import annotations

from dataclasses import replace

from freni_udf.engine.builtin.declaring import WHOLE_RANGES
from freni_udf.engine.builtin.ranges import LARGEST_ARRAY, engine_name, met_by, without_blank_end
from freni_udf.engine.builtin.rewriting.shapes import (
    is_place,
    is_whole_line,
    may_pick_several,
)
from freni_udf.engine.builtin.rewriting.terms import OWN, VALUE_ERROR, Term, TermRewriter, number, row_of
from freni_udf.engine.builtin.support import LEFT_OUT
from freni_udf.engine.unknown import Unsupported
from freni_udf.expression.tree import (
    OMITTED,
    Call,
    Literal,
    Node,
    Operation,
    Verbatim,
    call,
    unwrap,
)
from freni_udf.xlsx.formula import function_key
from freni_udf.xlsx.references import LAST_ROW, Area, Corner, Reference, reference_to
from freni_udf.xlsx.resolve import REF_ERROR, sheets_of

LONG_RANGE = 1000
# From this size, a fixed range is read once for all the formulas that use it.
_SHARED_RANGE = 16


class ReferenceRewriter(TermRewriter):
    """The part of `Rewriter` that deals with references, written or computed."""

    def _sheet_index(self, node: Reference) -> int | None:
        sheets = sheets_of(self.book, node, self.sheet) if node.sheet else [self.sheet]
        if len(sheets) > 1:
            raise Unsupported(f"{node} here")
        return self.book.sheets.index(sheets[0]) if sheets else None

    def _reference(self, node: Reference, wanted: str, in_array: bool) -> Term:
        index = self._sheet_index(node)
        if index is None:
            return Term(REF_ERROR)
        name = engine_name(index) if node.sheet else None
        if node.is_one_cell:
            return Term(Reference(node.corners, name) if name else node)
        area, is_fixed = node.area, all(corner.row_is_fixed for corner in node.corners)
        if wanted in WHOLE_RANGES:
            cut = without_blank_end(self.book, area)
            if is_fixed and area.size >= _SHARED_RANGE:
                return Term(self.host.shared(reference_to(cut, engine_name(index))), True)
            if cut != area or is_whole_line(node):
                return self._opened(self.place(node, in_array), wanted, in_array)
        elif not in_array and wanted != OWN:
            return Term(self._one_cell(area, name, is_fixed))
        elif area.size > LARGEST_ARRAY or is_whole_line(node):
            raise Unsupported(f"an array as large as {node}")
        return Term(replace(node, sheet=name), True)

    def _one_cell(self, area: Area, sheet: str | None, is_fixed: bool) -> Node:
        row, met = self.cell.row, met_by(area, self.cell.row, self.cell.column)
        follows = is_fixed and met is not None and area.top != area.bottom
        rows = range(area.top, area.bottom + 1) if follows else range(row, row + 1)
        self.valid_rows = range(max(rows.start, self.valid_rows.start), min(rows.stop, self.valid_rows.stop))
        return Reference((Corner(met.top, met.left, row_is_fixed=not follows),), sheet) if met else VALUE_ERROR

    def place(self, node: Node, in_array: bool) -> Node:
        """A formula that gives the place of a reference, in the form that `places` reads."""
        node = unwrap(node)
        if isinstance(node, Reference):
            index, area, ends = self._sheet_index(node), node.area, (node.corners[0], node.corners[-1])
            top, bottom = row_of(ends[0], 1), row_of(ends[1], LAST_ROW)
            corners = top, number(area.left), bottom, number(area.right)
            return REF_ERROR if index is None else self.host.call("FRENI.AT", number(index), *corners)
        if isinstance(node, Operation) and node.operator in (":", " "):
            places = (self.place(operand, in_array) for operand in node.operands)
            return self.host.call("FRENI.SPAN" if node.operator == ":" else "FRENI.OVERLAP", *places)
        if isinstance(node, Call) and is_place(node):
            return self._place_of_call(node, function_key(node), in_array)
        if isinstance(node, Verbatim) and node.text.startswith("#"):
            return node
        self.term(node, "a", True)
        raise Unsupported("this expression where a reference belongs")

    def _place_of_call(self, node: Call, name: str, in_array: bool) -> Node:
        first, *rest = node.arguments
        if name in ("IF", "CHOOSE"):
            test = self.host.call("FRENI.BOOLEAN" if name == "IF" else "FRENI.NUMBER", self._single(first, in_array))
            return call(name, test, *(self.place(a, in_array) if is_place(a) else VALUE_ERROR for a in rest))
        if name == "XLOOKUP":
            found = self._single(call("XMATCH", first, rest[0], *rest[3:]), in_array)
            keys = unwrap(rest[0])
            if not isinstance(keys, Reference) or rest[2:3] not in ([], [OMITTED]):
                raise Unsupported("this form of XLOOKUP where a reference belongs")
            index = (found, number(0)) if keys.area.shape[1] == 1 else (number(0), found)
            return self.host.call("FRENI.INDEX", self.place(rest[1], in_array), *index)
        left_out = Literal(LEFT_OUT) if name == "OFFSET" else number(0)
        singles = [left_out if a == OMITTED else self._single(a, in_array) for a in rest]
        if name == "INDIRECT":
            own_sheet = number(self.book.sheets.index(self.sheet))
            return self.host.call("FRENI.INDIRECT", own_sheet, self._single(first, in_array), *singles)
        return self.host.call(f"FRENI.{name}", self.place(first, in_array), *singles)

    def _single(self, node: Node, in_array: bool) -> Node:
        term = self.term(node, "v", in_array)
        return self.host.call("FRENI.ONE", term.node) if term.may_be_array else term.node

    def _opened(self, place: Node, wanted: str, in_array: bool) -> Term:
        use = "range" if wanted in WHOLE_RANGES else "array" if in_array or wanted == OWN else "one"
        own = number(self.book.sheets.index(self.sheet)), self.own_row, number(self.cell.column)
        return Term(call("INDIRECT", self.host.call("FRENI.OPEN", place, Literal(use), *own)), use != "one")

    def _needs_its_place(self, node: Call, wanted: str, in_array: bool) -> bool:
        """Whether INDEX must be computed as a reference, and not as a part of its range's values."""
        base = unwrap(node.arguments[0])
        if not isinstance(base, Reference):
            return is_place(base)
        is_around = sheets_of(self.book, base, self.sheet) == [self.sheet] and base.area.holds(*self.cell[2:4])
        is_long = base.area.size > LONG_RANGE and not in_array and base.moved(1) != base
        # An index that turns out to be 0 makes the quick pass give up, and the careful one comes here.
        is_met = (self.host.is_careful or may_pick_several(node)) and not in_array and wanted not in WHOLE_RANGES
        lacks_a_column = len(node.arguments) == 2 and 1 not in base.area.shape
        return is_around or is_long or is_met or lacks_a_column or without_blank_end(self.book, base.area) != base.area

    def _long_ranges(self, arguments: list[Node]) -> list[Node]:
        """The arguments as they are, if all are references and one is long or grows as it is filled down."""
        references = [a for a in arguments if isinstance(a, Reference) and self._sheet_index(a) is not None]
        grows = any(r.corners[0].row_is_fixed != r.corners[-1].row_is_fixed for r in references)
        if len(references) < len(arguments) or not (grows or any(r.area.size > LONG_RANGE for r in references)):
            return []
        return [replace(r, sheet=r.sheet and engine_name(self._sheet_index(r) or 0)) for r in references]

    def _position(self, name: str, arguments: list[Node], in_array: bool) -> Term:
        own = Reference((Corner(self.cell.row, self.cell.column, row_is_fixed=False),))
        array = self.cell.formula.array
        target = unwrap(arguments[0]) if arguments else reference_to(array) if array else own
        if name.endswith("S"):
            if is_place(target):
                return Term(self.host.call(f"FRENI.{name}", self.place(target, in_array)))
            return Term(self.host.call(f"FRENI.ARRAY.{name}", self.term(target, "a", True).node))
        if isinstance(target, Reference) and target.is_one_cell and self._sheet_index(target) is not None:
            return Term(row_of(target.corners[0]) if name == "ROW" else number(target.corners[0].column))
        return Term(self.host.call(f"FRENI.{name}", self.place(target, in_array), Literal(in_array)), in_array)
