"""A user's own cell as a step: each call with its inputs and working, then what the formula does with the results."""

from __future__ import annotations

import re
from collections.abc import Iterator

from freni_udf.call_names import rename_calls
from freni_udf.expression.arithmetic import FUNCTIONS, Quantity
from freni_udf.expression.tree import Call, Literal, Node, Operation, op, unwrap, walk
from freni_udf.expression.typeset import words
from freni_udf.inputs.listing import shown_unit, to_the_right, value_at
from freni_udf.inputs.naming import Place
from freni_udf.language import Text
from freni_udf.report.call_lines import CallLines
from freni_udf.report.calls import is_ours
from freni_udf.report.document import Line, Paragraph, Step
from freni_udf.report.origins import Known
from freni_udf.report.values import LONGEST_WORDS, value_as_math
from freni_udf.xlsx.formula import function_key
from freni_udf.xlsx.references import Reference, address, cell_name
from freni_udf.xlsx.values import Value

# Working a longer formula would fill pages with terms that have no meaning of their own.
_MOST_TERMS = 120
_UNDECIDED = Text(
    "The formula chooses between branches, and all of its calls are shown.",
    "La formula sceglie tra più rami, e sono mostrate tutte le sue chiamate.",
)


def written_formula(text: str) -> str:
    """A formula as its author typed it, without the prefixes that a file adds."""
    return "=" + re.sub(r'("(?:[^"]|"")*")|_xl(?:fn|ws|pm|op)\.', lambda found: found[1] or "", rename_calls(text))


def cell_step(known: Known, place: Place, number: str) -> Step:
    """The step of a cell that holds a formula, under this number."""
    formula, value = known.calls.cells[place].formula, known.values[place]
    text = formula.text if formula.array else formula.text_at(place[1][0])
    step = Step(number, known.labels.of(*place), "", formula=written_formula(text))
    taken = known.calls.branch_taken(place)
    calls = CallLines(known, place, taken, step)
    result, result_line = calls.results.get(unwrap(taken.tree)), -1
    if result and result.value == value:
        known.results[place], result_line = result, calls.result_line
    else:
        _Remainder(calls).write(value)
    if step.lines and isinstance(value, float):
        step.lines[result_line].is_result = True
    if not taken.is_decided:
        step.notes.append(Paragraph(_UNDECIDED.of(known.language), "quiet"))
    step.aside = " · ".join([*calls.sources, cell_name(place[0].name, *place[1])])
    known.numbers[place] = number
    return step


class _Remainder:
    """What a formula does with the results of its calls."""

    def __init__(self, calls: CallLines) -> None:
        self._calls, self.known, self.origins, self.language = calls, calls.known, calls.origins, calls.language
        self.place, self.tree, self.step = calls.place, calls.tree, calls.step

    def _as_arithmetic(self, node: Node) -> Node:
        """The user's numbers have no units that we know of, so none is printed."""
        if result := self._calls.results.get(node):
            return Quantity(result.symbol, result.value, is_name=result.is_name)
        if isinstance(node, Reference) and (node.is_one_cell or self._calls.own_element):
            place = self.origins.cell(node, self._calls.own_element or (0, 0))
            value = value_at(place, self.known.values) if place else ""
            if place and isinstance(value, (float, type(None))):
                return Quantity(self.known.names.get(place, self.origins.address(place)), value or 0.0, is_name=True)
        parts = [self._as_arithmetic(child) for child in node.children()]
        if isinstance(node, Operation) and node.operator == "%":
            return op("/", parts[0], Literal(100.0))
        if isinstance(node, Call) and function_key(node) == "POWER" and len(parts) == 2:
            return op("^", *parts)
        if isinstance(node, Call):
            return Call(function_key(node) if function_key(node) in FUNCTIONS else "", tuple(parts))
        return node.with_children(*parts)

    def write(self, value: Value) -> None:
        """Add its line: worked, if it is arithmetic, or else just the value. Then list the cells that it reads."""
        name = self.known.names.get(self.place, address(*self.place[1]))
        unit = shown_unit(value_at(to_the_right(self.place), self.known.values))
        lines = None
        is_workable = not isinstance(unwrap(self.tree), Literal) and sum(1 for _ in walk(self.tree)) <= _MOST_TERMS
        if isinstance(value, float) and is_workable:
            lines = self._calls.working.lines(Quantity(name, value, unit, is_name=True), self._as_arithmetic(self.tree))
        if isinstance(value, str) and len(value) > LONGEST_WORDS:
            self.step.notes.append(Paragraph(f"“{value}”"))
        else:
            self.step.lines += lines or [Line([words(name), value_as_math(value, unit, self.language)])]
        for place in dict.fromkeys(self._cells_outside_calls(self.known.calls.tree(self.place))):
            held = value_as_math(value_at(place, self.known.values), "", self.language)
            if place and value_at(place, self.known.values) is not None:
                self._calls.give(
                    words(self.known.names.get(place, self.origins.address(place))),
                    [held],
                    "",
                    self.origins.described(place),
                )

    def _cells_outside_calls(self, node: Node) -> Iterator[Place]:
        if isinstance(node, Reference) and node.is_one_cell and (place := self.origins.cell(node)):
            yield place
        for child in () if is_ours(node) else node.children():
            yield from self._cells_outside_calls(child)
