"""Computing the same cells for case after case, and passing over those that read nothing new."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from freni_udf.engine.builtin.grid import GridCell
from freni_udf.engine.builtin.what_if import WhatIf
from freni_udf.xlsx.references import Area
from freni_udf.xlsx.sheet import Place
from freni_udf.xlsx.values import Value

# A cell that reads a larger range is computed in every case, which is simpler than following each cell of it.
_LARGEST_RANGE_FOLLOWED = 256
_NOT_KNOWN = object()


def _differ(one: Any, other: Any) -> bool:
    # To Python, TRUE equals 1.
    return one != other or type(one) is not type(other)


class Replay:
    """Takes the cells that the present case has needed. The workbook's references must make no circle."""

    def __init__(self, what_if: WhatIf) -> None:
        self._evaluator = evaluator = what_if.evaluator
        computed = [(at, *cell) for at, cell in zip(what_if.cells, what_if.reached) if at[1] in at[0]]
        self._cells = [at for at, _, _ in computed]
        places = [(sheet, (cell.row, cell.column)) for _, sheet, cell in computed]
        # For each input and each of the cells, the indices of the cells that read it.
        readers: dict[Place, list[int]] = {place: [] for place in (*what_if.inputs, *places)}
        self._is_always_computed = [
            place in what_if.unforeseeable or bool(cell.formula.array) for place, (_, _, cell) in zip(places, computed)
        ]
        for index, (_, _, cell) in enumerate(computed):
            for sheet, area in (read for read in evaluator.graph.areas_read(cell) if what_if.is_reached(*read)):
                if area.size > _LARGEST_RANGE_FOLLOWED:
                    self._is_always_computed[index] = True
                    continue
                for place in ((sheet, position) for position in area.positions()):
                    if place in readers:
                        readers[place].append(index)
                    elif place[1] in sheet.cell_at and what_if.is_reached(sheet, Area(*place[1], *place[1])):
                        # It is in a branch that was not taken, so nobody sees when it changes.
                        self._is_always_computed[index] = True
        self._readers = [readers[place] for place in places]
        self._input_readers = {place: readers[place] for place in what_if.inputs}
        self._last_case: dict[Place, Value] | None = None
        self._last_values: list[Any] = [_NOT_KNOWN] * len(places)

    def compute(self, case: Mapping[Place, Value]) -> None:
        """Give each of the cells its value for a case that has been typed in."""
        last, self._last_case = self._last_case, None
        is_stale = list(self._is_always_computed) if last is not None else [True] * len(self._cells)
        for place, readers in self._input_readers.items():
            for reader in readers if last is not None and _differ(case.get(place), last.get(place)) else ():
                is_stale[reader] = True
        self._evaluator.values(self._stale_cells(is_stale))
        # A cell that was refused must be computed again to be refused again.
        self._last_case = None if self._evaluator.unknown else dict(case)

    def _stale_cells(self, is_stale: list[bool]) -> Iterator[GridCell]:
        """Each cell that must be computed before the next is asked for. The others get their last value back."""
        last_values = self._last_values
        for index, cell in enumerate(self._cells):
            column, row = cell
            if not is_stale[index]:
                column[row] = last_values[index]
                continue
            yield cell
            if _differ(value := column[row], last_values[index]):
                last_values[index] = value
                for reader in self._readers[index]:
                    is_stale[reader] = True
