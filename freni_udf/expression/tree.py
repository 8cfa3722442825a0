"""An expression as a tree, in a spreadsheet's vocabulary, and its text as a cell formula.

Equations derived from Python and formulas parsed from a workbook share these nodes, so that
one can be put inside the other.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Callable

# Where a parsed call stood: the text of its formula, and a number that tells it from the other calls there.
Site = tuple[str, int]


class Node:
    """A part of an expression. This base class is a leaf."""

    __slots__ = ()

    def children(self) -> tuple[Node, ...]:
        """The parts directly inside it."""
        return ()

    def with_children(self, *children: Node) -> Node:
        """The same node with other parts inside it."""
        return self


@dataclass(frozen=True)
class Literal(Node):
    """A number, a text, or TRUE or FALSE."""

    value: float | str | bool


@dataclass(frozen=True)
class Verbatim(Node):
    """Formula text that needs no brackets and no further reading: #NUM!, an address."""

    text: str


@dataclass(frozen=True)
class Symbol(Node):
    """A part of an equation that a reader sees as a letter: an argument, a constant, a named step."""

    letter: str
    meaning: Node

    def children(self) -> tuple[Node, ...]:
        """What the letter stands for."""
        return (self.meaning,)

    def with_children(self, *children: Node) -> Node:
        """The same letter with another meaning."""
        return Symbol(self.letter, *children)


@dataclass(frozen=True)
class Operation(Node):
    """A binary operator on two operands; a sign or % on one; "()" for brackets as the user wrote them."""

    operator: str
    operands: tuple[Node, ...]

    def children(self) -> tuple[Node, ...]:
        """Its operands."""
        return self.operands

    def with_children(self, *children: Node) -> Node:
        """The same operator on other operands."""
        return Operation(self.operator, children)


@dataclass(frozen=True)
class Call(Node):
    """A function with its arguments."""

    name: str
    arguments: tuple[Node, ...]
    # For a call that was parsed: the formula's text, and the call's place in it.
    site: Site | None = field(default=None, compare=False)

    def children(self) -> tuple[Node, ...]:
        """Its arguments."""
        return self.arguments

    def with_children(self, *children: Node) -> Node:
        """The same call with other arguments."""
        return Call(self.name, children, self.site)


OMITTED = Verbatim("")
COMPARISONS = ("=", "<>", "<", "<=", ">", ">=")

# As in Excel: a sign binds tighter than ^, and every operator groups from the left.
BINDING = {**dict.fromkeys(COMPARISONS, 1), "&": 2, "+": 3, "-": 3, "*": 4, "/": 4, "^": 5, ",": 8, " ": 9, ":": 10}
# A LAMBDA and the brackets that call it have no sign between them.
BINDING[""] = 11
PERCENT, SIGN, _ATOM = 6, 7, 11


def op(operator: str, *operands: Node) -> Node:
    """An operator applied to one or two operands."""
    return Operation(operator, operands)


def call(name: str, *arguments: Node) -> Node:
    """A call to the function of this name."""
    return Call(name, arguments)


def chain(operator: str, operands: list[Node]) -> Node:
    """The operands joined from the left, as in a·b·c."""
    result = operands[0]
    for operand in operands[1:]:
        result = op(operator, result, operand)
    return result


def walk(node: Node) -> Iterator[Node]:
    """The node and all that is inside it, outermost first and from left to right."""
    pending = [node]
    while pending:
        node = pending.pop()
        yield node
        pending.extend(reversed(node.children()))


def transform(node: Node, change: Callable[[Node], Node]) -> Node:
    """Rebuild from the leaves up."""
    children = node.children()
    return change(node.with_children(*[transform(child, change) for child in children]) if children else node)


def unwrap(node: Node) -> Node:
    """What is inside any letters and brackets."""
    while isinstance(node, Symbol) or (isinstance(node, Operation) and node.operator == "()"):
        node = node.children()[0]
    return node


def literal_text(value: float | str | bool) -> str:
    """A value as it is written in a formula."""
    if isinstance(value, str):
        return '"' + value.replace('"', '""') + '"'
    return str(value).upper().removesuffix(".0")


def _binding(node: Node) -> int:
    if isinstance(node, Symbol):
        return _binding(node.meaning)
    if isinstance(node, Literal) and isinstance(node.value, float) and node.value < 0:
        return SIGN
    if not isinstance(node, Operation) or node.operator == "()":
        return _ATOM
    return BINDING[node.operator] if len(node.operands) == 2 else PERCENT if node.operator == "%" else SIGN


def formula_text(node: Node, leaf_text: Callable[[Node], str] = str, least_binding: int = 0) -> str:
    """The cell formula, without its `=`. Leaves that this module doesn't define go to `leaf_text`."""
    if isinstance(node, Symbol):
        return formula_text(node.meaning, leaf_text, least_binding)
    if isinstance(node, Verbatim):
        return node.text
    if isinstance(node, Call):
        return f"{node.name}({','.join([formula_text(argument, leaf_text) for argument in node.arguments])})"
    binding = _binding(node)
    if isinstance(node, Literal):
        text = literal_text(node.value)
    elif not isinstance(node, Operation):
        text = leaf_text(node)
    elif node.operator == "()":
        text = f"({formula_text(node.operands[0], leaf_text)})"
    elif len(node.operands) == 2:
        # Hosts disagree about -a^b and a^b^c, so neither is left to them.
        left, right = (SIGN + 1, SIGN + 1) if node.operator == "^" else (binding, binding + 1)
        first, second = node.operands
        text = formula_text(first, leaf_text, left) + node.operator + formula_text(second, leaf_text, right)
    else:
        operand = formula_text(node.operands[0], leaf_text, binding)
        text = operand + "%" if node.operator == "%" else node.operator + operand
    return f"({text})" if binding < least_binding else text
