"""A workbook loaded into formualizer, with each of its formulas rewritten."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, Callable, NamedTuple, Protocol

from freni_udf import cells
from freni_udf.catalog.function import Function
from freni_udf.engine.builtin import support
from freni_udf.engine.builtin.declaring import Context, find, letters_for
from freni_udf.engine.builtin.formualizer_book import Book, refuse_unless_it_parses, sheet_xml
from freni_udf.engine.builtin.ranges import HELPER_SHEET, engine_name
from freni_udf.engine.builtin.rewriting.formulas import Rewriter
from freni_udf.engine.builtin.support import LEFT_OUT, Cells
from freni_udf.engine.unknown import Unknown, Unsupported, stand_in
from freni_udf.errors import Refusal
from freni_udf.expression.tree import Call, Literal, Node, Site, call, formula_text, op
from freni_udf.formulas import CATALOG
from freni_udf.xlsx import markup
from freni_udf.xlsx.formula import Formula, TextAt, filled_text, moved_down
from freni_udf.xlsx.references import LAST_ROW, Area, Reference, address, reference_to
from freni_udf.xlsx.resolve import resolved
from freni_udf.xlsx.sheet import Cell, Sheet
from freni_udf.xlsx.values import number_text
from freni_udf.xlsx.workbook import Workbook

_ISO_DATE = re.compile(rb'(<c r="\w+"[^>]*?) t="d"([^>]*>)(\s*<v>[^<]+</v>)')


class CallMade(NamedTuple):
    """One call to one of our functions, as it turned out."""

    name: str
    site: Site | None
    arguments: list[Any]
    answer: cells.Answer

    def reason(self, element: tuple[int, int] | None = None) -> str | None:
        """Why it was refused: for one element of a call on ranges, or else for the first that was."""
        reasons: list[Exception] = []
        arguments, (height, width) = self.arguments, support.shape(self.answer)
        if element and isinstance(self.answer, list) and element[0] < height and element[1] < width:
            arguments = [cells.cell_at(argument, *element) for argument in arguments]
        cells.call(CATALOG[self.name], arguments, reasons.append)
        return f"{self.name}: {reasons[0]}" if reasons else None


class Notes(NamedTuple):
    """What was noted while one cell was computed."""

    refusals: list[Refusal]
    doubts: list[str]
    calls: list[CallMade]
    is_cut: bool


class Observer(Protocol):
    """Is told of each cell as it is computed, perhaps more than once, and decides its value."""

    is_watching: bool

    def tree(self, sheet: Sheet, formula: Formula, tree: Node) -> Node:
        """What to compute for this formula."""

    def finish(self, sheet: Sheet, cell: Cell, value: Any, notes: Notes) -> Any:
        """The cell's value, in the engine's form."""


def _as_value(node: Node) -> Node:
    """formualizer computes an IF that it passes to us twice, first in search of a reference. A plus sign stops that."""
    return op("+", node) if isinstance(node, Call) and node.name in ("IF", "CHOOSE") else node


def _arguments(given: tuple[Any, ...]) -> list[Any]:
    return [None if value == LEFT_OUT else support.from_engine(value) for value in given]


def _for_engine(function: Function) -> Callable[..., Any]:
    """Reading a unit is slow and the same call recurs, so recent answers are remembered."""

    def answer(*given: Any) -> Any:
        return support.to_engine(cells.call(function, _arguments(given)))

    remembered = lru_cache(maxsize=1024, typed=True)(answer)

    def in_general(*given: Any) -> Any:
        return (answer if {list, dict}.intersection(map(type, given)) else remembered)(*given)

    quick = cells.with_shortcut(function, in_general)
    if not any(parameter.optional for parameter in function.parameters):
        return quick
    # The shortcut takes a last None for an argument left out. Here it is a blank cell, which is 0.
    return lambda *given: (in_general if given and given[-1] is None else quick)(*given)


class _Source(NamedTuple):
    sheet: Sheet
    formula: Formula
    doubts: list[str]


class Loaded:
    """With an `observer` every cell reports to it, and operators convert text as Excel does. That is slower.

    Cells in `unknown`, and any whose formula cannot be rewritten, get their stored value. Those are added to it.
    """

    def __init__(self, book: Workbook, unknown: Unknown, observer: Observer | None = None) -> None:
        self.book, self.unknown, self._observer = book, unknown, observer
        self.is_careful = observer is not None
        self.context = Context(book)
        self._sources: list[_Source] = []
        self._functions: dict[str, Callable[..., Any]] = {}
        self._shared: dict[Reference, int] = {}
        self._arrays: dict[float, Any] = {}
        self._array_notes: dict[float, Notes] = {}
        self._watched: list[Node] = []
        self._sites: list[Call] = []
        self._calls: dict[float, CallMade] = {}
        self.engine = self._load()
        self._has_doubtful_formulas = any(source.doubts for source in self._sources)

    @property
    def has_doubts(self) -> bool:
        """Whether some cell needs an observer to tell what became of it."""
        context = self.context
        noted = context.refusals or context.doubts or context.saw_suspect_error
        return bool(noted or self._has_doubtful_formulas)

    def _load(self) -> Book:
        book = self.book
        strings = book.package.read(book.strings_part) if book.strings_part else None
        if strings and book.strings_part:
            markup.check_well_formed(book.strings_part, strings)
        sheets = {engine_name(index): self._sheet_xml(sheet) for index, sheet in enumerate(book.sheets)}
        helpers = {(row, 2): f"FRENI.SHARE({row},{reference})" for reference, row in self._shared.items()}
        helpers |= {(row, 3): code for row, code in enumerate(support.KINDS.values(), 1)}
        own: dict[str, Callable[..., Any]] = {"SHARE": self._share, "KEEP": self._keep, "PICK": self._pick}
        own |= {"CELL": self._cell, "WATCH": self._watch}
        functions = self._functions | {f"FRENI.{name}": function for name, function in own.items()}
        return Book({**sheets, HELPER_SHEET: sheet_xml(helpers)}, strings or None, book.from_1904, functions)

    def call(self, name: str, *arguments: Node) -> Node:
        """A call to a function of `functions`. Each is registered for the number of arguments that it is used with."""
        registered = f"FRENI.{name.removeprefix('FRENI.')}.{len(arguments)}{name[0]}"
        if registered not in self._functions:
            builtin = find(name)
            if builtin is None or letters_for(builtin.letters, len(arguments)) is None:
                raise Unsupported(f"{name.removeprefix('FRENI.')} with this number of arguments")
            self._functions[registered] = builtin.for_engine(self.context, len(arguments))
        return call(registered, *map(_as_value, arguments))

    def own_call(self, rewritten: Call) -> Node:
        """A call to a function of the catalogue, recorded if the observer is watching."""
        rewritten = Call(rewritten.name, tuple(map(_as_value, rewritten.arguments)), rewritten.site)
        if self._observer and self._observer.is_watching:
            self._sites.append(rewritten)
            self._watched.append(call("FRENI.WATCH", Literal(float(len(self._sites) - 1)), *rewritten.arguments))
            return self._watched[-1]
        if rewritten.name not in self._functions:
            function = CATALOG[rewritten.name]
            self._functions[rewritten.name] = _for_engine(function)
        return rewritten

    def shared(self, reference: Reference) -> Node:
        """A cell of the helper sheet, which reads the range once and holds a key to it."""
        row = self._shared.setdefault(reference, len(self._shared) + 1)
        return reference_to(Area(row, 2, row, 2), HELPER_SHEET)

    def _sheet_xml(self, sheet: Sheet) -> bytes:
        edits = list(self._edits(sheet))
        xml = sheet.spliced(edits) if edits else sheet.xml

        def as_number(found: re.Match[bytes]) -> bytes:
            serial = sheet.read_value(b' t="d"', found[3])
            assert isinstance(serial, float)
            return found[1] + found[2] + b"<v>%b</v>" % number_text(serial)

        # The engine reads a date in ISO form as text.
        return _ISO_DATE.sub(as_number, xml) if b' t="d"' in xml else xml

    def _edits(self, sheet: Sheet) -> Iterator[tuple[int, int, bytes]]:
        known: dict[Formula, tuple[TextAt | Refusal | None, range, int]] = {}
        unchanged: set[Formula] = set()
        given = {position: why for (owner, position), why in self.unknown.items() if owner is sheet}
        for cell in sheet.cells:
            formula, row = cell.formula, cell.row
            if formula in unchanged and cell.element[:3] == b"<f>":
                continue
            if formula not in known or row not in known[formula][1]:
                known[formula] = (*self._rewrite(sheet, cell), len(self._sources) - 1)
            text_at, _, number = known[formula]
            if given and (why := given.get(formula.array[:2] if formula.array else (row, cell.column))):
                text_at = why
            if text_at is None and cell.element.startswith(b"<f>"):
                if not given and len(known[formula][1]) == LAST_ROW:
                    unchanged.add(formula)
                continue
            if isinstance(text_at, Refusal):
                self.unknown[sheet, (row, cell.column)] = text_at
                yield (
                    cell.start,
                    cell.end,
                    cell.as_constant(support.from_engine(support.to_engine(stand_in(sheet, cell)))),
                )
            elif formula.array and (row, cell.column) != formula.array[:2]:
                text = f"FRENI.PICK({address(formula.row, formula.column)},{number},{row},{cell.column})"
                yield cell.start, cell.end, cell.with_formula(text)
            else:
                yield cell.start, cell.end, cell.with_formula((text_at or formula.text_at)(row))

    def _rewrite(self, sheet: Sheet, cell: Cell) -> tuple[TextAt | Refusal | None, range]:
        """The engine's formula, which is None where it is the file's own, and the rows for which it holds."""
        formula, rewriter = cell.formula, Rewriter(self, sheet, cell)
        number, every_row, self._watched = Literal(float(len(self._sources))), rewriter.valid_rows, []
        self._sources.append(_Source(sheet, formula, rewriter.doubts))
        try:
            tree = resolved(self.book, sheet, formula, marks_names=True)
            tree = moved_down(tree, cell.row - formula.row) if cell.row != formula.row else tree
            node, may_be_array = rewriter.formula(self._observer.tree(sheet, formula, tree) if self._observer else tree)
            if formula.array and (formula.array.size > 1 or (formula.spills and may_be_array)):
                node = call("FRENI.KEEP", number, node)
            elif may_be_array:
                node = self.call("FRENI.FIRST", node)
            if self._observer:
                # A call in a branch that is not taken is recorded too.
                skipped = self._watched if re.search(r"\b(?:IF|CHOOSE)\(", formula_text(node)) else []
                node = call("FRENI.CELL", number, rewriter.own_row, node, *skipped)
                refuse_unless_it_parses(formula_text(node))
        except Refusal as why:
            rewriter.doubts.clear()
            return why, every_row
        text_at = filled_text(node, cell.row)
        is_unchanged = cell.row == formula.row and text_at(cell.row) == formula.text
        return None if is_unchanged else text_at, every_row if formula.array else rewriter.valid_rows

    def _share(self, row: float, value: Any) -> str:
        self.context.held[key := f"\ue000range {row}"] = Cells(value)
        return key

    def _keep(self, number: float, value: Any) -> Any:
        """An array formula's first cell keeps the whole result, and the others pick from it."""
        formula = self._sources[int(number)].formula
        assert formula.array
        shape, room = support.shape(value), formula.array.shape
        if formula.spills and shape != room:
            self.context.refusals.append(Refusal("its result now spills over other cells than when it was saved"))
        self.context.is_cut |= shape[0] > room[0] or shape[1] > room[1]
        self._arrays[number] = value
        return support.first(value)

    def _pick(self, first_cell: Any, number: float, row: float, column: float) -> Any:
        sheet, formula, _ = self._sources[int(number)]
        position = int(row), int(column)
        value = support.element(
            self._arrays.get(number, first_cell), position[0] - formula.row, position[1] - formula.column
        )
        notes = self._array_notes.get(number, Notes([], [], [], False))._replace(calls=[], is_cut=False)
        return self._observer.finish(sheet, sheet.cell_at[position], value, notes) if self._observer else value

    def _cell(self, number: float, row: float, value: Any, *_skipped_calls: Any) -> Any:
        assert self._observer
        context, (sheet, formula, doubts) = self.context, self._sources[int(number)]
        notes = Notes(context.refusals, [*doubts, *context.doubts], list(self._calls.values()), context.is_cut)
        context.forget_notes()
        self._calls = {}
        if formula.array:
            self._array_notes[number] = notes
        return self._observer.finish(sheet, sheet.cell_at[int(row), formula.column], value, notes)

    def _watch(self, number: float, *given: Any) -> Any:
        if number not in self._calls:
            source, arguments = self._sites[int(number)], _arguments(given)
            answer = cells.call(CATALOG[source.name], arguments)
            self._calls[number] = CallMade(source.name, source.site, arguments, answer)
        return support.to_engine(self._calls[number].answer)
