"""The built-in engine against the values that Excel saved: `python tools/conformance.py FOLDER [--all]`.

It compares every formula cell of every workbook under FOLDER. A cell that the engine refuses gives its stored value
to those that read it, so that it hides none of them. The exit code is 1 if any cell differs.
"""

from __future__ import annotations

import argparse
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from freni_udf.engine.builtin.recalculation import Recalculation
from freni_udf.engine.engines import open_workbook
from freni_udf.engine.graph import Graph
from freni_udf.engine.staleness import differing_cells
from freni_udf.errors import Refusal
from freni_udf.xlsx import limits
from freni_udf.xlsx.package import read_file
from freni_udf.xlsx.references import cell_name
from freni_udf.xlsx.values import agree, shown

OUTCOMES = ("equal", "rounding", "refused", "differs", "not compared")


class Comparison(NamedTuple):
    """One cell: which of OUTCOMES it had, and the details in words."""

    outcome: str
    details: str


def compare(path: Path) -> Iterator[Comparison]:
    """Each formula cell of one workbook. One with no stored value, or that depends on the date, is not compared."""
    book = open_workbook(path, read_file(path))
    computation, graph = Recalculation(book), Graph(book)
    differing = differing_cells(graph, computation.results)
    for sheet, values in computation.results.items():
        for cell, value in zip(sheet.cells, values):
            place, stored = (sheet, (cell.row, cell.column)), sheet.stored_in(cell)
            if place in computation.unknown:
                outcome, said = "refused", str(computation.unknown[place])
            elif stored is None or (not agree(stored, value) and graph.is_volatile(sheet, cell)):
                outcome, said = "not compared", ""
            else:
                outcome = "equal" if agree(stored, value) else "differs" if place in differing else "rounding"
                said = f"Excel {shown(stored)}, freni {shown(value)}"
            formula = cell.formula.text if cell.formula.array else cell.formula.text_at(cell.row)
            yield Comparison(outcome, f"{cell_name(sheet.name, *place[1])} ={formula[:120]}: {said}")


def main(arguments: list[str]) -> int:
    """Print each cell that differs, then the totals."""
    parser = argparse.ArgumentParser(description="Compare the built-in engine with workbooks that Excel saved.")
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument(
        "--all", action="store_true", help="also list the cells that are refused, or differ by rounding"
    )
    options = parser.parse_args(arguments)
    paths = [
        p for p in sorted(options.folder.rglob("*")) if p.suffix.lower() in (".xlsx", ".xlsm") and p.name[:2] != "~$"
    ]
    if not paths:
        parser.error(f"there is no workbook in {options.folder}")
    cells: Counter[str] = Counter()
    books: Counter[str] = Counter()
    for path in paths:
        try:
            with limits.room_for_deep_formulas():
                comparisons = list(compare(path))
        except Refusal as why:
            print(f"{path}: refused as a whole: {why}")
            books["refused as a whole"] += 1
            continue
        for outcome, details in comparisons:
            cells[outcome] += 1
            if outcome == "differs" or (options.all and outcome in ("refused", "rounding")):
                print(f"{path}: {outcome}: {details}")
        outcomes = {comparison.outcome for comparison in comparisons}
        books["differ" if "differs" in outcomes else "refused in part" if "refused" in outcomes else "agree"] += 1
    kinds = ("agree", "refused in part", "refused as a whole", "differ")
    print(f"{len(paths):,} workbooks: " + ", ".join(f"{books[kind]:,} {kind}" for kind in kinds))
    print(
        f"{sum(cells.values()):,} cells: {cells['equal']:,} equal, {cells['rounding']:,} equal but for rounding, "
        f"{cells['refused']:,} refused, {cells['not compared']:,} not compared, {cells['differs']:,} differ"
    )
    return 1 if cells["differs"] else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
