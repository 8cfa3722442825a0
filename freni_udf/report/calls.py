"""The cells that call our functions: in what order they are computed, and which calls they really make."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

from freni_udf.engine.builtin.embedded import CallMade, Computation
from freni_udf.errors import Refusal
from freni_udf.expression.tree import Call, Literal, Node, call, formula_text, transform, walk
from freni_udf.formulas import CATALOG
from freni_udf.inputs.naming import Place
from freni_udf.xlsx import markup
from freni_udf.xlsx.formula import Formula, function_key, moved_down
from freni_udf.xlsx.references import Reference, address
from freni_udf.xlsx.resolve import functions_in, on_sheet, resolved, sheets_of
from freni_udf.xlsx.sheet import Cell, Sheet
from freni_udf.xlsx.values import Value
from freni_udf.xlsx.workbook import Workbook

_BY_CHANCE = {"RAND", "RANDBETWEEN", "RANDARRAY", "NOW"}


def is_ours(node: Node) -> bool:
    """Whether it is a call to one of our functions."""
    return isinstance(node, Call) and node.name in CATALOG


def has_ours(tree: Node) -> bool:
    """Whether any of our functions is called in it."""
    return any(map(is_ours, walk(tree)))


def _branches(node: Node) -> list[int]:
    """For a function that picks one of its arguments, the indices of those that it picks from."""
    count = len(node.children())
    if not isinstance(node, Call) or count < 2:
        return []
    name = function_key(node)
    if name == "SWITCH":
        return [*range(2, count, 2), *[count - 1] * (count % 2 == 0)]
    return [*range(1, count, 2 if name == "IFS" else 1)] if name in ("IF", "IFS", "CHOOSE", "IFERROR", "IFNA") else []


def _selector(node: Node) -> Node:
    """For such a function, a formula that gives the index of the argument that it picks."""
    assert isinstance(node, Call)
    name, first = function_key(node), node.arguments[0]
    if name in ("IFERROR", "IFNA"):
        return call("IF", call("ISERROR" if name == "IFERROR" else "ISNA", first), Literal(1.0), Literal(0.0))
    if name == "IF":
        return call("IF", first, Literal(1.0), Literal(2.0))
    branches = _branches(node)
    return node.with_children(*(Literal(float(i)) if i in branches else a for i, a in enumerate(node.arguments)))


class Taken(NamedTuple):
    """The way that a formula went."""

    # The formula without the branches that it did not take.
    tree: Node
    # What it computed to choose its way.
    tests: list[Node]
    # False if there is a choice between calls that could not be told, and so is still in `tree`.
    is_decided: bool


class Calls:
    """`values` holds every computed value. `skipped` are cells that some other part of the report shows."""

    def __init__(self, book: Workbook, values: Mapping[Place, Value], skipped: Iterable[Place] = ()) -> None:
        self.book, self._values = book, values
        self.cells = {(sheet, (cell.row, cell.column)): cell for sheet, cell in book.cells()}
        self._trees: dict[Formula, tuple[Node, bool]] = {}
        left_out = set(skipped)
        self.places = [place for place in self.cells if place not in left_out and self._study(place)[1]]

    def _study(self, place: Place) -> tuple[Node, bool]:
        formula = self.cells[place].formula
        if formula not in self._trees:
            try:
                tree = resolved(self.book, place[0], formula)
            except Refusal:  # a cell that kept its value, such as one that reads another workbook
                tree = Literal("")
                with suppress(Refusal):
                    tree = self.book.parse(formula.text)
            self._trees[formula] = tree, has_ours(tree)
        return self._trees[formula]

    def tree(self, place: Place) -> Node:
        """A cell's formula, with addresses in place of names."""
        cell, tree = self.cells[place], self._study(place)[0]
        return (
            tree
            if cell.formula.array or cell.row == cell.formula.row
            else moved_down(tree, cell.row - cell.formula.row)
        )

    @cached_property
    def _rows(self) -> dict[Sheet, dict[int, list[int]]]:
        """The rows of the computed cells, in each column."""
        rows: dict[Sheet, dict[int, list[int]]] = {sheet: {} for sheet in self.book.sheets}
        for sheet, (row, column) in self.cells:
            rows[sheet].setdefault(column, []).append(row)
        return rows

    def _read_by(self, place: Place) -> Iterator[Place]:
        for reference in walk(self.tree(place)):
            for sheet in sheets_of(self.book, reference, place[0]) if isinstance(reference, Reference) else ():
                assert isinstance(reference, Reference)
                top, left, bottom, right = reference.area
                for column, rows in self._rows[sheet].items():
                    if left <= column <= right:
                        yield from (
                            (sheet, (r, column)) for r in rows[bisect_left(rows, top) : bisect_right(rows, bottom)]
                        )

    def in_order(self) -> list[Place]:
        """Down the sheets, except that each cell comes after all that it depends on."""
        wanted, order, seen = set(self.places), [], set()
        for start in self.places:
            path = [] if start in seen else [(start, self._read_by(start))]
            seen.add(start)
            while path:
                earlier = next((place for place in path[-1][1] if place not in seen), None)
                if earlier is None:
                    order.append(path.pop()[0])
                else:
                    seen.add(earlier)
                    path.append((earlier, self._read_by(earlier)))
        return [place for place in order if place in wanted]

    def _choices(self, place: Place) -> list[Node]:
        """The choices in a cell's formula. An array formula chooses anew in each of its cells, and is not asked."""
        array = self.cells[place].formula.array
        choices = (node for node in walk(self.tree(place)) if _branches(node))
        return [] if array and array.size > 1 else list(dict.fromkeys(choices))

    @cached_property
    def _questions(self) -> dict[tuple[Place, Node], tuple[int, int]]:
        """Where each selector is asked: on a sheet of its own, in its cell's row, for what depends on the row."""
        used: dict[int, int] = {}
        questions = {}
        for place in self.places:
            for choice in self._choices(place):
                used[place[1][0]] = used.get(place[1][0], 0) + 1
                questions[place, choice] = place[1][0], used[place[1][0]]
        return questions

    def _questions_xml(self) -> str:
        rows: dict[int, list[str]] = {}
        for ((sheet, _), choice), at in self._questions.items():

            def qualified(node: Node, name: str = sheet.name) -> Node:
                return on_sheet(node, name) if isinstance(node, Reference) and not node.sheet else node

            text = formula_text(transform(_selector(choice), qualified))
            rows.setdefault(at[0], []).append(f'<c r="{address(*at)}"><f>{markup.escape(text)}</f></c>')
        return "".join(f'<row r="{row}">{"".join(cells)}</row>' for row, cells in sorted(rows.items()))

    def _fixed(self, sheet: Sheet, cell: Cell) -> tuple[int, int, bytes]:
        return cell.start, cell.end, cell.as_constant(self._values[sheet, (cell.row, cell.column)])

    @cached_property
    def _watched(self) -> tuple[dict[tuple[str, tuple[int, int]], list[CallMade]], dict[tuple[int, int], Value]]:
        """The calls made, and the selectors' answers. Every other cell is held at its computed value meanwhile."""
        package = self.book.package.copy()
        # A random number would not come out the same again.
        kept = {place for place in self.places if not _BY_CHANCE & {*map(function_key, functions_in(self.tree(place)))}}
        for sheet in self.book.sheets:
            others = [cell for cell in sheet.cells if (sheet, (cell.row, cell.column)) not in kept]
            package.parts[sheet.part] = sheet.spliced(self._fixed(sheet, cell) for cell in others)
        self.book.add_sheet(package, self.book.unused_sheet_name("selectors"), self._questions_xml())
        try:
            done = Computation(Workbook(package), watching=True, tolerant=True)
        except Refusal:
            return {}, {}
        last = done.book.sheets[-1]
        answers = {(cell.row, cell.column): value for cell, value in zip(last.cells, done.results[last])}
        return {(sheet.name, at): made for (sheet, at), made in done.calls.items()}, answers

    def made(self, place: Place, node: Call) -> CallMade | None:
        """The arguments and answer of one call in a cell; None if the built-in engine cannot compute the cell."""
        array = self.cells[place].formula.array
        calls = self._watched[0].get((place[0].name, array[:2] if array else place[1]), [])
        return next((made for made in calls if made.site == node.site), None)

    def branch_taken(self, place: Place) -> Taken:
        """The way that a cell's formula went."""
        tests: list[Node] = []
        undecided: list[int] = []

        def prune(node: Node) -> Node:
            parts, branches = node.children(), _branches(node)
            index = self._answer(place, node) if branches else None
            if index is not None:
                tests.extend([prune(part) for i, part in enumerate(parts[:index]) if i not in branches])
                return prune(parts[index]) if index < len(parts) else Literal(False)
            undecided.extend(i for i in branches if has_ours(parts[i]))
            return node.with_children(*map(prune, parts)) if parts else node

        return Taken(prune(self.tree(place)), tests, not undecided)

    def _answer(self, place: Place, choice: Node) -> int | None:
        asked_at = self._questions.get((place, choice))
        index = self._watched[1].get(asked_at) if asked_at else None
        return int(index) if isinstance(index, float) else None
