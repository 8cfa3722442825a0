"""LibreOffice as an engine: it computes a copy, and only the values come back."""

from __future__ import annotations

import freni_udf
from freni_udf.call_names import DOTTED, TEXT_ARRAY, rename_calls
from freni_udf.cells import CellError
from freni_udf.engine.graph import Graph
from freni_udf.engine.libreoffice.office import DEBIAN_PACKAGES, Office
from freni_udf.engine.unknown import (
    NOT_IN_CALC,
    Unknown,
    circular,
    first_refusal,
    is_excels,
    no_such_function,
    refuse_foreign,
    stand_in,
)
from freni_udf.errors import Refusal
from freni_udf.expression.tree import Call
from freni_udf.formulas import CATALOG
from freni_udf.xlsx import markup
from freni_udf.xlsx.defined_names import without_definitions
from freni_udf.xlsx.formula import Formula, filled_text, function_key
from freni_udf.xlsx.formula_sites import rewrite_sites
from freni_udf.xlsx.package import Package
from freni_udf.xlsx.parser import tokens
from freni_udf.xlsx.resolve import functions_in, resolved
from freni_udf.xlsx.workbook import Results, Workbook

_REACH_OUTSIDE = frozenset({"WEBSERVICE", "DDE", "RTD", "CALL", "REGISTER.ID"})
_GIVE_TEXT = frozenset(f"{DOTTED}{name}(" for name, function in CATALOG.items() if function.gives_text)


def _survey(book: Workbook) -> tuple[dict[Formula, Refusal], dict[str, list[Formula]]]:
    """The formulas that LibreOffice must not be given, and for each function not ours the formulas that call it."""
    refused: dict[Formula, Refusal] = {}
    callers: dict[str, list[Formula]] = {}
    for formula, sheet in {cell.formula: sheet for sheet, cell in book.cells()}.items():
        try:
            for call in functions_in(resolved(book, sheet, formula)):
                refuse_foreign(book, call)
                if function_key(call) in _REACH_OUTSIDE:
                    raise Refusal(f"{call.name} reaches outside the workbook, which freni does not allow")
                if call.name not in CATALOG:
                    callers.setdefault(call.name, []).append(formula)
        except Refusal as why:
            refused[formula] = why
    return refused, callers


def is_within_reach(book: Workbook) -> bool:
    """Whether LibreOffice, from 7.4 on, has all that the workbook needs. It is not started to find out."""
    refused, callers = _survey(book)
    calls = [Call(name, ()) for name in callers]
    has_them_all = all(is_excels(call) and function_key(call) not in NOT_IN_CALC for call in calls)
    return has_them_all and not refused and not Graph(book).follow_all()


def _for_calc(formula: str, book: Workbook) -> str:
    """Joining "" to a text result makes Calc compare it rightly, in an array too."""
    formula = rename_calls(formula, DOTTED, book.foreign_books, book.own_functions)
    if not any(name in formula for name in _GIVE_TEXT):
        return formula
    pieces, closers = [], []
    for token in tokens(formula):
        if token.kind != "leaf" and token.text.endswith("("):
            closers.append(')&"")' if token.text in _GIVE_TEXT else ")")
        is_closing = token.text == ")" and closers
        pieces.append(
            closers.pop()
            if is_closing
            else f"({token.text[:-1]}{TEXT_ARRAY}("
            if token.text in _GIVE_TEXT
            else token.text
        )
    return "".join(pieces)


def _without_table_references(book: Workbook) -> Workbook:
    """LibreOffice 7.4 misreads some of them, such as [Torque] in a totals row."""
    package, texts = book.package.copy(), {}
    for sheet in book.sheets:
        cells = [cell for cell in sheet.cells if "[" in cell.formula.text and not cell.formula.array]
        for formula in {cell.formula for cell in cells}:
            texts[formula] = filled_text(resolved(book, sheet, formula), formula.row)
        package.parts[sheet.part] = sheet.spliced(
            (c.start, c.end, c.with_formula(texts[c.formula](c.row))) for c in cells
        )
    return Workbook(package)


def copy_for_calc(book: Workbook) -> Package:
    """With the names that 7.4 reads, and without macros or our LAMBDAs."""
    book.package.check_xml_parts()
    if book.lambdas.present:
        book = Workbook(without_definitions(book))
    if book.tables:
        book = _without_table_references(book)
    package = rewrite_sites(book, lambda _, formula: _for_calc(formula, book))
    for link in book.relationships.values():
        if link.kind == "vbaProject":
            package.remove_part(book.part, link)
    return package


def _with_constants(book: Workbook, unknown: Unknown) -> Workbook:
    """A copy in which each unknown cell holds its stored value, and no formula."""
    package = book.package.copy()
    for sheet in book.sheets:
        # Written out in full, since a cell that is made a constant may hold the text that others share.
        package.parts[sheet.part] = sheet.spliced(
            (
                c.start,
                c.end,
                c.as_constant(stand_in(sheet, c)) if is_unknown else c.with_formula(c.formula.text_at(c.row)),
            )
            for c in sheet.cells
            if (is_unknown := (sheet, (c.row, c.column)) in unknown) or b'"shared"' in c.element
        )
    return Workbook(package)


def _recalculated(office: Office, book: Workbook, functions: list[str]) -> tuple[Workbook, list[str]]:
    """The workbook as LibreOffice saves it after computing, and those of the functions that it lacks."""
    # A last sheet tries the extension and each function, since IFERROR would hide a missing one.
    probes = [f"{DOTTED}FRENI_VERSION()", *(f"{name}(1)" for name in functions)]
    rows = (f'<row r="{n}"><c r="A{n}"><f>{markup.escape(probe)}</f></c></row>' for n, probe in enumerate(probes, 1))
    package = copy_for_calc(book)
    book.add_sheet(package, book.unused_sheet_name("freni"), "".join(rows))
    computed = Workbook(Package.unpack(office.convert(package.pack(), ".xlsx", "xlsx")))

    answers = computed.sheets[-1].stored
    if answers.get((1, 1)) != freni_udf.__version__:
        raise Refusal(f"LibreOffice cannot run our extension. On Debian or Ubuntu: sudo apt install {DEBIAN_PACKAGES}")
    return computed, [name for row, name in enumerate(functions, 2) if answers.get((row, 1)) == CellError("#NAME?")]


def compute(office: Office, book: Workbook) -> tuple[Results, Unknown]:
    """Every value, and the cells that LibreOffice cannot compute, which stand at their stored values."""
    (refused, callers), circles = _survey(book), set(Graph(book).follow_all())
    while True:
        places = (((sheet, (cell.row, cell.column)), cell.formula) for sheet, cell in book.cells())
        unknown = {at: refused.get(f) or circular() for at, f in places if f in refused or at in circles}
        computed, missing = _recalculated(office, _with_constants(book, unknown) if unknown else book, list(callers))
        if not missing:
            return _results(book, computed, unknown), unknown
        for name in missing:
            call = Call(name, ())
            why = Refusal(f"this LibreOffice has no function {function_key(call)}")
            refused |= dict.fromkeys(callers.pop(name), why if is_excels(call) else no_such_function(call))


def calculate(office: Office, book: Workbook) -> Results:
    """Every value of the workbook, or a refusal."""
    results, unknown = compute(office, book)
    if unknown:
        raise first_refusal(unknown)
    return results


def _results(book: Workbook, computed: Workbook, unknown: Unknown) -> Results:
    results: Results = {}
    for sheet in book.sheets:
        twin = computed.sheet(sheet.name)
        if twin is None:
            raise Refusal(f"LibreOffice did not keep the sheet {sheet.name}")
        results[sheet] = []
        for cell in sheet.cells:
            position = cell.row, cell.column
            if (sheet, position) not in unknown and position not in twin.cell_at:
                raise sheet.refusal(*position, "LibreOffice did not read its formula")
            is_unknown = (sheet, position) in unknown
            results[sheet].append(stand_in(sheet, cell) if is_unknown else twin.stored.get(position, ""))
    return results
