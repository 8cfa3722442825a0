"""One workbook computed again and again with other inputs, by the built-in engine.

The workbook stays loaded, and only the cells that an input reaches are computed again. A case that leaves any doubt
is computed from scratch, so that each gives what `recalc` would.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property

from freni_udf.engine.builtin.embedded import Computation, needs_care
from freni_udf.engine.builtin.ranges import engine_name
from freni_udf.engine.kept_values import Keeper
from freni_udf.engine.outcome import Outcome, refuse_lost_names
from freni_udf.engine.unknown import Place, Unknown, first_refusal
from freni_udf.xlsx import limits
from freni_udf.xlsx.values import Value
from freni_udf.xlsx.workbook import Results, Workbook

__all__ = ["Place", "Repeated"]


def _with_typed(book: Workbook, values: Mapping[Place, Value | None]) -> Workbook:
    package = book.package.copy()
    for sheet in {sheet for sheet, _ in values}:
        package.parts[sheet.part] = sheet.with_values({at: v for (owner, at), v in values.items() if owner is sheet})
    return Workbook(package)


class Repeated:
    """`inputs` lists every typed or blank cell that any case will set. Each case starts from `book` as it is."""

    def __init__(self, book: Workbook, inputs: Iterable[Place], keep_unknown: bool = False) -> None:
        self.book, self._keep_unknown = book, keep_unknown
        inputs = list(inputs)
        stored = {sheet: sheet.read_all() for sheet in {sheet for sheet, _ in inputs}}
        self._own = {(sheet, at): stored[sheet].get(at) for sheet, at in inputs}
        self._typed = dict(self._own)
        # With a cell at each input, so that a whole column reaches down to it.
        blank = {place: None for place, value in self._own.items() if value is None}
        self._computation = Computation(_with_typed(book, blank) if blank else book, tolerant=True)
        self._names = {sheet: engine_name(index) for index, sheet in enumerate(book.sheets)}
        refuse_lost_names(self._computation.results)

    @cached_property
    def _keeper(self) -> Keeper:
        return Keeper(self.book, dict(zip(self.book.sheets, self._computation.results.values())))

    def _type(self, case: Mapping[Place, Value]) -> bool:
        """Put the case into the loaded workbook. False if the quick pass cannot be trusted with it."""
        loaded = self._computation.loaded
        for place, value in (self._own | dict(case)).items():
            if value != self._typed[place] or type(value) is not type(self._typed[place]):
                loaded.engine.set(self._names[place[0]], place[1], value)
                self._typed[place] = value
        return loaded.is_careful or not needs_care(case.values())

    def _from_scratch(self, case: Mapping[Place, Value]) -> tuple[Results, Unknown]:
        # Going back to the workbook's own values makes the next case compute again all that this one reached.
        self._type({})
        self._computation.loaded.context.forget_notes()
        fresh = Computation(_with_typed(self.book, case), tolerant=True, confirmed=self._computation.confirmed)
        return fresh.results, fresh.unknown

    def outcome(self, case: Mapping[Place, Value]) -> Outcome:
        """Every value, in the order of `book`'s own cells, with these inputs typed in."""
        again = self._computation.again() if self._type(case) else None
        found, found_unknown = self._from_scratch(case) if again is None else (again, self._computation.unknown)
        own = dict(zip(found, self.book.sheets))
        results = {own[sheet]: values for sheet, values in found.items()}
        unknown = {(own[sheet], at): why for (sheet, at), why in found_unknown.items()}
        if not unknown:
            return Outcome(results, [])
        if not self._keep_unknown:
            raise first_refusal(unknown)
        typed = [place for place, value in case.items() if repr(value) != repr(self._own[place])]
        with limits.room_for_deep_formulas():
            return Outcome(results, self._keeper.kept(unknown, results, typed if case else None))

    def values(self, case: Mapping[Place, Value], wanted: Sequence[Place]) -> list[Value | None]:
        """The values of the `wanted` cells, computed or typed; None for a blank one."""
        results = self.outcome(case).results
        return [
            results[sheet][self._indices[sheet, at]]
            if (sheet, at) in self._indices
            else case.get((sheet, at), sheet.stored.get(at))
            for sheet, at in wanted
        ]

    @cached_property
    def _indices(self) -> dict[Place, int]:
        return {(sheet, (c.row, c.column)): index for sheet in self.book.sheets for index, c in enumerate(sheet.cells)}
