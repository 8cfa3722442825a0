"""Every cell of a workbook computed by the built-in engine."""

from __future__ import annotations

from functools import cached_property

from freni_udf.engine.builtin.compiling.own_calls import CallMade
from freni_udf.engine.builtin.doubts import Doubts
from freni_udf.engine.builtin.evaluator import Evaluator
from freni_udf.engine.builtin.inspector import Inspector
from freni_udf.engine.unknown import Unknown, Unsupported, first_refusal
from freni_udf.errors import Refusal
from freni_udf.xlsx import limits
from freni_udf.xlsx.sheet import Place
from freni_udf.xlsx.workbook import Results, Workbook


def in_file_order(book: Workbook, unknown: Unknown) -> Unknown:
    """The same cells, sheet by sheet and row by row."""
    return dict(sorted(unknown.items(), key=lambda item: (book.sheets.index(item[0][0]), item[0][1])))


class Recalculation:
    """Computes a workbook at once, into `results`.

    A cell that cannot be computed has its stored value there, and is listed in `unknown`. `doubts` are those of the
    same workbook as it was saved, if inputs have been set in this one.
    """

    def __init__(self, book: Workbook, doubts: Doubts | None = None) -> None:
        if book.has_precision_as_displayed:
            raise Unsupported('with "precision as displayed"')
        self.book, self.evaluator = book, Evaluator(book, doubts=doubts)
        with limits.room_for_deep_formulas():
            self.results = self.evaluator.results()
        self.unknown = in_file_order(book, self.evaluator.unknown)

    @property
    def skipped(self) -> list[Refusal]:
        """For each unknown cell, a refusal that names it."""
        return [sheet.refusal(*position, why) for (sheet, position), why in self.unknown.items()]

    @cached_property
    def calls(self) -> dict[Place, list[CallMade]]:
        """The calls to our functions that each cell makes. Those of an array formula are its first cell's."""
        places = ((sheet, (cell.row, cell.column)) for sheet, cell in self.book.cells() if cell.element)
        inspector = Inspector(self.book, self.results)
        with limits.room_for_deep_formulas():
            return {place: calls for place in places if (calls := inspector.calls_in(place))}


def calculate(book: Workbook) -> Results:
    """Every value of the workbook, or a refusal."""
    done = Recalculation(book)
    if done.unknown:
        raise first_refusal(done.unknown)
    return done.results
