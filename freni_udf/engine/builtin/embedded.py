"""A workbook computed by the built-in engine.

Most workbooks take one quick pass. If anything in it leaves a doubt, such as a refusal or a #VALUE! that formualizer
made, a careful pass follows, in which each cell reports what happened in it.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from freni_udf.cells import ERROR_CODES, VALUE_ERROR, CellError
from freni_udf.engine.builtin import support
from freni_udf.engine.builtin.declaring import Guess
from freni_udf.engine.builtin.loading import CallMade, Loaded, Notes
from freni_udf.engine.builtin.ranges import engine_name
from freni_udf.engine.unknown import (
    Doubtful,
    Place,
    Unknown,
    Unsupported,
    circular,
    first_refusal,
    real_stored_value,
    stand_in,
)
from freni_udf.errors import Refusal
from freni_udf.expression.tree import Node
from freni_udf.xlsx import limits
from freni_udf.xlsx.formula import Formula
from freni_udf.xlsx.references import Position
from freni_udf.xlsx.sheet import Cell, Sheet
from freni_udf.xlsx.values import Value, agree
from freni_udf.xlsx.workbook import Results, Workbook

__all__ = ["CallMade", "Computation", "calculate"]

# Text that formualizer's arithmetic takes for a number without a word, where Excel may not.
_MISREAD = r"""
    (?:0?[1-9]|1[0-2])[-/](?:0?[1-9]|1[0-2])[-/][0-9]{2}  # 2/3/2026, which it reads the American way
  | [ ]+[0-9]+[-/][0-9]+[-/] | [0-9-]{10}T[0-9]           # a date after a space, or with a T before its time
  | (?=[^<]{0,30}[0-9])(?=[^<]{0,30}[^\S ])[-+0-9.eE%:/\s]{2,30}(?:<|\Z)  # beside a tab or a no-break space
"""
_IS_MISREAD = re.compile(_MISREAD, re.VERBOSE).match
_CIRCLE = CellError("Circ")
# A sheet's name, a position, and a doubt that the value stored there has settled.
Confirmed = set[tuple[str, Position, str]]


def needs_care(values: Iterable[Any]) -> bool:
    """Whether any of these values may be, or may lead to, a result of formualizer's that is not Excel's."""
    return any(
        _IS_MISREAD(value) if type(value) is str else _is_odd(value) for value in values if type(value) is not float
    )


def _is_odd(value: Any) -> bool:
    return isinstance(value, CellError) and (value == VALUE_ERROR or value.code not in ERROR_CODES)


def _has_misread_text(book: Workbook) -> bool:
    parts = [book.package.read(book.strings_part)] if book.strings_part else []
    parts += [sheet.xml for sheet in book.sheets if b"<is>" in sheet.xml]
    return any(re.search(rf"(?x)<t\b[^>]*>(?:{_MISREAD})", xml.decode(errors="replace")) for xml in parts)


class Computation:
    """Computes a workbook at once, into `results`.

    `tolerant` gives its stored value to a cell that cannot be computed, and lists it in `unknown`; otherwise such a
    cell refuses the workbook. `watching` records in `calls` every call to our functions, those in a branch not taken
    too, and in `cut` the cells that show only a part of an array.
    """

    def __init__(
        self, book: Workbook, watching: bool = False, tolerant: bool = False, confirmed: Confirmed | None = None
    ) -> None:
        self.book, self.is_watching = book, watching
        self.confirmed = set(confirmed or ())
        self.calls: dict[Place, list[CallMade]] = {}
        self.cut: set[Place] = set()
        self.unknown: Unknown = {}
        self._positions = {sheet: [cell[2:4] for cell in sheet.cells] for sheet in book.sheets}
        self._finished: dict[Place, Refusal | None] = {}
        if book.has_precision_as_displayed:
            raise Unsupported('with "precision as displayed"')
        with limits.room_for_deep_formulas():
            self.results = self.first_results()
        if self.unknown and not tolerant:
            raise first_refusal(self.unknown)

    @property
    def skipped(self) -> list[Refusal]:
        """For each unknown cell, a refusal that names it."""
        return [sheet.refusal(*position, why) for (sheet, position), why in self.unknown.items()]

    def first_results(self) -> Results:
        """The results of the quick pass if they can be trusted, and otherwise of a careful one."""
        if not self.is_watching and not _has_misread_text(self.book):
            with suppress(Refusal):
                self.loaded = Loaded(self.book, {})
                if (results := self.again()) is not None:
                    return results
        return self.carefully()

    def carefully(self) -> Results:
        """Load the workbook anew, so that each cell reports, and compute it."""
        stuck: Unknown = {}
        while True:
            self.loaded = Loaded(self.book, stuck, self)
            self._finished.clear()
            if (results := self.again()) is not None:
                return results
            # A cell that never reported is part of a circle. It gives its stored value to the others.
            stuck |= {
                place: circular() if value == _CIRCLE else Unsupported("this formula")
                for sheet, values in self._values().items()
                for cell, value in zip(sheet.cells, values)
                if (place := (sheet, (cell.row, cell.column))) not in stuck and self._is_stuck(place, value)
            } or self._give_up()

    def _is_stuck(self, place: Place, value: Value) -> bool:
        if value == _CIRCLE and place in self._finished:
            # Only a circle through OFFSET or INDIRECT is found after its cells have reported.
            return len(self._finished) + len(self.loaded.unknown) == sum(len(s.cells) for s in self.book.sheets)
        return place not in self._finished or (isinstance(value, CellError) and value.code not in ERROR_CODES)

    def _give_up(self) -> Unknown:
        raise Unsupported("this workbook")

    def _values(self) -> Results:
        return {
            sheet: self.loaded.engine.values(engine_name(index), self._positions[sheet])
            for index, sheet in enumerate(self.book.sheets)
        }

    def again(self) -> Results | None:
        """Compute what has changed in the loaded workbook. None if the results cannot be trusted as they are."""
        loaded = self.loaded
        loaded.engine.compute()
        results = self._values()
        if loaded.is_careful:
            count = sum(map(len, results.values()))
            is_odd = any(_is_odd(value) and value != VALUE_ERROR for values in results.values() for value in values)
            if is_odd or len(self._finished) + len(loaded.unknown) < count:
                return None
        elif loaded.has_doubts or any(map(needs_care, results.values())):
            return None
        self._gather_unknown(results)
        return results

    def _gather_unknown(self, results: Results) -> None:
        """In the order of the file, each with its stored value exactly."""
        found = self.loaded.unknown | {place: why for place, why in self._finished.items() if why}
        self.unknown = {}
        for sheet, values in results.items() if found else ():
            for index, cell in enumerate(sheet.cells):
                if why := found.get((sheet, (cell.row, cell.column))):
                    self.unknown[sheet, (cell.row, cell.column)] = why
                    values[index] = stand_in(sheet, cell)

    def tree(self, sheet: Sheet, formula: Formula, tree: Node) -> Node:
        """What to compute for a formula: the formula itself."""
        return tree

    def finish(self, sheet: Sheet, cell: Cell, value: Any, notes: Notes) -> Any:
        """Take note of one cell in a careful pass, and give its value."""
        place = sheet, (cell.row, cell.column)
        if notes.calls:
            self.calls[place] = notes.calls
        (self.cut.add if notes.is_cut else self.cut.discard)(place)
        why = notes.refusals[0] if notes.refusals else self._unsettled(sheet, cell, value, notes.doubts)
        self._finished[place] = why
        return support.to_engine(stand_in(sheet, cell)) if why else value

    def _unsettled(self, sheet: Sheet, cell: Cell, value: Any, doubts: list[str]) -> Refusal | None:
        """Where Excel's result is uncertain, ours stands unless the stored value speaks against it."""
        open_doubts = [key for doubt in doubts if (key := (sheet.name, cell[2:4], doubt)) not in self.confirmed]
        if not open_doubts:
            return None
        stored = real_stored_value(self.book, sheet, cell)
        if stored is None:
            return next((Doubtful(doubt) for _, _, doubt in open_doubts if isinstance(doubt, Guess)), None)
        if not agree(stored, support.from_engine(value)):
            return Doubtful(open_doubts[0][2])
        self.confirmed.update(open_doubts)
        return None


def calculate(book: Workbook) -> Results:
    """Every value of the workbook, or a refusal."""
    return Computation(book).results
