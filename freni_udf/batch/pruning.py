"""A workbook without the formulas that no wanted cell depends on, such as those that draw a template's chart."""

from __future__ import annotations

from collections.abc import Iterable

from freni_udf.engine.graph import FOLLOW_AN_ADDRESS, Graph
from freni_udf.formulas import CATALOG
from freni_udf.inputs.naming import Place
from freni_udf.xlsx.formula import function_key
from freni_udf.xlsx.references import Area
from freni_udf.xlsx.sheet import Cell, Sheet
from freni_udf.xlsx.workbook import Workbook

# A formula of these and of our own functions is never refused. Any other stays, so that a case that `recalc` would
# refuse is refused in a batch too.
_ALWAYS_COMPUTED = frozenset("IF IFERROR AND OR NOT ISNUMBER ISTEXT ISERROR ABS INT MAX MIN SQRT PI NA".split())


def _can_go(graph: Graph, sheet: Sheet, cell: Cell) -> bool:
    reads, calls = graph.study(sheet, cell.formula)
    if calls is None or not all(reference.is_one_cell for _, reference in reads) or "[" in cell.formula.text:
        return False
    is_single = cell.formula.array is None or cell.formula.array.size == 1
    # The first of a group of shared formulas holds the text for the rest.
    if not is_single or (b'"shared"' in cell.element and b" ref=" in cell.element):
        return False
    return all(call.name in CATALOG or function_key(call) in _ALWAYS_COMPUTED for call in calls)


def _cells_in(sheet: Sheet, area: Area) -> Iterable[Cell]:
    if area.size < len(sheet.cells):
        return (sheet.cell_at[position] for position in area.positions() if position in sheet.cell_at)
    return (cell for cell in sheet.cells if area.holds(cell.row, cell.column))


def pruned(book: Workbook, wanted: Iterable[Place]) -> Workbook:
    """A workbook that gives the same values in the `wanted` cells. It is `book` itself where that is in doubt."""
    graph = Graph(book)
    if graph.callers(FOLLOW_AN_ADDRESS) or graph.follow_all():
        return book
    pending = [(sheet, cell) for sheet, cell in book.cells() if not _can_go(graph, sheet, cell)]
    if any(graph.study(sheet, cell.formula).calls is None for sheet, cell in pending):
        return book
    pending += [(sheet, sheet.cell_at[position]) for sheet, position in wanted if position in sheet.cell_at]
    needed: set[tuple[Sheet, int]] = set()
    followed: set[tuple[Sheet, Area]] = set()
    while pending:
        sheet, cell = pending.pop()
        if (sheet, cell.start) not in needed:
            needed.add((sheet, cell.start))
            for owner, area in {*graph.areas_read(cell)} - followed:
                followed.add((owner, area))
                pending += [(owner, earlier) for earlier in _cells_in(owner, area)]
    package = book.package.copy()
    for sheet in book.sheets:
        unused = (cell for cell in sheet.cells if (sheet, cell.start) not in needed)
        package.parts[sheet.part] = sheet.spliced((cell.start, cell.end, cell.as_constant(0.0)) for cell in unused)
    return Workbook(package)
