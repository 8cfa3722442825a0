"""The upgrade itself: today's template, in the same language and edition, with an older one's entries."""

from __future__ import annotations

import re
from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

from freni_udf.editions.converting import edition_of, in_edition
from freni_udf.editions.steps import with_fresh_values
from freni_udf.errors import FreniError, Refusal
from freni_udf.inputs import AUTOMATIC, TEXT, NamedCell, named_cells
from freni_udf.language import LANGUAGES
from freni_udf.templates.chart_values import with_stored_charts
from freni_udf.templates.collection import template
from freni_udf.templates.grid import UNIT, VALUE
from freni_udf.templates.outdated import older_template
from freni_udf.templates.recognition import marked_sheets
from freni_udf.templates.upgrade import additions
from freni_udf.templates.upgrade.released import released
from freni_udf.units.kinds import NO_UNIT, find_kind
from freni_udf.units.reading import read_quantity, unit_scale
from freni_udf.xlsx import markup
from freni_udf.xlsx.package import Package
from freni_udf.xlsx.references import Position
from freni_udf.xlsx.sheet import Sheet
from freni_udf.xlsx.values import Value, shown
from freni_udf.xlsx.workbook import Workbook

_MOST_REASONS = 8
_PROPERTIES = "docProps/core.xml"
_CUSTOM_PROPERTIES = "application/vnd.openxmlformats-officedocument.custom-properties+xml"


class Upgraded(NamedTuple):
    """The new workbook, and what its user should be told, a line each."""

    package: Package
    remarks: list[str]


def _by_name(book: Workbook) -> dict[str, NamedCell]:
    return {cell.name: cell for cell in named_cells(book)}


def _unit_beside(cell: NamedCell) -> Position | None:
    row, column = cell.position
    return (row, UNIT) if column == VALUE and (row, UNIT) in cell.sheet.stored and cell.comment != TEXT else None


def _entries(built: Workbook) -> dict[int, set[Position]]:
    """The cells that are the user's to fill in: each named one that holds no formula, and each unit."""
    entries: dict[int, set[Position]] = {}
    for cell in named_cells(built):
        own = (None if cell.is_computed else cell.position, _unit_beside(cell))
        entries.setdefault(built.sheets.index(cell.sheet), set()).update(filter(None, own))
    return entries


def _language(book: Workbook, name: str) -> str:
    """That of the template with which the first sheet has most text in common."""

    def in_common(language: str) -> int:
        texts = released(name, language, "addin").sheets[0].stored.values()
        return len(set(texts).intersection(value for sheet in book.sheets for value in sheet.stored.values()))

    return max(LANGUAGES, key=in_common)


def _additions(book: Workbook, built: Workbook, name: str, language: str) -> list[str]:
    if sheets := additions.other_sheets(book, built):
        return sheets
    entries = _entries(built)
    if edition_of(book) != "plain":
        cells = additions.changed_cells(book, built, entries)
    elif cells := additions.changed_cells(book, released(name, language, "plain"), entries):
        # It may have been made plain by a later freni, whose formulas differ.
        converted = Workbook(in_edition(built, "plain", language).package)
        cells = min(cells, additions.changed_cells(book, converted, entries), key=len)
    return [*cells, *additions.other_additions(book, built)]


def _as_entry(value: Value, old: NamedCell, unit: Value, from_1904: bool) -> Value:
    """The same entry as today's sheet takes it: a date as text, and a quantity typed as text as a number."""
    if old.name == "date" and isinstance(value, float) and 20_000 < value < 80_000:
        return (date(*((1904, 1, 1) if from_1904 else (1899, 12, 30))) + timedelta(value)).isoformat()
    if old.comment == TEXT or not isinstance(value, str) or value.lower() == AUTOMATIC:
        return value
    try:
        kind, beside = find_kind(old.comment.partition(",")[0]), str(unit or NO_UNIT)
        return float(f"{unit_scale(beside, kind).from_si(read_quantity(value, kind, beside).si):.15g}")
    except FreniError:
        return value


def _carry_properties(old: Package, new: Package) -> None:
    """The file's author and title, and any properties of the user's own."""
    new.parts[_PROPERTIES] = old.parts.get(_PROPERTIES, new.parts[_PROPERTIES])
    for part in old.related("", "custom-properties"):
        new.add_part("", part, old.read(part), _CUSTOM_PROPERTIES, f"{markup.RELATIONSHIPS}/custom-properties")


def _filled(fresh: Workbook, book: Workbook, built: Workbook) -> Package:
    """Today's template, with each entry and each choice of unit in the cell of the same name."""
    changes: dict[Sheet, dict[Position, Value]] = {}
    today, sheet_of = _by_name(fresh), dict(zip(built.sheets, additions.own_sheets(book)))
    for name, old in _by_name(built).items():
        stored, new = sheet_of[old.sheet].stored, today[name]
        unit = stored.get(beside, "") if (beside := _unit_beside(old)) else ""
        cells = changes.setdefault(new.sheet, {})
        if beside and (new_beside := _unit_beside(new)):
            cells[new_beside] = unit
        if not old.is_computed and (old.position in stored or new.position in new.sheet.stored):
            cells[new.position] = _as_entry(stored.get(old.position, ""), old, unit, book.from_1904)
    package = fresh.package.copy()
    package.parts.update({sheet.part: sheet.with_values(values) for sheet, values in changes.items()})
    _carry_properties(book.package, package)
    return package


def _held(cells: dict[str, NamedCell], name: str) -> Value | None:
    return cells[name].sheet.stored.get(cells[name].position) if name in cells else None


def _remarks(book: Workbook, built: Workbook, upgraded: Workbook) -> Iterator[str]:
    old, new = _by_name(Workbook(with_fresh_values(book.package)[0])), _by_name(upgraded)
    added = [cell for name, cell in new.items() if (name, None) not in built.names and not cell.is_computed]
    automatic = [cell.name for cell in added if _held(new, cell.name) == AUTOMATIC]
    for cell in added:
        if (value := _held(new, cell.name)) not in (None, AUTOMATIC):
            unit = cell.sheet.stored[beside] if (beside := _unit_beside(cell)) else NO_UNIT
            yield f"new input, left at its default: {cell.name} = {shown(value)}" + f" {unit}" * (unit != NO_UNIT)
    if automatic:
        yield f"new inputs, left at {AUTOMATIC}: {', '.join(automatic)}"
    for name in (name for name in new if re.fullmatch(r"(ex\d_)?verdict", name)):
        before, after = _held(old, name), _held(new, name)
        if before != after:
            why = f": {_held(new, 'governing_check')}" * (name == "verdict")
            yield f"the {name} has changed from {before} to {after}{why}"
        elif name == "verdict":
            yield f"the verdict is still {after}"
    if signed := [name for name in ("checked_by", "approved_by") if _held(new, name)]:
        yield f"{' and '.join(signed)} came across, but stood under the old checks: have the sheet signed again"
    yield "colours, fonts, sizes and the names of tabs are the new template's"


def upgrade(book: Workbook) -> Upgraded:
    """Refuses a workbook that holds anything which the new one would lack."""
    older = older_template(book)
    if older is None:
        if any(marked_sheets(book)):
            return Upgraded(book.package, ["it is today's template already"])
        raise Refusal("it is not one of freni's design sheets, nor its textbook, so there is nothing to upgrade")
    language, edition = _language(book, older.template), edition_of(book)
    built = released(older.template, language, "addin")
    if reasons := _additions(book, built, older.template, language):
        more = f"; and {len(reasons) - _MOST_REASONS} more" * (len(reasons) > _MOST_REASONS)
        raise Refusal(
            f"an upgrade would lose your own work: {'; '.join(reasons[:_MOST_REASONS])}{more}. "
            "Undo that in a copy, upgrade the copy, and do it again there"
        )
    filled = _filled(Workbook(template(older.template, language)), book, built)
    package, remarks = in_edition(Workbook(filled), edition, language)
    package = with_stored_charts(package)
    return Upgraded(package, [*remarks, *_remarks(book, built, Workbook(package))])
