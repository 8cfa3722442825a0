"""A table of cases: its headings matched to a workbook's inputs, and each row as the settings of one case."""

from __future__ import annotations

import re
from collections.abc import Iterable
from contextlib import suppress
from itertools import pairwise, zip_longest
from typing import NamedTuple

from freni_udf.batch.grid import Field, Grid
from freni_udf.cells import CellError
from freni_udf.errors import FreniError, Refusal
from freni_udf.inputs import Form
from freni_udf.inputs.typed import is_unit, number_text, unit_in
from freni_udf.language import quoted
from freni_udf.units.kinds import NO_UNIT
from freni_udf.units.numbers import split_typed, unambiguous
from freni_udf.xlsx.references import column_letters

CASE = "case"
_NAMES_THE_CASE = (CASE, "caso")
_WITH_UNIT = re.compile(r"(?P<name>.*?)\s*(?:\[(?P<square>[^\[\]]*)\]|(?<=\s)\((?P<round>[^!]*)\))", re.DOTALL)
# The headings are looked for in this many rows that are not empty.
_ROWS_SEARCHED = 30


class Heading(NamedTuple):
    """An input's name or address, and the unit of the bare numbers under it."""

    name: str
    unit: str


class Case(NamedTuple):
    """One row of the table."""

    name: str
    # The row's number in the file.
    row: int
    # What to set, as --set would be given it. An empty cell sets nothing.
    settings: list[tuple[str, str | float]]
    # Why the row cannot be read; empty if it can.
    problem: str


class Table(NamedTuple):
    """`inputs` are the names that head the columns, in their order."""

    inputs: list[str]
    cases: list[Case]


def _text(field: Field) -> str:
    return f"{field:.15g}" if isinstance(field, float) else field.code if isinstance(field, CellError) else field


def _heading(field: Field) -> Heading:
    text = " ".join(_text(field).split())
    found = _WITH_UNIT.fullmatch(text)
    unit = (found["square"] or found["round"] or "").strip() if found else ""
    return Heading(found["name"] if found else text, "" if unit in (NO_UNIT, "-") else unit)


def _likeness(row: list[Field], form: Form) -> tuple[float, int]:
    """How much a row looks like the headings. A bare address counts for little, since a case may be called H1."""
    score = 0.0
    for name, _ in map(_heading, row):
        try:
            cell = form.directory.find(name)
        except Refusal:  # a name that two sheets have, or an address with something wrong
            score += 1 if "!" in name or not re.fullmatch(r"[A-Za-z]+[0-9]+(:.*)?", name) else 0
            continue
        is_a_bare_address = cell and "!" in cell.name and "!" not in name and cell not in form.directory.named
        score += 1 if name.casefold() in _NAMES_THE_CASE else 0.1 if is_a_bare_address else bool(cell)
    return score, sum(field != "" for field in row) if score < 1 else 0


def _columns(row: list[Field], form: Form) -> list[Heading]:
    """The headings, each checked."""
    headings: list[Heading] = []
    seen: dict[object, str] = {}
    for field in row:
        name, unit = _heading(field)
        key: object = CASE
        if name.casefold() in _NAMES_THE_CASE:
            name = CASE
        elif field != "":
            try:
                key = form.entry(name).cell.place
                if unit and not is_unit(unit):
                    raise Refusal(f"{quoted(unit)} is not a unit")
            except Refusal as why:
                raise Refusal(f"the heading {quoted(_text(field))}: {why}") from None
        if field != "" and key in seen:
            raise Refusal(f"the headings {quoted(seen[key])} and {quoted(_text(field))} mean the same column")
        seen.update({key: _text(field)} if field != "" else {})
        headings.append(Heading(name, unit))
    return headings


def _setting(field: str | float, heading: Heading, form: Form) -> str | float:
    if not heading.unit or form.entry(heading.name).is_text:
        return field
    text = number_text(field) if isinstance(field, float) else field
    return f"{text} {heading.unit}" if unit_in(text) == "" else text


def _ambiguity(name: str, setting: str | float, form: Form) -> str:
    """In inches or pounds, --set reads 1,125 the American way. A table with semicolons is hardly American."""
    with suppress(FreniError):
        if isinstance(setting, str) and not form.entry(name).is_text:
            typed = split_typed(setting)
            if typed.thousands is not None and typed.unit:
                small, large = (f"{unambiguous(value)} {typed.unit}" for value in (typed.value, typed.thousands))
                return f'{name}: {quoted(setting)} is ambiguous: write "{small}" or "{large}"'
    return ""


def _case(fields: list[Field], headings: list[Heading], separator: str, form: Form) -> Case:
    name, settings, problems = "", [], []
    for column, (field, heading) in enumerate(zip_longest(fields, headings), 1):
        if field in ("", None):
            continue
        if heading is None or not heading.name:
            problems.append(f"{quoted(_text(field))} is in column {column_letters(column)}, which has no heading")
        elif heading.name == CASE:
            name = _text(field)
        elif isinstance(field, CellError):
            problems.append(f"{heading.name}: its cell holds {field.code}")
        else:
            settings.append((heading.name, _setting(field, heading, form)))
            problems.append(_ambiguity(*settings[-1], form) if separator == ";" else "")
    if separator == "," and len(fields) > len(headings):
        split = (f"{a},{b}" for a, b in pairwise(map(_text, fields)) if a.lstrip("-").isdigit() and b[:1].isdigit())
        if number := next(split, None):
            problems.insert(
                0, f"it has more cells than there are headings; if {number} is one number, write it with a point"
            )
    return Case(name, 0, settings, next(filter(None, problems), ""))


def read_table(grids: Iterable[Grid], form: Form) -> Table:
    """The headings are the row that names the most inputs. What stands above them, as a title does, is passed over."""
    best: tuple[tuple[float, int], Grid, int] | None = None
    for grid in grids:
        grid = grid._replace(rows=[(number, row) for number, row in grid.rows if any(field != "" for field in row)])
        for index, (_, row) in enumerate(grid.rows[:_ROWS_SEARCHED]):
            likeness = _likeness(row, form)
            if best is None or likeness > best[0]:
                best = likeness, grid, index
    if best is None:
        raise Refusal("it is empty")
    _, grid, index = best
    headings, cases = _columns(grid.rows[index][1], form), []
    for ordinal, (number, row) in enumerate(grid.rows[index + 1 :], 1):
        case = _case(row, headings, grid.separator, form)
        cases.append(case._replace(name=case.name or str(ordinal), row=number))
    if not cases:
        raise Refusal("it has headings, but no case under them")
    return Table([heading.name for heading in headings if heading.name not in ("", CASE)], cases)
