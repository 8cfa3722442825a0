"""A whole formula in the plain edition, given how its calls turned out when it was computed."""

from __future__ import annotations

from collections.abc import Container, Iterable, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from freni_udf.catalog.arguments import Word
from freni_udf.cells import CellError
from freni_udf.editions.exact_numbers import is_too_long, number
from freni_udf.editions.plain.expand import EXPLAINS, Obstacle, as_node, expand, hint
from freni_udf.editions.plain.lookups import Lookups
from freni_udf.engine.builtin.compiling.own_calls import CallMade
from freni_udf.engine.builtin.values import flat
from freni_udf.errors import FreniError
from freni_udf.expression.tree import Call, Literal, Node, Site, Verbatim, formula_text, unwrap, walk
from freni_udf.formulas import CATALOG
from freni_udf.xlsx import limits
from freni_udf.xlsx.formula import function_key

_EXCEL_NESTING = 64
# How `Workbook.parse` marks a call to a function that the workbook defines itself.
_OWN_FUNCTION = "_xludf."
_BY_CHANCE = frozenset({"RAND", "RANDBETWEEN", "RANDARRAY"})


class Seen(NamedTuple):
    """What matters about a call's arguments, by their index. Cells that agree on it share an expansion."""

    texts: frozenset[int] = frozenset()
    ranges: frozenset[int] = frozenset()
    explained: frozenset[str] = frozenset()  # the functions that a FRENI_WHY was asked about


def _reads_its_text(made: CallMade) -> bool:
    """Whether a call that only passes on an error would take one of its other arguments, which is text."""
    function = CATALOG[made.name]
    for parameter, value in zip(function.parameters, made.arguments):
        with suppress(FreniError):
            if isinstance(value, str) and not isinstance(parameter.argument, Word):
                function.read_argument(parameter, value)
                return True
    return False


def seen_in(calls: Iterable[CallMade]) -> dict[Site | None, Seen]:
    """For each place in a formula where a call stands, which of its arguments were text or ranges."""
    seen: dict[Site | None, Seen] = {}
    for made in calls:
        # Text that the function refuses is no obstacle: the plain form gives an error too.
        is_read = not all(isinstance(cell, CellError) for cell in flat(made.answer))
        if not is_read and CellError in map(type, made.arguments):
            is_read = _reads_its_text(made)
        texts = {i for i, value in enumerate(made.arguments) if is_read and str in map(type, flat(value))}
        ranges = {i for i, value in enumerate(made.arguments) if isinstance(value, list)}
        explained = {name for name in made.arguments[:1] if made.name in EXPLAINS and isinstance(name, str)}
        before = seen.get(made.site, Seen())
        seen[made.site] = Seen(before.texts | texts, before.ranges | ranges, before.explained | explained)
    return seen


def _nesting(node: Node) -> int:
    return isinstance(node, Call) + max([_nesting(child) for child in node.children()], default=0)


def _check_size(node: Node) -> None:
    if len(formula_text(node)) >= limits.MAX_FORMULA_LENGTH:
        raise Obstacle(f"expanded, it is longer than Excel's {limits.MAX_FORMULA_LENGTH:,} characters")
    if _nesting(node) > _EXCEL_NESTING:
        raise Obstacle(f"expanded, it nests deeper than Excel's {_EXCEL_NESTING} levels")


def _check_arguments(node: Call, seen: Seen) -> None:
    for index, (parameter, argument) in enumerate(zip(CATALOG[node.name].parameters, node.arguments)):
        if isinstance(parameter.argument, Word):
            if index in seen.ranges:
                raise Obstacle(f"its {parameter.name} is a range")
        elif index in seen.texts and not isinstance(unwrap(argument), (Literal, Verbatim)):
            raise Obstacle(f"its {parameter.name} comes from a cell or expression that holds a quantity as text")
        if any(isinstance(part, Call) and function_key(part) in _BY_CHANCE for part in walk(argument)):
            raise Obstacle(f"its {parameter.name} is random, and would differ each time that it is used")


class PlainFormula:
    """A formula with its calls expanded, as `tree`.

    `obstacles` lists the calls that could not be. Each stands frozen in the tree, if `can_freeze`.
    """

    def __init__(
        self, tree: Node, calls: Sequence[CallMade], lookups: Lookups, functions: Container[str], freeze_all: str = ""
    ) -> None:
        """Only calls to `functions` are expanded. `freeze_all` is a reason to freeze them all instead."""
        self._calls, self._lookups, self._functions, self._freeze_all = calls, lookups, functions, freeze_all
        self._seen: Mapping[Site | None, Seen] = seen_in(calls)
        self.obstacles: list[str] = []
        self.can_freeze = True
        self.needs_array = False
        self._frozen_values: set[Node] = set()
        self.tree = self._exact(self._plain(tree))
        try:
            _check_size(self.tree)
        except Obstacle as why:
            self._freeze_all = str(why)
            self.tree = self._plain(tree)

    def _exact(self, node: Node) -> Node:
        """With no number that Excel would round, or 360° could fall outside a range that ends at 2π.

        A frozen result stays one plain number.
        """
        if isinstance(node, Literal) and isinstance(node.value, float) and node not in self._frozen_values:
            return Verbatim(number(node.value)) if is_too_long(node.value) else node
        return node.with_children(*map(self._exact, node.children()))

    def _plain(self, node: Node) -> Node:
        if not (isinstance(node, Call) and node.name in self._functions):
            if isinstance(node, Call) and node.name.startswith(_OWN_FUNCTION):
                node = Call(node.name.removeprefix(_OWN_FUNCTION), node.arguments)
            return node.with_children(*[self._plain(child) for child in node.children()])
        seen = self._seen.get(node.site, Seen())
        try:
            if self._freeze_all:
                raise Obstacle(self._freeze_all)
            inner = Call(node.name, tuple([self._plain(argument) for argument in node.arguments]))
            if node.name not in EXPLAINS and node.name != "FRENI_SOLVE":
                _check_arguments(inner, seen)
            expanded = expand(inner, self._lookups, seen.explained)
            _check_size(expanded)
        except Obstacle as why:
            return hint(node.name) if node.name in EXPLAINS and not self._freeze_all else self._frozen(node, why)
        self.needs_array |= bool(seen.ranges)
        return expanded

    def _frozen(self, node: Call, why: Obstacle) -> Node:
        self.obstacles.append(f"{node.name}: {why}")
        answers = {as_node(made.answer) for made in self._calls if made.site == node.site}
        self.can_freeze &= len(answers) == 1
        self._frozen_values |= answers
        return answers.pop() if len(answers) == 1 else Verbatim("#N/A")
