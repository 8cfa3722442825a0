"""Where in a file the cases are: in which sheet, with which separator, under which row or beside which column."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from freni_udf.batch.grid import Grid, Line
from freni_udf.batch.headings import CASE, Heading, Role, Vocabulary
from freni_udf.checking.verdict_words import plainly
from freni_udf.errors import Refusal
from freni_udf.inputs.typed import unit_in

# The headings are looked for in this many rows that are not empty, and in this many columns.
_ROWS_SEARCHED, _COLUMNS_SEARCHED = 30, 3
# With more rows than this, the cases are not in columns.
_MOST_INPUTS = 500
# With cases in columns, one of these may stand above the inputs' names and before the cases'.
_CORNER = set("input inputs parameter parameters quantity data dato dati parametro parametri grandezza".split())
_SURE = 0.9


class Located(NamedTuple):
    """A way to read the file, and the index in `grid.lines` of its likeliest headings."""

    grid: Grid
    line: int
    likeness: tuple[float, int]
    # Whether every one of those headings is understood.
    is_clean: bool


def headings_in(line: Line, words: Vocabulary) -> list[Heading]:
    """Each cell of the line, taken as a heading."""
    return [words.heading(text) for text in line.texts]


def _located(grid: Grid, words: Vocabulary) -> Iterator[Located]:
    for index, line in enumerate(grid.lines[: _COLUMNS_SEARCHED if grid.row_numbers else _ROWS_SEARCHED]):
        headings = headings_in(line, words)
        score = sum(heading.weight for heading in headings)
        is_clean = score > 0 and all(heading.role is not Role.UNKNOWN for heading in headings)
        yield Located(grid, index, (score, len(line.filled) if score < _SURE else 0), is_clean)


def _turned(grid: Grid, words: Vocabulary) -> Grid:
    """The grid with its columns as lines. A row of one cell is left out: it is a title, or an input with no values."""
    rows = [line for line in grid.lines if len(line.filled) > 1]
    columns = []
    for column in range(max((len(line.fields) for line in rows), default=0)):
        line = Line(column + 1, [row.fields[column] if column < len(row.fields) else "" for row in rows])
        columns += [line] * bool(line.filled)
    corner = columns[0].texts[0] if columns else CASE
    if plainly(corner) in ("", *_CORNER) and words.heading(corner).role is not Role.INPUT:
        columns[0].fields[0] = CASE
    titles = [line for line in grid.lines if len(line.filled) == 1]
    return grid._replace(lines=columns, row_numbers=[line.number for line in rows], left_out=titles)


def best_in(grid: Grid, words: Vocabulary) -> Located | None:
    """The row that names the most inputs; or else a column, if it does better and that row is not understood."""
    if grid.is_from_a_program:
        return Located(grid, 0, (1, 0), True)
    row = max(_located(grid, words), key=lambda each: each.likeness, default=None)
    if row is None or len(grid.lines) > _MOST_INPUTS:
        return row
    column = max(_located(_turned(grid, words), words), key=lambda each: each.likeness, default=None)
    headings = headings_in(column.grid.lines[column.line], words) if column else []
    # Addresses do not count, since a column of cases may well read H1, H2.
    if column is None or not any(each.role is Role.INPUT and each.weight >= _SURE for each in headings):
        return row
    # A row of one cell is always understood if it is an input, though it may be one that has no values.
    if row.is_clean and len(grid.lines[row.line].filled) > 1 and row.likeness[0] >= _SURE:
        return row
    is_better = (column.likeness[0], column.is_clean) > (row.likeness[0], row.is_clean)
    return column if is_better and (column.is_clean or not row.is_clean) else row


def locate(grids: Iterable[Grid], words: Vocabulary) -> tuple[Located, list[Located]]:
    """The likeliest way to read the file, and the other sheets that hold something. A hidden sheet is never read."""
    found = [best for grid in grids if (best := best_in(grid, words))]
    chosen = max((each for each in found if not each.grid.is_hidden), key=lambda each: each.likeness, default=None)
    if chosen is None:
        raise Refusal("it is empty" + ", but for hidden sheets" * bool(found))
    return chosen, [each for each in found if each.grid.sheet != chosen.grid.sheet]


def names_inputs(located: Located) -> bool:
    """Whether its likeliest headings do name the case or an input."""
    return located.likeness[0] >= _SURE


def _starts_a_table(line: Line, is_after_a_gap: bool, words: Vocabulary) -> list[Heading]:
    """Its headings that are surely such, if the line holds no values and cannot be a case."""
    if any(not isinstance(field, str) or unit_in(field) is not None for field in line.filled):
        return []
    sure = [each for each in headings_in(line, words) if each.weight >= _SURE]
    # One such word alone may be the name of a case.
    is_plain = len(sure) == 1 and not (
        is_after_a_gap or sure[0].unit or (sure[0].role is Role.CASE and line.filled[1:])
    )
    return [] if is_plain else sure


def heading_lines(located: Located, words: Vocabulary) -> list[int]:
    """The index of each line that starts a table. A file may hold several, one below the other."""
    lines, found = located.grid.lines, []
    ours = {(each.role, each.name) for each in headings_in(lines[located.line], words) if each.weight}
    for index, line in enumerate(lines):
        sure = _starts_a_table(line, index == 0 or line.number > lines[index - 1].number + 1, words)
        # Above the table, a title block may name inputs too, such as the project and the date, but other ones.
        is_a_table = index > located.line or any((each.role, each.name) in ours for each in sure)
        is_a_table &= index > located.line or 2 * len(sure) >= len(line.filled)
        if index == located.line or (sure and is_a_table):
            found.append(index)
    # Headings with nothing under them, as a row of labels above the row of names, start no table.
    return [index for index in found if index + 1 not in found or index == located.line]
