"""References that only computing reveals: OFFSET, INDIRECT, A1:INDEX(…), and the functions that ask where a range is.

Such a reference is computed as a place, the text "sheet,top,left,bottom,right". FRENI.OPEN turns a place into an
address, which formualizer's INDIRECT then reads.
"""

from __future__ import annotations

import re
from typing import Any

from freni_udf.engine.builtin import support
from freni_udf.engine.builtin.declaring import Context, declare, require
from freni_udf.engine.builtin.functions.lookups import chosen_part
from freni_udf.engine.builtin.functions.statistics import OF_NUMBERS
from freni_udf.engine.builtin.ranges import HELPER_SHEET, LARGEST_ARRAY, engine_name, met_by, without_blank_end
from freni_udf.engine.builtin.support import Cells, Gives, checked
from freni_udf.engine.unknown import Unsupported, circular
from freni_udf.errors import Refusal
from freni_udf.expression.tree import unwrap
from freni_udf.xlsx.references import LAST_COLUMN, LAST_ROW, Area, Name, Reference, reference_to

_SUBTOTALS = "AVERAGE COUNT COUNTA MAX MIN PRODUCT STDEV STDEVP SUM VAR VARP".split()


def place(sheet: float, top: float, left: float, bottom: float, right: float) -> str:
    """The place of the range between two corners, on the sheet with this index."""
    (top, bottom), (left, right) = sorted((top, bottom)), sorted((left, right))
    require(top >= 1 and left >= 1 and bottom <= LAST_ROW and right <= LAST_COLUMN, "#REF!")
    return f"{sheet:.0f},{top:.0f},{left:.0f},{bottom:.0f},{right:.0f}"


def _read(given: Cells) -> tuple[int, Area]:
    if given.shape != (1, 1):
        raise Unsupported("an array of references")
    require(type(checked(given.rows[0][0])) is str, "#VALUE!")
    sheet, *corners = map(int, given.rows[0][0].split(","))
    return sheet, Area(*corners)


declare("FRENI.AT", "nnnnn")(place)
declare("FRENI.ROWS", "r")(lambda given: _read(given)[1].shape[0])
declare("FRENI.COLUMNS", "r")(lambda given: _read(given)[1].shape[1])
declare("FRENI.SIZE", "r")(lambda given: _read(given)[1].size)
declare("FRENI.ARRAY.ROWS", "a")(lambda cells: cells.unless_error().shape[0])
declare("FRENI.ARRAY.COLUMNS", "a")(lambda cells: cells.unless_error().shape[1])


@declare("FRENI.ROW", "rb")
def _rows(given: Cells, is_array: bool) -> Any:
    area = _read(given)[1]
    return [[row] for row in range(area.top, area.bottom + 1)] if is_array else area.top


@declare("FRENI.COLUMN", "rb")
def _columns(given: Cells, is_array: bool) -> Any:
    area = _read(given)[1]
    return [list(range(area.left, area.right + 1))] if is_array else area.left


@declare("FRENI.OFFSET", "rnn|nn", sees_left_out=True)
def _offset(base: Cells, down: float | None, right: float | None, *size: float | None) -> str:
    sheet, area = _read(base)
    top, left = area.top + int(down or 0), area.left + int(right or 0)
    height, width = (own if new is None else int(new) or (new > 0) for own, new in zip(area.shape, (*size, None, None)))
    require(height and width, "#REF!")
    # A negative size reaches up, or to the left.
    return place(sheet, top, left, top + height + (1 if height < 0 else -1), left + width + (1 if width < 0 else -1))


@declare("FRENI.INDEX", "rn|nn")
def _part(base: Cells, row: float, column: float | None = None, which: float = 1) -> str:
    sheet, area = _read(base)
    require(which >= 1, "#VALUE!")
    require(which < 2 and (column is not None or 1 in area.shape or not row), "#REF!")
    rows, columns = chosen_part(area.shape, row, column)
    return place(sheet, area.top + rows[0], area.left + columns[0], area.top + rows[-1], area.left + columns[-1])


@declare("FRENI.RESIZED", "rr")
def _resized(base: Cells, model: Cells) -> str:
    """SUMIF gives the range that it adds the size of the range that it tests."""
    (sheet, area), (height, width) = _read(base), _read(model)[1].shape
    return place(sheet, area.top, area.left, min(area.top + height - 1, LAST_ROW), area.left + width - 1)


@declare("FRENI.SPAN", "rr")
def _span(one: Cells, other: Cells) -> str:
    (sheet, a), (other_sheet, b) = _read(one), _read(other)
    require(sheet == other_sheet, "#VALUE!")
    return place(sheet, min(a.top, b.top), min(a.left, b.left), max(a.bottom, b.bottom), max(a.right, b.right))


@declare("FRENI.OVERLAP", "rr")
def _overlap(one: Cells, other: Cells) -> str:
    (sheet, a), (other_sheet, b) = _read(one), _read(other)
    require(sheet == other_sheet, "#VALUE!")
    area = Area(max(a.top, b.top), max(a.left, b.left), min(a.bottom, b.bottom), min(a.right, b.right))
    require(area.top <= area.bottom and area.left <= area.right, "#NULL!")
    return place(sheet, *area)


@declare("FRENI.INDIRECT", "nt|b", has_context=True)
def _indirect(context: Context, own_sheet: float, text: str, is_a1: bool = True) -> str:
    book = context.book
    own = book.sheets[int(own_sheet)]
    if not is_a1 or "[" in text:
        raise Unsupported("INDIRECT of an R1C1 address, a table's column or another workbook")
    try:
        target = book.parse(text.strip()) if not text.startswith("=") else None
    except Refusal:
        raise Gives("#REF!") from None
    if isinstance(target, Name):
        key = target.name.casefold()
        defined = book.names.get((key, (target.sheet or own.name).casefold())) or book.names.get((key, None))
        require(defined or any(table.name.casefold() == key for table in book.tables), "#REF!")
        target = unwrap(book.parse(defined.text, is_a_name=True)) if defined else None
        if not isinstance(target, Reference) or target.moved(1, 1) != target:
            raise Unsupported("INDIRECT of a name that is not a fixed address")
    if not isinstance(target, Reference) and re.fullmatch(r"[^()]+:[^()]+", text):
        raise Unsupported("INDIRECT of a range between two names or sheets")
    sheet = book.sheet(target.sheet or own.name) if isinstance(target, Reference) else None
    if sheet is None or not isinstance(target, Reference):
        raise Gives("#REF!")
    return place(book.sheets.index(sheet), *target.area)


@declare("FRENI.OPEN", "rtnnn", has_context=True)
def _open(context: Context, given: Cells, use: str, own_sheet: float, row: float, column: float) -> str:
    """`use` is "one" where an ordinary formula wants one value, "range" for a whole range, or "array"."""
    try:
        sheet, whole = _read(given)
        area = met_by(whole, int(row), int(column)) if use == "one" else whole
        if area is None:
            raise Gives("#VALUE!")
        area = without_blank_end(context.book, area) if use == "range" else area
        if area.size > LARGEST_ARRAY and use == "array":
            raise Unsupported(f"an array as large as {reference_to(area)}")
        if sheet == own_sheet and area.holds(int(row), int(column)):
            context.refusals.append(circular())
            raise Gives("#N/A")
    except Gives as gives:
        # INDIRECT would turn any error into #VALUE!, so it is sent to a cell that holds this one.
        kinds = list(support.KINDS)
        return f"{HELPER_SHEET}!C{1 + kinds.index(gives.error['kind'] if gives.error['kind'] in kinds else 'Na')}"
    return f"{engine_name(sheet)}!{reference_to(area)}"


def _is_left_out(context: Context, sheet: int, row: int, skips_hidden: bool) -> bool:
    """Functions 1 to 11 leave out the rows that a filter hides, and count those hidden by hand."""
    rows = context.book.sheets[sheet].hidden_rows
    if row not in rows or skips_hidden:
        return row in rows
    filters = context.book.filters[context.book.sheets[sheet]]
    if filters and not any(area.top <= row <= area.bottom for area in filters):
        context.doubts.append("SUBTOTAL over a row hidden by hand, on a sheet that is filtered")
    return bool(filters)


@declare("FRENI.SUBTOTAL", "nrr*rr", has_context=True)
def _subtotal(context: Context, code: float, *places_and_cells: Cells) -> float:
    require(int(code) in (*range(1, 12), *range(101, 112)), "#VALUE!")
    values = []
    for given, cells in zip(places_and_cells[::2], places_and_cells[1::2]):
        sheet, area = _read(given)
        hidden, subtotals = context.book.sheets[sheet].hidden_rows, context.book.sheets[sheet].subtotals
        for row, line in enumerate(cells.rows, area.top):
            if row not in hidden or not _is_left_out(context, sheet, row, code > 100):
                skipped = subtotals.get(row)
                values += [v for c, v in enumerate(line, area.left) if c not in skipped] if skipped else line
    name = _SUBTOTALS[int(code) % 100 - 1]
    if name.startswith("COUNT"):
        return sum(type(value) is float if name == "COUNT" else value is not None for value in values)
    return OF_NUMBERS[name](Cells([values]).numbers)
