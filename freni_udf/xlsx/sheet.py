"""A worksheet's XML, scanned for its cells and edited in place, so that all else in it stays."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from typing import Callable, NamedTuple

from freni_udf.errors import Refusal
from freni_udf.xlsx import limits, markup
from freni_udf.xlsx.formula import Formula
from freni_udf.xlsx.references import (
    LAST_COLUMN,
    LAST_ROW,
    Position,
    address,
    cell_name,
    column_number,
    read_area,
)
from freni_udf.xlsx.values import Value, cell_xml

_CELL = re.compile(rb'<c r="(([A-Z]+)([0-9]+))"((?: \w+="[^"]*")*) ?(?:/>|>(.*?)</c>)', re.DOTALL)
_FORMULA_CELL = re.compile(
    rb'<c r="(([A-Z]+)([0-9]+))"([^>]*)(?<!/)>\s*(<f([^>]*?)(?:/>|>([^<]*)</f>))((?:<v>[^<]*</v>)?.*?)</c>',
    re.DOTALL,
)
_FORMULA_START = re.compile(rb"<f[ />]")
_EMPTY_FORMULA = re.compile(rb"<f[^>]*/>")
_ROW = re.compile(rb'<row r="([0-9]+)"([^>]*?)(?:/>|>(.*?)</row>)', re.DOTALL)


class Cell(NamedTuple):
    """A cell whose value is computed. One that an array formula fills has no `element` of its own."""

    start: int
    end: int
    row: int
    column: int
    address: bytes
    attributes: bytes
    element: bytes
    content: bytes
    formula: Formula

    def holding(self, value: Value | None) -> bytes:
        # Excel may give the other cells of an array an empty formula element.
        empty = None if self.element else _EMPTY_FORMULA.match(self.content)
        return cell_xml(self.address, self.attributes, empty[0] if empty else self.element, self.content, value)

    def as_constant(self, value: Value) -> bytes:
        return cell_xml(self.address, self.attributes, None, self.content, value)

    def with_formula(self, text: str, is_array: bool = False) -> bytes:
        """The cell with another formula and no stored value."""
        array = b' t="array" ref="%b"' % self.address if is_array else b""
        element = b"<f%b>%b</f>" % (array, markup.escape(text).encode())
        return cell_xml(self.address, self.attributes, element, b"", None)


def too_many_formulas() -> Refusal:
    return Refusal(f"it has more formulas than the limit of {limits.MAX_FORMULAS:,}")


class Sheet:
    def __init__(self, name: str, part: str, xml: bytes, read_value: Callable[[bytes, bytes], Value | None]) -> None:
        self.name, self.part, self.xml, self.read_value = name, part, xml, read_value
        if b"<sheetData" not in xml:
            raise Refusal(f"it is damaged: sheet {name} has no cell data")

    def _span(self) -> tuple[int, int]:
        return self.xml.find(b"<sheetData"), max(self.xml.rfind(b"</sheetData>"), 0)

    @cached_property
    def has_hidden_rows(self) -> bool:
        return re.search(rb'<row [^>]* hidden="(?:1|true)"', self.xml) is not None

    @cached_property
    def last_row(self) -> int:
        return max(map(int, re.findall(rb'<row r="([0-9]{1,7})"', self.xml)), default=1)

    def refusal(self, row: int, column: int, why: object) -> Refusal:
        return Refusal(f"{cell_name(self.name, row, column)}: {why}")

    @cached_property
    def cells(self) -> list[Cell]:
        """The computed cells, in the order of the XML. Where the file lacks one, `xml` gains it."""
        cells = list(self._formula_cells())
        arrays = [cell for cell in cells if cell.formula.array and cell.formula.array.size > 1]
        if not arrays:
            return cells
        if sum(cell.formula.array.size for cell in arrays if cell.formula.array) > limits.MAX_FORMULAS:
            raise too_many_formulas()
        filled = {at: cell.formula for cell in arrays if cell.formula.array for at in cell.formula.array.positions()}
        if self.add_cells(filled):
            return self.cells
        own = {(cell.row, cell.column) for cell in cells}
        for position, found in self._all_cells():
            if position in filled and position not in own:
                cells.append(Cell(*found.span(), *position, found[1], found[4], b"", found[5] or b"", filled[position]))
        return sorted(cells, key=lambda cell: cell.start)

    def _formula_cells(self) -> Iterator[Cell]:
        xml = self.xml
        above: dict[int, Formula] = {}
        shared: dict[tuple[str, int], Formula] = {}
        for start in _FORMULA_START.finditer(xml, *self._span()):
            found = _FORMULA_CELL.match(xml, xml.rfind(b"<c ", 0, start.start()))
            if not found or found.start(5) != start.start():
                raise Refusal(f"it is damaged: sheet {self.name} has a formula outside a cell")
            own_address, letters, digits, attributes, element, about, raw, content = found.groups(b"")
            row, column, text = (
                int(digits),
                column_number(letters),
                markup.unescape(raw) if b"&" in raw else raw.decode(),
            )
            try:
                if not (0 < row <= LAST_ROW and column <= LAST_COLUMN):
                    raise Refusal("the cell lies outside any sheet")
                formula = _special(about, text, row, column, b' cm="' in attributes, shared) if about else None
            except Refusal as why:
                raise self.refusal(row, column, why) from None
            if formula is None:
                if not text:
                    continue
                formula = above.get(column)
                if formula is None or formula.text_at(row) != text:
                    formula = above[column] = Formula(text, row, column)
            yield Cell._make(
                (found.start(), found.end(), row, column, own_address, attributes, element, content, formula)
            )

    def _all_cells(self) -> Iterator[tuple[Position, re.Match[bytes]]]:
        return (((int(found[3]), column_number(found[2])), found) for found in _CELL.finditer(self.xml, *self._span()))

    @cached_property
    def stored(self) -> dict[Position, Value]:
        """Every value in the file, typed or computed."""
        values = ((at, self.read_value(found[4], found[5])) for at, found in self._all_cells() if found[5])
        return {at: value for at, value in values if value is not None}

    def spliced(self, edits: Iterable[tuple[int, int, bytes]]) -> bytes:
        """The XML with each span, in order, replaced."""
        xml, result, done = memoryview(self.xml), bytearray(), 0
        for start, end, replacement in edits:
            result += xml[done:start]
            result += replacement
            done = end
        result += xml[done:]
        return bytes(result)

    def with_values(self, values: Mapping[Position, Value]) -> bytes:
        """The XML with these typed into their cells."""
        self.add_cells(values)
        cells = ((at, found) for at, found in self._all_cells() if at in values)
        return self.spliced((*c.span(), cell_xml(c[1], c[4], None, c[5] or b"", values[at])) for at, c in cells)

    def add_cells(self, positions: Iterable[Position]) -> bool:
        """Give each position an empty cell if it has none; say whether any was added."""
        missing: dict[int, list[int]] = {}
        for row, column in sorted(set(positions) - {at for at, _ in self._all_cells()}):
            missing.setdefault(row, []).append(column)
        if not missing:
            return False
        self.xml = re.sub(rb"<sheetData ?/>", b"<sheetData></sheetData>", self.xml, count=1)
        rows = {int(found[1]): found for found in _ROW.finditer(self.xml, *self._span())}
        numbers, starts = list(rows), [*(found.start() for found in rows.values()), self._span()[1]]
        if numbers != sorted(numbers):
            raise Refusal(f"it is damaged: the rows of sheet {self.name} are out of order")
        edits = []
        for row, columns in missing.items():
            start, old = starts[bisect_left(numbers, row)], rows.get(row)
            cells = {column: b'<c r="%b"/>' % address(row, column).encode() for column in columns}
            cells.update({column_number(cell[2]): cell[0] for cell in _CELL.finditer(old[3] or b"" if old else b"")})
            about = re.sub(rb' spans="[^"]*"', b"", old[2]) if old else b""
            element = b'<row r="%d"%b>%b</row>' % (row, about, b"".join(cells[column] for column in sorted(cells)))
            edits.append((start, old.end() if old else start, element))
        self.xml = self.spliced(edits)
        vars(self).pop("cells", None)
        return True


def _special(
    raw: bytes, text: str, row: int, column: int, spills: bool, shared: dict[tuple[str, int], Formula]
) -> Formula | None:
    """The formula of an array or of a shared group. `shared` has each group's first under column 0."""
    about = {"t": "normal", **markup.attributes(raw)}
    if about["t"] == "dataTable":
        raise Refusal("it holds a data table (what-if analysis), which freni does not compute")
    if about["t"] == "array" and text:
        area = read_area(about.get("ref", address(row, column)))
        if area[:2] != (row, column):
            raise Refusal("it is damaged: the array formula is not in its range's first cell")
        return Formula(text, row, column, area, spills)
    if about["t"] != "shared":
        return None
    group = about.get("si", "")
    if text:
        shared[group, 0] = shared[group, column] = Formula(text, row, column)
    elif (group, 0) not in shared:
        raise Refusal("it is damaged: the formula that it shares is missing")
    elif (group, column) not in shared:
        shared[group, column] = Formula(shared[group, 0].moved_to(row, column), row, column)
    return shared[group, column]
