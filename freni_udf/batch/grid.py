"""A .csv or .xlsx file as rows of cells, however people saved it."""

from __future__ import annotations

import codecs
import csv
import io
import re
from collections.abc import Iterable, Iterator, Mapping
from datetime import datetime, timedelta
from pathlib import Path
from typing import NamedTuple, Union

from freni_udf.cells import CellError
from freni_udf.errors import Refusal
from freni_udf.inputs.listing import hidden_sheets
from freni_udf.inputs.naming import Place
from freni_udf.inputs.settings import CellSettings
from freni_udf.inputs.typed import is_unit, number_text
from freni_udf.xlsx.package import Package, read_file
from freni_udf.xlsx.sheet import Sheet
from freni_udf.xlsx.workbook import Workbook

# Empty text is an empty cell.
Field = Union[str, float, CellError]
NOT_COMPUTED = CellError("a formula with no stored value")
STALE = CellError("a formula whose stored value is out of date; run freni recalc on the table")

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# Excel's "CSV", "CSV (MS-DOS)" and "CSV (Macintosh)" in western Europe. The first wins a tie.
_OLD_ENCODINGS = ("cp1252", "cp850", "mac_roman")
# An accented letter in UTF-8 or its mark, beside bytes that are not UTF-8; or a whole word outside ASCII.
_NOT_WESTERN = re.compile(rb"\xc3[\xa0-\xbc]|\xef\xbb\xbf|[\x80-\xff]{4}")
_PLAUSIBLE = re.compile(r"[àèéìòùÀÈÉäöüÄÖÜßçñáíóú°²³·µØ×–—’“”•€]|ø(?= ?[0-9])|(?<![^\W\d])…")
_LAST_SERIAL_DATE = 2_958_465


class Grid(NamedTuple):
    """One way to read a file: a sheet of a workbook, or a .csv with one separator."""

    # Each row with its number, as a spreadsheet shows it.
    rows: list[tuple[int, list[Field]]]
    # Empty for a sheet.
    separator: str = ""


def _decoded(content: bytes) -> str:
    encoding = next((name for mark, name in _MARKS.items() if content.startswith(mark)), None)
    if encoding is None and content[:100].count(0) > len(content[:100]) // 4:
        encoding = "utf-16-le" if content[1:100:2].count(0) > content[:100:2].count(0) else "utf-16-be"
    try:
        return content.decode(encoding or "utf-8-sig")
    except UnicodeDecodeError as error:
        if encoding:
            raise Refusal("it is not a text file, whatever its name says") from None
        if _NOT_WESTERN.search(content):
            line = content.count(b"\n", 0, error.start) + 1
            raise Refusal(f"the encoding of line {line} cannot be told; save the table as CSV UTF-8 or .xlsx") from None
    readings = (content.decode(old, errors="replace") for old in _OLD_ENCODINGS)
    return max(readings, key=lambda text: len(_PLAUSIBLE.findall(text)))


def _text_grids(content: bytes) -> Iterator[Grid]:
    if content.startswith(b"PK\3\4"):
        raise Refusal("it is a workbook, so its name must end in .xlsx")
    text, errors = _decoded(content), []
    # Excel's own way to state the separator. Semicolons come first, so that 12,5 in a lone column is one number.
    stated = re.match(r'"?sep=(.)"?\r?\n', text)
    separators = stated[1] if stated else ";\t,"
    for separator in separators:
        # Strict, or a quote that is never closed would swallow the rows after it.
        reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=True)
        try:
            yield Grid([(number, [field.strip() for field in row]) for number, row in enumerate(reader, 1)], separator)
        except csv.Error as error:
            errors.append(f"line {reader.line_num}: {error}")
            if separator in text and "end of data" in str(error):
                raise Refusal("a quotation mark in it is never closed") from None
    if len(errors) == len(separators):
        raise Refusal(f"it cannot be read as a table ({errors[0]})")


def _as_shown(number: float, number_format: str, after: str, from_1904: bool) -> Field:
    """A percentage, a date or a number with a unit in its format is what the cell shows, not the number behind it."""
    if "%" in number_format:
        return number_text(float(f"{number * 100:.15g}")) + " %"
    if after and is_unit(after):
        return f"{number_text(number)} {after}"
    if re.search("[dDyY]", number_format) and 0 < number <= _LAST_SERIAL_DATE - 1462:
        origin = datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30)
        return f"{origin + timedelta(days=number):%Y-%m-%d}"
    return number


def _stale_cells(book: Workbook) -> set[Place]:
    """The formulas whose stored value is out of date. One that cannot be computed here is taken at its word."""
    from freni_udf.engine.builtin.recalculation import Recalculation
    from freni_udf.engine.graph import Graph
    from freni_udf.engine.staleness import differing_cells

    try:
        results = Recalculation(book).results
    except Refusal:
        return set()
    graph = Graph(book)
    return {
        (sheet, at)
        for sheet, at in differing_cells(graph, results)
        if sheet.stored_in(sheet.cell_at[at]) is not None and not graph.is_volatile(sheet, sheet.cell_at[at])
    }


def _sheet_grid(book: Workbook, sheet: Sheet, stale: set[Place]) -> Grid:
    from freni_udf.inputs.labelling import Labelling

    settings, labelling = CellSettings(book), Labelling(book)
    fields: dict[tuple[int, int], Field] = {(cell.row, cell.column): NOT_COMPUTED for cell in sheet.cells}
    # A formula that gives empty text is stored with an empty value.
    fields.update({(cell.row, cell.column): "" for cell in sheet.cells if b't="str"' in cell.attributes})
    for position, value in sheet.stored.items():
        if isinstance(value, float):
            after = labelling.in_format((sheet, position))
            fields[position] = _as_shown(value, settings.number_format(sheet, position), after, book.from_1904)
        elif isinstance(value, bool):
            fields[position] = str(value).upper()
        else:
            fields[position] = value.strip() if isinstance(value, str) else value
    fields.update({position: STALE for owner, position in stale if owner is sheet})
    filled = {row for (row, _), field in fields.items() if field != ""}
    for area in settings.merged(sheet):
        # A value that is merged down several rows holds for each of their cases.
        below = (row for row in filled if area.top < row <= area.bottom)
        fields.update({(row, area.left): fields.get(area[:2], "") for row in below})
    rows: dict[int, list[Field]] = {}
    for (row, column), field in sorted(fields.items()):
        if field != "":
            line = rows.setdefault(row, [])
            line += [*[""] * (column - len(line) - 1), field]
    return Grid(list(rows.items()))


def grids_in(path: Path) -> Iterator[Grid]:
    """Each way to read the file, the likeliest first."""
    suffix = path.suffix.lower()
    if suffix not in (".csv", ".tsv", ".txt", ".xlsx", ".xlsm"):
        raise Refusal("a table of cases must be a .csv or an .xlsx")
    content = read_file(path)
    if suffix.startswith(".xls"):
        book = Workbook(Package.unpack(content))
        stale = _stale_cells(book) if any(sheet.cells for sheet in book.sheets) else set()
        yield from (_sheet_grid(book, sheet, stale) for sheet in book.sheets if sheet.name not in hidden_sheets(book))
    else:
        yield from _text_grids(content)


def grid_of(cases: Iterable[Mapping[str, str | float | None]]) -> Grid:
    """Cases that a program gives as dictionaries. Each is named by its number unless it has a name."""

    def field(value: str | float | None) -> Field:
        if isinstance(value, bool):
            return str(value).upper()
        return "" if value is None else value.strip() if isinstance(value, str) else float(value)

    rows = [{"case": str(number), **case} for number, case in enumerate(cases, 1)]
    headings = list(dict.fromkeys(heading for row in rows for heading in row))
    lines: list[list[Field]] = [[*headings], *([field(row.get(heading)) for heading in headings] for row in rows)]
    return Grid(list(enumerate(lines)))
