"""Sheets and ranges as the engine is given them."""

from __future__ import annotations

from freni_udf.xlsx.references import Area
from freni_udf.xlsx.workbook import Workbook

# A sheet that we add. Column A is empty, B holds fixed ranges, and C the seven errors.
HELPER_SHEET = "helper_sheet"
LARGEST_ARRAY = 1_000_000
# A range no longer than this is passed whole, however much of it is blank.
_ALWAYS_WHOLE = 4096


def engine_name(index: int) -> str:
    """What the engine calls a sheet. It loses the formulas of some real names, such as sheet1."""
    return f"sheet_{index}"


def without_blank_end(book: Workbook, area: Area) -> Area:
    """A very long range, cut to a size that takes in every cell of the workbook. Ranges of one size stay so."""
    height, width = area.shape
    if height > _ALWAYS_WHOLE:
        height = min(height, max(_ALWAYS_WHOLE, *(sheet.last_row + 1 for sheet in book.sheets)))
    if width > _ALWAYS_WHOLE:
        width = min(width, max(sheet.last_column + 1 for sheet in book.sheets))
    return Area(area.top, area.left, area.top + height - 1, area.left + width - 1)


def met_by(area: Area, row: int, column: int) -> Area | None:
    """The cell that an ordinary formula takes from a range: the one in its own row or column."""
    row, column = area.top if area.top == area.bottom else row, area.left if area.left == area.right else column
    return Area(row, column, row, column) if area.holds(row, column) else None
