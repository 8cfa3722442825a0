"""The values of a workbook's cells, each computed when it is first asked for."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any, Callable, NamedTuple

from freni_udf.cells import CellError
from freni_udf.engine.builtin.compiling.compiler import Compiler
from freni_udf.engine.builtin.compiling.own_calls import CallMade
from freni_udf.engine.builtin.compiling.terms import Run
from freni_udf.engine.builtin.context import Context, Guess, Rival, TooMuchWork
from freni_udf.engine.builtin.declaring import Builtin, find
from freni_udf.engine.builtin.grid import Column, Grid
from freni_udf.engine.builtin.values import LARGEST, SMALLEST, as_saved, element, first, shape, storable
from freni_udf.engine.graph import Graph
from freni_udf.engine.unknown import Doubtful, Unknown, Unsupported, circular, real_stored_value, stand_in
from freni_udf.errors import Refusal
from freni_udf.expression.tree import Node
from freni_udf.xlsx.formula import Formula
from freni_udf.xlsx.references import Position
from freni_udf.xlsx.resolve import resolved
from freni_udf.xlsx.sheet import Place, Sheet
from freni_udf.xlsx.values import Value, agree
from freni_udf.xlsx.workbook import Results, Workbook

# A sheet's name, a position, and a doubt that the value stored there has settled.
Confirmed = set[tuple[str, Position, str]]
# So many cells may wait for one another on Python's own stack.
_MOST_NESTED_CELLS = 100


class _Unwind(Exception):
    """Empties Python's stack. The cells that were waiting stay in the path, and are begun again from the last."""


class _Compiled(NamedTuple):
    run: Run
    reads_in_branches: list[Run]


def _refusing(why: Refusal) -> _Compiled:
    def run(row: int) -> Any:
        raise why.with_traceback(None)

    return _Compiled(run, [])


class Evaluator:
    """Computes a cell by running its formula, which reads other cells and so computes those first.

    A cell that cannot be computed gives its stored value to the others, and is listed in `unknown`. Cells are held at
    their values in `results`, if that is given and has one for them. Use it inside `limits.room_for_deep_formulas`.
    """

    def __init__(
        self,
        book: Workbook,
        results: Mapping[Sheet, list[Value] | list[Value | None]] | Results | None = None,
        confirmed: Confirmed | None = None,
    ) -> None:
        self.book, self.context = book, Context(book)
        self.unknown: Unknown = {}
        self.confirmed: Confirmed = set(confirmed or ())
        # The values that were typed in after the file was read. See `WhatIf`.
        self.typed: dict[Place, Value | None] = {}
        # Whether the references in a branch that is not taken are followed too, to find the circles among them.
        self.seeks_circles = True
        self.circles: dict[tuple[Column, int], tuple[Column, int]] = {}
        self.defined_lambdas: dict[object, tuple[Run, list[str]] | Refusal] = {}
        self.is_for_data_tables = False
        self._calls: list[CallMade] = []
        self._watching: dict[Formula, Run] = {}
        self._compiled: dict[Formula, _Compiled] = {}
        self._bound: dict[object, Callable[..., Any]] = {}
        self._arrays: dict[Formula, tuple[Any, list[str]]] = {}
        self._path, self._doubts, self._deepest = self.context.path, self.context.doubts, _MOST_NESTED_CELLS
        self.grids = self.context.grids
        for sheet in book.sheets:
            grid = self.grids[sheet] = Grid(sheet, self._compute, lambda: self.extent)
            sheet.read_typed(grid)
            for _, _, row, number, _, _, element_xml, _, formula in sheet.cells:
                grid[number].formulas[row] = formula
                if not element_xml:
                    grid[number].pop(row, None)
            for cell, value in zip(sheet.cells, results.get(sheet, ())) if results else ():
                if value is not None:
                    grid[cell.column][cell.row] = value

    @cached_property
    def extent(self) -> Position:
        """The last row and the last column in use, on any sheet."""
        columns = [column for grid in self.grids.values() for column in grid.values() if column or column.formulas]
        rows = (max(column.keys() | column.formulas.keys()) for column in columns)
        return max(rows, default=1), max((column.number for column in columns), default=1)

    @cached_property
    def graph(self) -> Graph:
        """Which cells read which."""
        return Graph(self.book)

    @cached_property
    def for_data_tables(self) -> Evaluator:
        """Another evaluator of the same workbook, in which data tables try their values."""
        other = Evaluator(self.book)
        other.graph, other.is_for_data_tables = self.graph, True
        return other

    def release(self) -> None:
        """Free the memory of its values, which Python would do only on collecting garbage. It is of no use after."""
        for column in (column for grid in self.grids.values() for column in grid.values()):
            column.clear()
            column.formulas.clear()
            column.forget_stretch()

    def bound(self, function: str | Builtin, count: int) -> Callable[..., Any]:
        """A built-in function, or the one of this name, ready to be called with `count` arguments."""
        if (function, count) not in self._bound:
            builtin = find(function) if isinstance(function, str) else function
            assert builtin
            self._bound[function, count] = builtin.bound(self.context, count)
        return self._bound[function, count]

    def value(self, place: Place) -> Any:
        """The value of any cell, typed or computed; None if it is blank."""
        sheet, (row, column) = place
        value = self.grids[sheet][column][row]
        return value if value is None else as_saved(value)

    def results(self) -> Results:
        """The value of every computed cell."""
        return {
            sheet: self.values((grid[number], row) for _, _, row, number, _, _, _, _, _ in sheet.cells)
            for sheet, grid in self.grids.items()
        }

    def values(self, cells: Iterable[tuple[Column, int]]) -> list[Value]:
        """The values of these computed cells. It is quickest if each comes after those that it reads.

        For speed, this does by itself what `_compute` would for an ordinary formula that nothing is wrong with.
        """
        path, doubts, compiled, values = self._path, self._doubts, self._compiled, []
        for cell in cells:
            column, row = cell
            value = column.get(row)
            if value is None:
                formula = column.formulas[row]
                run, reads_in_branches = compiled.get(formula) or self._compile(column.sheet, formula)
                if formula.array or self.circles or (reads_in_branches and self.seeks_circles):
                    value = column[row]
                else:
                    path[cell] = None
                    try:
                        value = run(row)
                    except (_Unwind, RecursionError):
                        value = self._finish_the_path()
                    except Refusal as why:
                        value = self._keep(column, row, None, why, 0)
                    else:
                        kind = type(value)
                        if (
                            doubts
                            or self.circles
                            or not (SMALLEST <= abs(value) <= LARGEST if kind is float else kind is str)
                        ):
                            value = self._keep(column, row, value, None, 0)
                        else:
                            column[row] = value
                            path.clear()
            values.append(value if type(value) is not CellError else as_saved(value))
        return values

    def part(self, sheet: Sheet, formula: Formula, node: Node, as_array: bool = False) -> Run:
        """What gives the value of a tree, as a part of this formula, in any row; None where it cannot be computed.

        The tree has its names resolved, and its references as they stand in the formula's own row.
        """
        try:
            compiler = Compiler(self, sheet, formula)
            return self._aside(compiler.whole(node, "e", as_array or bool(formula.array)).run)
        except Refusal:
            return lambda row: None

    def value_of(self, place: Place, node: Node, as_array: bool = False) -> Any:
        """The value of a tree whose references are as they stand in this computed cell. See `part`.

        Where a range gives several values, they come as rows: in an array formula, or with `as_array`.
        """
        sheet, (row, column) = place
        formula = sheet.cell_at[row, column].formula
        formula = formula if formula.array else Formula(formula.text, row, column)
        return self.part(sheet, formula, node, as_array)(formula.row)

    def run_again(self, place: Place) -> tuple[Any, list[CallMade]]:
        """All that a cell's formula gives, from the present values of the others, and its calls to our functions.

        The calls in a branch that is not taken are made too. The value is None if it cannot be computed.
        """
        sheet, position = place
        formula = sheet.cell_at[position].formula
        if formula not in self._watching:
            try:
                self._watching[formula] = self._aside(self._whole(Compiler(self, sheet, formula, self._calls)))
            except Refusal:
                self._watching[formula] = lambda row: None
        self._calls.clear()
        return self._watching[formula](formula.row if formula.array else position[0]), list(self._calls)

    def calls_in(self, place: Place) -> list[CallMade]:
        """The calls to our functions that a computed cell makes. See `run_again`."""
        return self.run_again(place)[1]

    def _aside(self, run: Run) -> Run:
        """The same, for a value that is no cell's."""

        def aside(row: int) -> Any:
            self.context.forget_steps()
            try:
                return as_saved(run(row))
            except (Refusal, RecursionError):
                return None
            finally:
                self._doubts.clear()

        return aside

    def _compute(self, column: Column, row: int) -> Any:
        """Called when a cell is read that has no value yet."""
        path, cell = self._path, (column, row)
        if cell in path or (self.circles and cell in self.circles):
            return self._in_a_circle(cell)
        path[cell] = None
        if len(path) == 1:
            try:
                return self._finish(column, row)
            except (_Unwind, RecursionError):
                return self._finish_the_path()
        if len(path) > self._deepest:
            raise _Unwind
        return self._finish(column, row)

    def _finish_the_path(self) -> Any:
        """Compute the waiting cells from the last to the first, each from an empty stack, and give the first."""
        path = self._path
        while True:
            column, row = next(reversed(path))
            length, self._deepest = len(path), len(path) + _MOST_NESTED_CELLS
            self._doubts.clear()
            try:
                value = self._finish(column, row)
            except _Unwind:
                continue
            except RecursionError:
                if len(path) == length:
                    self._compiled[column.formulas[row]] = _refusing(Unsupported("a formula that nests so deep"))
                continue
            if not path:
                self._deepest = _MOST_NESTED_CELLS
                return value

    def _finish(self, column: Column, row: int) -> Any:
        """Run the formula of the last cell of the path, keep its value, and take it off the path."""
        formula, count = column.formulas[row], len(self._doubts)
        run, reads_in_branches = self._compiled.get(formula) or self._compile(column.sheet, formula)
        try:
            for read in reads_in_branches if self.seeks_circles else ():
                read(formula.row if formula.array else row)
            value = self._in_an_array(column, row, formula, run) if formula.array else run(row)
        except Refusal as why:
            return self._keep(column, row, None, why, count)
        return self._keep(column, row, value, None, count)

    def _keep(self, column: Column, row: int, value: Any, why: Refusal | None, count: int) -> Any:
        """The last cell of the path has given a value or been refused. Its doubts follow the first `count`."""
        if type(value) is not float or not SMALLEST <= abs(value) <= LARGEST:
            value = 0.0 if (value := first(value)) is None else storable(value)
        self._path.popitem()
        if why or len(self._doubts) > count or self.circles:
            return self._settle(column, row, value, why, count)
        column[row] = value
        return value

    def _settle(self, column: Column, row: int, value: Any, why: Refusal | None, count: int) -> Any:
        """Keep the value of a cell that is refused, in doubt or in a circle. Its doubts follow the first `count`."""
        sheet, position = place = column.sheet, (row, column.number)
        doubts, self._doubts[count:] = self._doubts[count:], []
        if isinstance(why, TooMuchWork):
            # The other cells of this formula would each take as long to find that out.
            self._compiled[column.formulas[row]] = _refusing(why)
        is_circular = (column, row) in self.circles
        if why := circular() if is_circular else why or self._unsettled(place, as_saved(value), doubts):
            self.unknown[place], value = why, stand_in(sheet, sheet.cell_at[position])
        if not is_circular:
            column[row] = value
        return value

    def _unsettled(self, place: Place, value: Value, doubts: list[str]) -> Refusal | None:
        """Where Excel's result is uncertain, ours stands unless the stored value speaks against it."""
        sheet, position = place
        open_doubts = [key for doubt in doubts if (key := (sheet.name, position, doubt)) not in self.confirmed]
        if not open_doubts:
            return None
        stored = real_stored_value(self.book, sheet, sheet.cell_at[position])
        if stored is None:
            return next((Doubtful(doubt) for _, _, doubt in open_doubts if isinstance(doubt, Guess)), None)
        if agree(stored, value):
            self.confirmed.update(open_doubts)
            return None
        doubts = [doubt for _, _, doubt in open_doubts if not isinstance(doubt, Rival) or doubt.is_in(stored)]
        return Doubtful(doubts[0]) if doubts else None

    def _in_a_circle(self, cell: tuple[Column, int]) -> Value:
        """The cell is read by one that it is waiting for, or is in a circle already. Those between them are too."""
        start = cell
        while start not in self._path and self.circles[start] != start:
            start = self.circles[start]
        if start in self._path:
            for waiting in reversed(self._path):
                if start in (waiting, self.circles.get(waiting)):
                    break
                self.circles[waiting] = start
            self.circles.setdefault(start, start)
        sheet = cell[0].sheet
        return stand_in(sheet, sheet.cell_at[cell[1], cell[0].number])

    def _in_an_array(self, column: Column, row: int, formula: Formula, run: Run) -> Any:
        """An array formula is run for its first cell, which keeps the whole result. The others pick from it."""
        assert formula.array
        down, right, count = row - formula.row, column.number - formula.column, len(self._doubts)
        if down or right:
            self.grids[column.sheet][formula.column][formula.row]
            why = self.unknown.get((column.sheet, (formula.row, formula.column)))
            if formula not in self._arrays or (why and not isinstance(why, Doubtful)):
                raise why or circular()
            self._doubts += self._arrays[formula][1]
            return element(self._arrays[formula][0], down, right)
        whole = run(row)
        if formula.spills and shape(whole) != formula.array.shape:
            raise Refusal("its result now spills over other cells than when it was saved")
        self._arrays[formula] = whole, list(dict.fromkeys(self._doubts[count:]))
        return whole

    def _whole(self, compiler: Compiler) -> Run:
        tree = resolved(self.book, compiler.sheet, compiler.formula, marks_names=True)
        return compiler.whole(tree, "e", bool(compiler.formula.array)).run

    def _compile(self, sheet: Sheet, formula: Formula) -> _Compiled:
        try:
            compiler = Compiler(self, sheet, formula)
            run = self._whole(compiler)
            if doubts := compiler.doubts:
                run = _noting(self._doubts, doubts, run)
            self._compiled[formula] = _Compiled(run, compiler.reads_in_branches)
        except Refusal as why:
            self._compiled[formula] = _refusing(why)
        return self._compiled[formula]


def _noting(noted: list[str], doubts: list[str], run: Run) -> Run:
    def noting(row: int) -> Any:
        noted.extend(doubts)
        return run(row)

    return noting
