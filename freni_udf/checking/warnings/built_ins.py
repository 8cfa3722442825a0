"""What the warnings need to know of a spreadsheet's own functions."""

from __future__ import annotations

from freni_udf.expression.tree import COMPARISONS, OMITTED, Call, Literal, Node, Operation, unwrap, walk
from freni_udf.xlsx.formula import function_key
from freni_udf.xlsx.references import Area, Reference, reference_to

# These give one of their arguments, or their sum, still in its unit. The slice says which.
_CHOICES = {
    **dict.fromkeys(("IF", "CHOOSE"), slice(1, None)),
    **dict.fromkeys(("IFERROR", "IFNA", "MAX", "MIN", "AVERAGE", "SUM"), slice(None)),
    **dict.fromkeys(("ABS", "ROUND", "ROUNDUP", "ROUNDDOWN", "MROUND", "CEILING", "FLOOR", "INDEX"), slice(1)),
    **dict.fromkeys(("XLOOKUP", "LOOKUP"), slice(2, 3)),
    "IFS": slice(1, None, 2),
}
_LOGICAL = frozenset({"TRUE", "FALSE", "AND", "OR", "NOT", "ISBLANK", "ISNUMBER"})


def is_logical(node: Node | None) -> bool:
    """Whether it gives TRUE or FALSE. LibreOffice may store those as 1 and 0."""
    if isinstance(node, Operation):
        return node.operator in COMPARISONS
    return isinstance(node, Call) and function_key(node) in _LOGICAL


def passed_on(node: Call) -> list[Node]:
    """The arguments, or the line of a table, that the call may give back with the unit unchanged."""
    name, arguments = function_key(node), node.arguments
    if name not in (*_CHOICES, "VLOOKUP", "HLOOKUP"):
        return []
    table, index = (unwrap(argument) for argument in (*arguments, OMITTED, OMITTED, OMITTED)[1:3])
    if name == "INDEX" and arguments:
        name, table = "VLOOKUP" if index != OMITTED else name, unwrap(arguments[0])
    if name in ("VLOOKUP", "HLOOKUP"):
        if not (isinstance(table, Reference) and isinstance(index, Literal) and isinstance(index.value, float)):
            return []
        (top, left, bottom, right), step = table.area, int(index.value) - 1
        line = (
            Area(top, left + step, bottom, left + step)
            if name == "VLOOKUP"
            else Area(top + step, left, top + step, right)
        )
        return [reference_to(line, table.sheet)] if step >= 0 and table.area.holds(line.top, line.left) else []
    choices = [unwrap(argument) for argument in arguments[_CHOICES.get(name, slice(0))]]
    # In IF(unit="rpm", B1*PI()/30, B1) the user has seen to the unit of B1.
    return [choice for choice in choices if not any(choice in walk(other) for other in choices if other != choice)]
