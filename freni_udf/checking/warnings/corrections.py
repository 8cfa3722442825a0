"""The user's formula, written again with each suspect part corrected."""

from __future__ import annotations

import re
from collections.abc import Sequence

from freni_udf.checking.warnings.rules import IT, Suspicion
from freni_udf.expression.tree import Node, formula_text, transform
from freni_udf.xlsx.formula import moved_down, without_prefixes
from freni_udf.xlsx.references import Name, TablePart


def _filled(fix: Node, suspect: Node) -> Node:
    return transform(fix, lambda part: suspect if part == IT else part)


def _as_written(written: Node, resolved: Node, fixes: dict[int, list[Node]], known: dict[int, Node]) -> Node:
    """`resolved` with the fixes applied, keeping the names that `written` has wherever no fix lies inside one."""
    if len(written.children()) == len(resolved.children()) and not isinstance(written, (Name, TablePart)):
        pairs = list(zip(written.children(), resolved.children()))
        node = written.with_children(*[_as_written(*pair, fixes, known) for pair in pairs]) if pairs else written
    else:
        inner = [_as_written(child, child, fixes, known) for child in resolved.children()]
        node = written if tuple(inner) == resolved.children() else resolved.with_children(*inner)
    for fix in fixes.get(id(resolved), []):
        # A fix that rearranges a call holds that call's own arguments, which have been corrected by now.
        node = _filled(fix.with_children(*[known.get(id(child), child) for child in fix.children()]), node)
    known[id(resolved)] = node
    return node


def _leaf_text(leaf: Node) -> str:
    """Without the quotes that a sheet's name needs only if it has a sign in it, or looks like an address."""
    return re.sub(r"^'([A-Za-z]{4,}[0-9]*|[A-Za-z]{3})'!", r"\1!", str(leaf))


def corrected(written: Node, resolved: Node, suspicions: Sequence[Suspicion], rows_down: int) -> str:
    """The formula to type, for the cell that is `rows_down` below the one that the two trees stand in."""
    fixes: dict[int, list[Node]] = {}
    for found in (one for first in suspicions for one in (first, *first.others)):
        if found.fix and found.fix not in fixes.setdefault(id(found.part), []):
            fixes[id(found.part)].append(found.fix)
    text = formula_text(moved_down(_as_written(written, resolved, fixes, {}), rows_down), _leaf_text)
    return "=" + without_prefixes(text)
