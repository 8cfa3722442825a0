"""What can be told of a part of a formula before it is computed."""

from __future__ import annotations

from freni_udf.expression.tree import COMPARISONS, OMITTED, Call, Literal, Node, Operation, unwrap, walk
from freni_udf.xlsx.formula import function_key
from freni_udf.xlsx.references import Reference

ARITHMETIC = ("+", "-", "*", "/", "^", "%")
# For each function that may give a reference, the arguments from which that reference comes.
_PASSES_A_REFERENCE = {"INDEX": slice(0, 1), "XLOOKUP": slice(2, 3), "IF": slice(1, None), "CHOOSE": slice(1, None)}


def is_place(node: Node) -> bool:
    """Whether it may be a reference, as opposed to a computed value."""
    node = unwrap(node)
    if isinstance(node, Call):
        name = function_key(node)
        sources = node.arguments[_PASSES_A_REFERENCE.get(name, slice(0))]
        return (name in ("OFFSET", "INDIRECT") and bool(node.arguments)) or any(map(is_place, sources))
    return isinstance(node, Reference) or (isinstance(node, Operation) and node.operator in (":", " "))


def is_number(node: Node) -> bool:
    """Whether it is certain to be a number or an error."""
    node = unwrap(node)
    if isinstance(node, Operation):
        is_idle_plus = node.operator == "+" and len(node.operands) == 1
        return node.operator in ARITHMETIC and not is_idle_plus
    return isinstance(node, Literal) and type(node.value) is float


def is_boolean(node: Node) -> bool:
    """Whether it is certain to be TRUE, FALSE or an error."""
    node = unwrap(node)
    if isinstance(node, Call):
        return function_key(node) in ("AND", "OR", "NOT") or function_key(node).startswith("IS")
    return isinstance(node, Operation) and node.operator in COMPARISONS


def is_typed_text(node: Node) -> bool:
    """Whether it is text in quotes."""
    return isinstance(node, Literal) and isinstance(node.value, str)


def is_whole_line(node: Reference) -> bool:
    """Whether it is written as whole columns or rows, such as A:B."""
    return not all(corner.row and corner.column for corner in node.corners)


def converts_text(node: Node) -> bool:
    """Whether formualizer might fail in it on text that Excel would convert."""
    return any(
        part.operator in ARITHMETIC if isinstance(part, Operation) else function_key(part) in ("IF", "CHOOSE")
        for part in walk(node)
        if isinstance(part, (Operation, Call))
    )


def reads_a_range(node: Node) -> bool:
    """Whether it refers to several cells at once anywhere."""
    return any(isinstance(part, Reference) and not part.is_one_cell for part in walk(node))


def have_one_shape(one: Node, other: Node) -> bool:
    """Whether two references have the same size, wherever they are filled to. An error counts as having it."""
    one, other = unwrap(one), unwrap(other)
    if not (isinstance(one, Reference) and isinstance(other, Reference)):
        return not (is_place(one) and is_place(other))
    growth = [r.corners[0].row_is_fixed - r.corners[-1].row_is_fixed for r in (one, other)]
    return one.area.shape == other.area.shape and growth[0] == growth[1]


def may_pick_several(index: Call) -> bool:
    """Whether this INDEX is written to take a whole row or column."""
    return any(
        a == OMITTED or (is_number(a) and isinstance(a, Literal) and float(a.value) < 1) for a in index.arguments[1:3]
    )


def joined_parts(node: Node, operator: str) -> list[Node]:
    """The operands of a chain such as a&b&c, or the node itself if it is no such chain."""
    inner = unwrap(node) if operator == "," else node
    if not (isinstance(inner, Operation) and inner.operator == operator):
        return [node]
    return [part for operand in inner.operands for part in joined_parts(operand, operator)]
