"""What an .xlsx or .xlsm holds: sheets, names, tables and links."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import count
from typing import NamedTuple

from freni_udf.call_names import is_our_addin, rename_calls
from freni_udf.errors import Refusal
from freni_udf.expression.tree import Call, Node, transform
from freni_udf.xlsx import limits, macros, markup
from freni_udf.xlsx.lambdas import Definitions, is_reserved, seal_of
from freni_udf.xlsx.package import Package, Relationship
from freni_udf.xlsx.parser import parse
from freni_udf.xlsx.references import Area, read_area
from freni_udf.xlsx.regular import regular
from freni_udf.xlsx.sheet import Cell, Sheet, too_many_formulas
from freni_udf.xlsx.values import Value, decoded, read_value, shared_strings

_WORKSHEET_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"
_ACTIVE_FILTER = re.compile(
    rb'<autoFilter ref="([^"]+)"[^>]*(?<!/)>(?:\s*<filterColumn[^>]*/>)*\s*<filterColumn[^>]*(?<!/)>'
)
# A call that is not a bare name in capitals.
_MAY_NEED_RENAMING = re.compile(r"[a-z!.][A-Z0-9_]*+\s*+\(")

# For each sheet, a value for each of its `cells`.
Results = dict[Sheet, list[Value]]


class DefinedName(NamedTuple):
    """A name that formulas can use, and the formula that it stands for."""

    name: str
    # None for the whole workbook.
    scope: str | None
    text: str
    comment: str


class SheetTable(NamedTuple):
    """An Excel table: its range, with any heading and totals rows, and the headings of its columns."""

    name: str
    sheet: str
    area: Area
    header_rows: int
    totals_rows: int
    columns: list[str]


class Link(NamedTuple):
    """A link to another file. Formulas call the first one [1]."""

    relationship: Relationship
    path: str


def _whole(text: str) -> int:
    if not re.fullmatch("[0-9]{1,9}", text):
        raise Refusal(f"it is damaged: {text[:20]!r} stands where a count belongs")
    return int(text)


class Workbook:
    """A workbook read from its `package`. It is never changed: edits give a new package."""

    def __init__(self, package: Package) -> None:
        self.package = package
        self._trees: dict[tuple[str, bool], Node] = {}
        if package.parts.get("mimetype", b"").startswith(b"application/vnd.oasis"):
            raise Refusal("it is an OpenDocument file; only recalc, check and pdf take those, named .ods")
        self.part = next(iter(package.related("", "officeDocument")), "xl/workbook.xml")
        if self.part.endswith(".bin"):
            raise Refusal("it is a binary .xlsb workbook; save it as .xlsx")
        self.root = package.tree(self.part)
        if self.root.tag != "workbook":
            raise Refusal("it is not a workbook, whatever its name says")
        self.relationships = {link.id: link for link in package.relationships(self.part)}
        self.from_1904 = self.setting("workbookPr", "date1904") in ("1", "true")
        self.has_precision_as_displayed = self.setting("calcPr", "fullPrecision") in ("0", "false")
        self.tabs = [decoded(tab.get("name", "")) for tab in self.root.findall("sheets/sheet")]
        self.sheets = list(self._worksheets())
        # Counting is slow, and no formula takes fewer than 20 bytes.
        could_be_many = sum(len(sheet.xml) for sheet in self.sheets) > 20 * limits.MAX_FORMULAS
        if could_be_many and sum(s.xml.count(b"<f>") + s.xml.count(b"<f ") for s in self.sheets) > limits.MAX_FORMULAS:
            raise too_many_formulas()
        self._by_name = {sheet.name.casefold(): sheet for sheet in self.sheets}
        if len(self._by_name) < len(self.sheets) or len({sheet.part for sheet in self.sheets}) < len(self.sheets):
            raise Refusal("it is damaged: it lists one sheet twice")

    def _worksheets(self) -> Iterator[Sheet]:
        for name, tab in zip(self.tabs, self.root.findall("sheets/sheet")):
            if tab.get("id") == "":  # a module sheet of Excel 5, which has no cells
                continue
            link = self.relationships.get(tab.get("id", ""))
            if link is None:
                raise Refusal(f"it is damaged: sheet {name} is missing")
            if link.kind == "worksheet":
                yield Sheet(name, link.target, regular(link.target, self.package.read(link.target)), self._read_value)

    def setting(self, element: str, name: str) -> str | None:
        """An attribute of one of the workbook's own elements, such as calcPr; None if it is not there."""
        found = self.root.find(element)
        return None if found is None else found.get(name)

    def sheet(self, name: str) -> Sheet | None:
        """The worksheet of this name, in any letter case."""
        return self._by_name.get(name.casefold())

    def cells(self) -> Iterator[tuple[Sheet, Cell]]:
        """Every computed cell, sheet by sheet."""
        return ((sheet, cell) for sheet in self.sheets for cell in sheet.cells)

    def _read_value(self, attributes: bytes, content: bytes) -> Value | None:
        return read_value(attributes, content, lambda: self._strings, self.from_1904)

    @property
    def strings_part(self) -> str | None:
        """The name of the part that holds the cells' texts, if there is one."""
        return next((link.target for link in self.relationships.values() if link.kind == "sharedStrings"), None)

    @cached_property
    def _strings(self) -> list[str]:
        return shared_strings(self.strings_part, self.package.read(self.strings_part)) if self.strings_part else []

    @cached_property
    def names(self) -> dict[tuple[str, str | None], DefinedName]:
        """By name and scope, both in lower case."""
        names = {}
        for item in self.root.findall("definedNames/definedName"):
            tabs = [] if (index := item.get("localSheetId")) is None else self.tabs[_whole(index) :]
            name = DefinedName(item.get("name", ""), next(iter(tabs), None), item.text or "", item.get("comment", ""))
            names[name.name.casefold(), name.scope and name.scope.casefold()] = name
        return names

    @cached_property
    def tables(self) -> list[SheetTable]:
        """The tables of all the sheets."""
        tables = []
        for sheet in self.sheets:
            for table in map(self.package.tree, self.package.related(sheet.part, "table")):
                rows = _whole(table.get("headerRowCount", "1")), _whole(table.get("totalsRowCount", "0"))
                columns = [decoded(column.get("name", "")) for column in table.iter("tableColumn")]
                tables.append(
                    SheetTable(
                        table.get("displayName", ""), sheet.name, read_area(table.get("ref", "")), *rows, columns
                    )
                )
        return tables

    @cached_property
    def links(self) -> list[Link]:
        """The links to other files, in the order in which formulas number them."""
        ids = (item.get("id", "") for item in self.root.findall("externalReferences/externalReference"))
        parts = [self.relationships.get(id, Relationship(id, "", "missing")) for id in ids]
        return [Link(part, next((out.target for out in self.package.relationships(part.target)), "")) for part in parts]

    @cached_property
    def foreign_books(self) -> set[str]:
        """The links, as [1], [2] and so on, that lead anywhere but to our add-in."""
        return {f"[{number}]" for number, link in enumerate(self.links, 1) if not is_our_addin(link.path)}

    @cached_property
    def lambdas(self) -> Definitions:
        """Which of the defined names are the lambda edition's own, and which of those were edited."""
        return Definitions((name.name, name.text) for name in self.names.values())

    @cached_property
    def own_functions(self) -> dict[str, str]:
        """The functions that the workbook defines, in VBA or as a LAMBDA: by upper-case name, a few words on each.

        A call to one is never ours, even under one of our names.
        """
        return (
            self.lambdas.foreign
            | {name: f"{name} is a LAMBDA of this workbook" for name in self.own_lambdas}
            | {name: f"{name} is a function of this workbook's own macros" for name in self._macro_functions}
        )

    @cached_property
    def _macro_functions(self) -> set[str]:
        projects = (link.target for link in self.relationships.values() if link.kind == "vbaProject")
        return {name for part in projects for name in macros.own_functions(self.package.parts.get(part, b""))}

    @cached_property
    def own_lambdas(self) -> set[str]:
        """The upper-case names that the user defined with LAMBDA. One of ours that was edited is not among them."""
        names = (n for n in self.names.values() if "LAMBDA(" in n.text.upper())
        return {n.name.upper() for n in names if not (is_reserved(n.name) and seal_of(n.text))} - self._macro_functions

    @cached_property
    def filters(self) -> dict[Sheet, list[Area]]:
        """For each sheet, the ranges in which a filter is hiding rows."""
        filters = {}
        for sheet in self.sheets:
            parts = [sheet.xml, *map(self.package.read, self.package.related(sheet.part, "table"))]
            filters[sheet] = [read_area(ref.decode()) for xml in parts for ref in _ACTIVE_FILTER.findall(xml)]
            if not filters[sheet] and re.search(rb' filterMode="(?:1|true)"', sheet.xml):
                filters[sheet] = [Area(1, 1, sheet.last_row, 1)]
        return filters

    def parse(self, formula: str, is_a_name: bool = False) -> Node:
        """The tree, with our functions under their own names however the file spells them."""
        if (formula, is_a_name) not in self._trees:
            self._trees[formula, is_a_name] = self._parse(formula, is_a_name)
        return self._trees[formula, is_a_name]

    def _parse(self, formula: str, is_a_name: bool) -> Node:
        if len(formula) <= limits.MAX_FORMULA_LENGTH and _MAY_NEED_RENAMING.search(formula):
            formula = rename_calls(formula, "", self.foreign_books, self.own_functions)
        tree = parse(formula, is_a_name)
        return transform(tree, self._marked_if_own) if self.own_functions else tree

    def _marked_if_own(self, node: Node) -> Node:
        """With the prefix that Excel gives to a macro's function, so that nothing takes it for ours."""
        if isinstance(node, Call) and node.name.upper() in self.own_functions:
            return replace(node, name=f"_xludf.{node.name.upper()}")
        return node

    def unused_sheet_name(self, wanted: str) -> str:
        """The wanted name, with a number after it if a sheet has it already."""
        taken = {tab.casefold() for tab in self.tabs}
        return next(name for n in count(1) if (name := wanted if n == 1 else f"{wanted} {n}").casefold() not in taken)

    def add_sheet(self, package: Package, name: str, rows: str, columns: str = "") -> None:
        """Add a last, hidden sheet to `package`, which is a copy of this workbook's."""
        folder = self.part[: self.part.rfind("/") + 1]
        part = next(p for n in count(1) if (p := f"{folder}worksheets/sheet{n}.xml") not in package.parts)
        content = f"{columns}<sheetData>{rows}</sheetData>"
        xml = f'{markup.DECLARATION}<worksheet xmlns="{markup.MAIN_NAMESPACE}">{content}</worksheet>'
        link_id = package.add_part(self.part, part, xml.encode(), _WORKSHEET_TYPE, f"{markup.RELATIONSHIPS}/worksheet")
        sheet_id = 1 + max((_whole(tab.get("sheetId", "0")) for tab in self.root.findall("sheets/sheet")), default=0)
        is_declared = re.search(rb"<(\w+:)?workbook\s[^>]*xmlns:r=", package.read(self.part))
        namespace = "" if is_declared else f' xmlns:r="{markup.RELATIONSHIPS}"'
        package.append(
            self.part,
            "sheets",
            f'<sheet{namespace} name={markup.attribute(name)} sheetId="{sheet_id}" state="hidden" r:id="{link_id}"/>',
        )

    def storing(self, results: Results) -> Package:
        """A copy of the file with these values stored beside its formulas."""
        package = self.package.copy()
        for sheet, values in results.items():
            if values:
                package.parts[sheet.part] = sheet.holding(values)
        return package
