"""What each call to our functions is given, also in a cell whose formula the engine cannot compute as a whole."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Callable

from freni_udf.editions.plain.expand import as_node
from freni_udf.editions.steps import calls_any
from freni_udf.engine.builtin.compiling.own_calls import CallMade
from freni_udf.engine.builtin.recalculation import Recalculation
from freni_udf.errors import Refusal
from freni_udf.expression.tree import Call, Literal, Node, Site, Verbatim, call, transform, walk
from freni_udf.formulas import CATALOG
from freni_udf.xlsx.formula import filled_text
from freni_udf.xlsx.references import Position
from freni_udf.xlsx.sheet import Cell, Sheet
from freni_udf.xlsx.workbook import Workbook

# A cell by its sheet's name, which holds for every copy of its workbook.
NamedPlace = tuple[str, Position]
_NO_VALUE = Verbatim("#N/A")


def unknown_in(done: Recalculation) -> dict[NamedPlace, Refusal]:
    """The cells that the engine could not compute, and so took at their stored values; each with the reason."""
    return {(sheet.name, at): why for (sheet, at), why in done.unknown.items()}


def _is_ours(node: Node) -> bool:
    return isinstance(node, Call) and node.name in CATALOG


def _outermost(node: Node) -> Iterator[Node]:
    if _is_ours(node):
        yield node
    else:
        for child in node.children():
            yield from _outermost(child)


def _without_others(node: Node) -> Node:
    """Another function, or another workbook, as an error; any calls of ours inside it are still made."""
    if isinstance(node, Call) and not _is_ours(node):
        return call("CHOOSE", Literal(1.0), _NO_VALUE, *_outermost(node))
    return _NO_VALUE if "]" in (getattr(node, "sheet", None) or "") else node


class Watched:
    """A workbook as computed before conversion, with the calls that each cell made."""

    def __init__(self, book: Workbook) -> None:
        self.recalculation = Recalculation(book)
        self.book, self.unknown = book, unknown_in(self.recalculation)
        self.calls = {(sheet.name, at): calls for (sheet, at), calls in self.recalculation.calls.items()}
        # The cells of which only some arguments are known, so that the answers in `calls` mean nothing.
        self.partly_known = self._probe(self.unknown, lambda node: node)
        self._probe(dict.fromkeys(self.partly_known), _without_others)

    def _probe(self, places: Mapping[NamedPlace, object], simplify: Callable[[Node], Node]) -> set[NamedPlace]:
        """Compute a copy in which these cells make their calls and give their stored values. Returns those left."""
        package, trees = self.book.package.copy(), {}
        for sheet in self.book.sheets if places else ():
            edits = []
            for cell in sheet.cells:
                place = sheet.name, (cell.row, cell.column)
                if place in places and cell.element and calls_any(cell.formula.text):
                    with suppress(Refusal):  # whoever converts the cell says why it cannot be read
                        trees[place] = self.book.parse(cell.formula.text)
                        edits.append((cell.start, cell.end, _calls_alone(sheet, cell, trees[place], simplify)))
            package.parts[sheet.part] = sheet.spliced(edits)
        if not trees:
            return set()
        probe = Recalculation(Workbook(package))
        for (sheet, at), calls in probe.calls.items():
            if (sheet.name, at) in trees:
                self.calls[sheet.name, at] = _as_made_by(trees[sheet.name, at], probe.book, calls)
        return trees.keys() & unknown_in(probe).keys()


def _calls_alone(sheet: Sheet, cell: Cell, tree: Node, simplify: Callable[[Node], Node]) -> bytes:
    stored = sheet.read_value(cell.attributes, cell.content)
    calls = (transform(each, simplify) for each in _outermost(tree))
    alone = call("CHOOSE", Literal(1.0), _NO_VALUE if stored is None else as_node(stored), *calls)
    return cell.with_formula(filled_text(alone, cell.formula.row)(cell.row), bool(cell.formula.array))


def _as_made_by(tree: Node, probe: Workbook, calls: list[CallMade]) -> list[CallMade]:
    """The probe's calls at the sites of the original formula, which has the same calls in the same order."""

    def sites(formula: Node) -> list[Site | None]:
        return [node.site for node in walk(formula) if isinstance(node, Call) and node.name in CATALOG]

    probing = {made.site[0] for made in calls if made.site and made.site[0].startswith("CHOOSE(1,")}
    original = {new: old for text in probing for new, old in zip(sites(probe.parse(text)), sites(tree))}
    return [made._replace(site=original.get(made.site, made.site)) for made in calls]
