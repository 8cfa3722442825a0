"""How a workbook's formulas use a cell: as a number, as text, or as a quantity of some kind.

The formulas are the one witness that survives every program's Save: Calc drops the comments of names.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from enum import Enum, auto
from typing import NamedTuple

from freni_udf.catalog.arguments import Flag, Number, Word
from freni_udf.errors import FreniError
from freni_udf.expression.tree import Call, Literal, Node, Operation, unwrap, walk
from freni_udf.formulas import CATALOG
from freni_udf.units.kinds import DIAMETER, DISTANCE, Kind, find_kind
from freni_udf.xlsx.formula import Formula, function_key
from freni_udf.xlsx.references import Area, Reference
from freni_udf.xlsx.resolve import resolved, sheets_of
from freni_udf.xlsx.sheet import Place, Sheet
from freni_udf.xlsx.workbook import Workbook

_READS_TEXT = frozenset(
    "CONCAT CONCATENATE TEXTJOIN EXACT LEN LOWER UPPER PROPER TRIM CLEAN SUBSTITUTE T HYPERLINK INDIRECT".split()
)
_READS_TEXT_FIRST = frozenset("LEFT RIGHT MID REPT REPLACE FIND SEARCH".split())
_READS_ANYTHING = frozenset(
    "ISBLANK ISTEXT ISNONTEXT ISERROR ISERR ISNA COUNTA COUNTBLANK ROW ROWS COLUMN COLUMNS CELL TYPE".split()
)
_LOOKS_UP_FIRST = frozenset("VLOOKUP HLOOKUP XLOOKUP LOOKUP MATCH XMATCH".split())
# The plain edition's table of units has this title, then the kind, above each block.
_UNITS_TITLE = "FRENI_SI … "


class As(Enum):
    """What a formula takes a cell for."""

    NUMBER = auto()
    # A number that it divides by 100.
    HUNDREDTHS = auto()
    # An argument of our functions, which read typed text such as "250°" too.
    QUANTITY = auto()
    TEXT = auto()
    # A key to look up, or a value to compare with another cell.
    EITHER = auto()
    # The formula's result is the cell's value as it stands.
    PASSED_ON = auto()


class Use(NamedTuple):
    """One reading of a cell by a formula."""

    role: As
    kind: Kind | None = None
    # The unit that FRENI_SI is given with it: written out, or in a cell.
    unit: str | Place | None = None
    # The text that it is compared with.
    word: str | None = None


class _Reading(NamedTuple):
    sheet: Sheet
    area: Area
    use: Use
    formula: Formula


def _literal(node: Node) -> object:
    inner = unwrap(node)
    return inner.value if isinstance(inner, Literal) else None


def _kind_named(name: object) -> Kind | None:
    with suppress(FreniError):
        return find_kind(name) if isinstance(name, str) else None
    return None


def _length_of(uses: list[Use]) -> Kind | None:
    """Whether a converted length ends as a diameter or as a distance, which its unit cannot tell."""
    found = {use.kind for use in uses}
    return found.pop() if found in ({DIAMETER}, {DISTANCE}) else None


def _operand_uses(node: Operation, use: Use) -> list[Use]:
    if node.operator == "()":
        return [use]
    if node.operator in ("=", "<>"):
        others = [_literal(operand) for operand in reversed(node.operands)]
        return [
            Use(As.TEXT, word=other) if isinstance(other, str) else Use(As.EITHER if other is None else As.NUMBER)
            for other in others
        ]
    if node.operator == "%" or (node.operator == "/" and _literal(node.operands[1]) == 100):
        return [Use(As.HUNDREDTHS)]
    return [Use(As.TEXT if node.operator == "&" else As.NUMBER)] * len(node.operands)


def _builtin_role(name: str, index: int) -> As:
    if name in _READS_TEXT or (name in _READS_TEXT_FIRST and index == 0):
        return As.TEXT
    if name in _READS_ANYTHING or (name in _LOOKS_UP_FIRST and index == 0):
        return As.EITHER
    is_passed_on = name in ("IFERROR", "IFNA") or (name in ("IF", "CHOOSE") and index > 0)
    return As.PASSED_ON if is_passed_on or (name == "INDEX" and index == 0) else As.NUMBER


class Uses:
    """Every reading of a cell by the workbook's formulas. One that cannot be parsed is left out."""

    def __init__(self, book: Workbook) -> None:
        self.book = book
        self._readings: list[_Reading] = []
        self._filled: dict[Formula, tuple[Sheet, Area]] = {}
        # The formulas whose result is that of a FRENI_SI.
        self._conversions: set[Formula] = set()
        # In the plain edition, the kind that each unit cell is looked up as.
        self.unit_kinds: dict[Place, Kind] = {}
        for sheet, cell in book.cells():
            top = self._filled[cell.formula][1].top if cell.formula in self._filled else cell.row
            self._filled[cell.formula] = sheet, cell.formula.array or Area(top, cell.column, cell.row, cell.column)
        for formula, (sheet, _) in self._filled.items():
            with suppress(FreniError):
                self._note(sheet, formula, resolved(book, sheet, formula), Use(As.PASSED_ON))

    def _place(self, sheet: Sheet, node: Node) -> Place | None:
        inner = unwrap(node)
        owners = sheets_of(self.book, inner, sheet) if isinstance(inner, Reference) else []
        return (owners[0], inner.area[:2]) if owners and isinstance(inner, Reference) else None

    def _our_uses(self, sheet: Sheet, formula: Formula, node: Call, outer: Use) -> Iterator[Use]:
        for index, parameter in enumerate(CATALOG[node.name].parameters):
            argument = parameter.argument
            if node.name == "FRENI_SI" and index == 0:
                unit, kind = (*node.arguments[1:], Literal(False), Literal(False))[:2]
                written, is_filled_down = _literal(unit), self._filled[formula][1].size > 1
                in_cell = None if is_filled_down else self._place(sheet, unit)
                named = _kind_named(_literal(kind)) or _length_of([outer])
                yield Use(As.QUANTITY, named, written if isinstance(written, str) else in_cell)
                if outer.role is As.PASSED_ON:
                    self._conversions.add(formula)
            elif isinstance(argument, Number):
                yield Use(As.QUANTITY, argument.allowed.kind)
            else:
                yield Use(
                    As.TEXT if isinstance(argument, Word) else As.EITHER if isinstance(argument, Flag) else As.QUANTITY
                )

    def _note_unit_kind(self, sheet: Sheet, node: Call) -> None:
        """The plain edition finds a unit by EXACT(a block of its table, the text of the unit's cell)."""
        references = [leaf for leaf in walk(node) if isinstance(leaf, Reference)]
        if len(references) == 2:
            block, unit = (self._place(sheet, reference) for reference in references)
            title = block[0].stored.get((block[1][0] - 1, block[1][1])) if block else None
            is_a_title = isinstance(title, str) and title.startswith(_UNITS_TITLE)
            if unit and is_a_title and (kind := _kind_named(str(title).removeprefix(_UNITS_TITLE))):
                self.unit_kinds[unit] = kind

    def _note(self, sheet: Sheet, formula: Formula, node: Node, use: Use) -> None:
        uses: list[Use] = []
        if isinstance(node, Reference):
            rows = 0 if formula.array else self._filled[formula][1].bottom - formula.row
            first, last = node.area, node.moved(rows).area if rows else node.area
            area = Area(min(first.top, last.top), first.left, max(first.bottom, last.bottom), first.right)
            self._readings += [_Reading(owner, area, use, formula) for owner in sheets_of(self.book, node, sheet)]
        elif isinstance(node, Operation):
            uses = _operand_uses(node, use)
        elif isinstance(node, Call) and node.name in CATALOG:
            uses = list(self._our_uses(sheet, formula, node, use))
        elif isinstance(node, Call):
            name = function_key(node)
            roles = (_builtin_role(name, index) for index in range(len(node.arguments)))
            uses = [use if role is As.PASSED_ON else Use(role) for role in roles]
            if name == "EXACT":
                self._note_unit_kind(sheet, node)
        for child, its_use in zip(node.children(), uses):
            self._note(sheet, formula, child, its_use)

    def of(self, sheet: Sheet, row: int, column: int) -> list[Use]:
        """How a cell is used, directly or through formulas that only pass its value on."""
        uses = []
        for use, formula in self._readings_of(sheet, Area(row, column, row, column)):
            if use.unit and not use.kind and formula in self._conversions:
                use = use._replace(kind=_length_of([later for later, _ in self._readings_of(*self._filled[formula])]))
            uses.append(use)
        return uses

    def _readings_of(self, sheet: Sheet, cells: Area) -> list[tuple[Use, Formula]]:
        uses, followed, pending = [], set(), [(sheet, cells)]
        while pending:
            owner, (top, left, bottom, right) = pending.pop()
            for other, area, use, formula in self._readings:
                if other is not owner or area.top > bottom or area.bottom < top:
                    continue
                if area.left > right or area.right < left:
                    continue
                if use.role is not As.PASSED_ON:
                    uses.append((use, formula))
                elif formula not in followed:
                    followed.add(formula)
                    pending.append(self._filled[formula])
        return uses

    def cells_read_singly(self) -> set[Place]:
        """The cells that some formula names by themselves, and not as part of a range."""
        return {(reading.sheet, reading.area[:2]) for reading in self._readings if reading.area.size == 1}
