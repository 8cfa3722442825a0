"""LET, computed by writing each variable's formula wherever the variable is used."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import islice

from freni_udf.engine.unknown import Unsupported
from freni_udf.expression.tree import Call, Node, Symbol, walk
from freni_udf.xlsx import limits
from freni_udf.xlsx.formula import function_key
from freni_udf.xlsx.references import Name
from freni_udf.xlsx.resolve import functions_in


def _key(name: Name) -> str:
    return name.name.casefold().removeprefix("_xlpm.")


def without_let(node: Node, variables: Mapping[str, Node]) -> Node:
    """The tree with no LET in it. `variables` has those that are in force around it."""
    if isinstance(node, Name):
        return variables.get(_key(node), node)
    if not (isinstance(node, Call) and function_key(node) == "LET"):
        return node.with_children(*[without_let(child, variables) for child in node.children()])
    names = node.arguments[:-1:2]
    if len(node.arguments) % 2 == 0 or not names:
        raise Unsupported("LET with this number of arguments")
    for name, value in zip(names, node.arguments[1::2]):
        if not isinstance(name, Name) or any(function_key(call).startswith("RAND") for call in functions_in(value)):
            raise Unsupported("LET with a random number, or with a variable that is not a name")
        variables = {**variables, _key(name): Symbol(name.name, without_let(value, variables))}
    result = without_let(node.arguments[-1], variables)
    if next(islice(walk(result), limits.MAX_NODES_WITH_NAMES_EXPANDED, None), None):
        raise Unsupported("LET whose variables expand to so many terms")
    return result
