"""The steps that every change of edition shares: bare names, no dead link, the right type of file."""

from __future__ import annotations

import re
from collections.abc import Iterable

from freni_udf.call_names import is_our_addin, rename_calls
from freni_udf.catalog.arguments import Word
from freni_udf.catalog.function import Function
from freni_udf.engine.builtin.recalculation import calculate
from freni_udf.engine.outcome import recalculate
from freni_udf.errors import Refusal
from freni_udf.xlsx import markup
from freni_udf.xlsx.formula_sites import rewrite_sites, with_calls_renamed
from freni_udf.xlsx.package import CONTENT_TYPES, Package
from freni_udf.xlsx.workbook import Workbook

WORKBOOK_TYPES = {
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml",
    ".xlsm": "application/vnd.ms-excel.sheet.macroEnabled.main+xml",
    ".xlam": "application/vnd.ms-excel.addin.macroEnabled.main+xml",
}
# [1] before a sheet or a name. Text and a table's columns are matched only so that they are passed over.
_LINK_OR_TEXT = re.compile(r"""(?:(?<![\w\]\[])'?\[(?P<number>[0-9]+)\])(?=[^\[\]]*!)|"(?:[^"]|"")*"|\w\[[^\]]*\]""")


def is_lookup(function: Function) -> bool:
    """Whether the function reads a table: all its arguments are words."""
    return bool(function.parameters) and all(isinstance(p.argument, Word) for p in function.parameters)


def all_formulas(book: Workbook) -> set[str]:
    """The text of every formula: in cells, names, rules, tables and charts."""
    formulas = set()

    def note(_: str, formula: str) -> str:
        formulas.add(formula)
        return formula

    rewrite_sites(book, note)
    return formulas


def calls_any(formula: str, functions: Iterable[str] = ()) -> bool:
    """Whether a formula with bare names calls one of these functions; by default, any of ours."""
    marked = rename_calls(formula, "\0")
    return any(re.search(f"\0{name}", marked) for name in [rf"{name}\b" for name in functions] or [""])


def drop_calculation_order(book: Workbook, package: Package) -> None:
    """Remove Excel's list of formula cells. It makes a new one, but calls a workbook damaged if that is out of date."""
    for link in book.relationships.values():
        if link.kind == "calcChain":
            package.remove_part(book.part, link)


def _links_in(formula: str) -> set[int]:
    return {int(found["number"]) for found in _LINK_OR_TEXT.finditer(formula) if found["number"]}


def with_bare_names(book: Workbook) -> Package:
    """Our calls under their own names, and each link to our add-in gone unless something still uses it."""
    package = with_calls_renamed(book)
    dead = {number for number, link in enumerate(book.links, 1) if is_our_addin(link.path)}
    if not dead:
        return package
    book = Workbook(package)

    def renumber(found: re.Match[str]) -> str:
        number = int(found["number"] or 0)
        return found[0].replace(str(number), str(number - sum(gone < number for gone in dead))) if number else found[0]

    dead.difference_update(*map(_links_in, all_formulas(book)))
    package = rewrite_sites(book, lambda _, formula: _LINK_OR_TEXT.sub(renumber, formula))
    for number in dead:
        link = book.links[number - 1].relationship
        package.remove_part(book.part, link)
        package.parts[book.part] = markup.remove_elements(package.parts[book.part], "externalReference", link.id)
    none_left = rb"<(\w+:)?externalReferences>\s*</(\w+:)?externalReferences>"
    package.parts[book.part] = re.sub(none_left, b"", package.parts[book.part])
    return package


def suffix_of(package: Package) -> str | None:
    """The extension that the file must have, by the type that it declares; None for a template."""
    return next((s for s, kind in WORKBOOK_TYPES.items() if kind.encode() in package.read(CONTENT_TYPES)), None)


def set_type(package: Package, suffix: str) -> None:
    """Declare the file to be of the type that has this extension."""
    old = suffix_of(package)
    if old is None:
        raise Refusal("it is a template or an unknown type of workbook; save it as .xlsx first")
    types = package.read(CONTENT_TYPES)
    package.parts[CONTENT_TYPES] = types.replace(WORKBOOK_TYPES[old].encode(), WORKBOOK_TYPES[suffix].encode())


def with_fresh_values(package: Package) -> tuple[Package, str]:
    """Values stored if the built-in engine can compute them all; otherwise as they were, and the reason."""
    book = Workbook(package)
    try:
        return book.storing(recalculate(book, calculate)), ""
    except Refusal as why:
        return package, f"values were not recomputed: {why}"
