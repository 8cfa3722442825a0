"""Why a FRENI_CHECK fails, in words: its demand and its limit, each with its unit where that is known."""

from __future__ import annotations

from freni_udf.engine.builtin.compiling.own_calls import CallMade
from freni_udf.engine.builtin.inspector import Inspector
from freni_udf.errors import FreniError
from freni_udf.expression.figures import rounded, told_apart
from freni_udf.expression.tree import Call, Node, unwrap, walk
from freni_udf.formulas import CATALOG
from freni_udf.units.reading import read_quantity
from freni_udf.xlsx.formula import moved_down
from freni_udf.xlsx.references import Reference
from freni_udf.xlsx.resolve import resolved
from freni_udf.xlsx.sheet import Place

# A value is followed back through at most this many cells that only pass it on.
_MOST_CELLS = 20


def _formula_in(inspector: Inspector, place: Place) -> Node:
    sheet, position = place
    formula = sheet.cell_at[position].formula
    return moved_down(resolved(inspector.book, sheet, formula), 0 if formula.array else position[0] - formula.row)


def _si_unit(typed: object) -> str:
    kind = read_quantity(typed, None).kind
    return kind.si if kind else ""


def _unit_of(inspector: Inspector, place: Place, node: Node) -> str:
    """The unit of the number that this part of a cell's formula gives, if one of our functions gave it."""
    for _ in range(_MOST_CELLS):
        if not (isinstance(node := unwrap(node), Reference) and node.is_one_cell):
            break
        sheet = inspector.book.sheet(node.sheet or place[0].name)
        if sheet is None or node.area[:2] not in sheet.cell_at:
            return ""
        node = _formula_in(inspector, place := (sheet, node.area[:2]))
    if not (isinstance(node, Call) and node.name in CATALOG):
        return ""
    if kind := CATALOG[node.name].result.kind:
        return kind.si
    given = [inspector.value_of(place, argument) for argument in node.arguments[:2]]
    if node.name == "FRENI_SI":
        return _si_unit(f"1 {given[1]}" if given[1:] and type(given[0]) is float else given[0])
    return str(given[1]) if node.name == "FRENI_TO" else ""


def _units(inspector: Inspector, place: Place, made: CallMade) -> list[str]:
    try:
        calls = (node for node in walk(_formula_in(inspector, place)) if isinstance(node, Call))
        nodes = next((call.arguments for call in calls if call.site == made.site), ())
        return [
            _si_unit(value) if isinstance(value, str) else _unit_of(inspector, place, node)
            for value, node in zip(made.arguments[:2], nodes)
        ] or ["", ""]
    except FreniError:
        return ["", ""]


def why_it_fails(inspector: Inspector, place: Place, made: CallMade) -> str:
    """For a call to FRENI_CHECK in this cell. A side that is text stays as it was typed."""
    values, units = made.arguments[:2], _units(inspector, place, made)
    numbers = [read_quantity(value if isinstance(value, str) else float(value), None).si for value in values]
    digits = told_apart(numbers[0], numbers[1])
    # A bare number is compared as if it were in the unit of the other side.
    demand, limit = (
        value.strip() if isinstance(value, str) else f"{rounded(number, digits).text('en')} {unit or other}".strip()
        for value, number, unit, other in zip(values, numbers, units, reversed(units))
    )
    return f"{demand} is above the limit of {limit}"
