"""One call as built-in functions. An equation is derived from its declaration, ranges and conditions included."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import Callable

from freni_udf import cells
from freni_udf.catalog.arguments import Flag, Number, Parameter
from freni_udf.catalog.derive import derive
from freni_udf.catalog.function import Function
from freni_udf.editions.picks import first_that_fits
from freni_udf.editions.plain.lookups import Lookups, fixed_value, is_fixed
from freni_udf.editions.steps import is_lookup
from freni_udf.errors import FreniError, Refusal
from freni_udf.expression.tree import (
    OMITTED,
    Call,
    Literal,
    Node,
    Operation,
    Verbatim,
    call,
    chain,
    formula_text,
    op,
    unwrap,
)
from freni_udf.formulas import CATALOG
from freni_udf.formulas.helpers import CHECK_TOLERANCE, FAILED, PASSED, function_named, kind_named
from freni_udf.formulas.lookups import PICKS
from freni_udf.language import LANGUAGES, Text
from freni_udf.units import kinds
from freni_udf.units.reading import read_quantity, unit_scale

NUM_ERROR, VALUE_ERROR = Verbatim("#NUM!"), Verbatim("#VALUE!")
EXPLAINS = {"FRENI_WHY": "en", "FRENI_WHY_IT": "it"}
HINT = Text("An argument is out of range, or is text", "Un argomento è fuori campo, o è un testo")


class Obstacle(Refusal):
    """A call that has no form in built-in functions."""


def as_node(answer: cells.Answer) -> Node:
    """A call's answer as a constant in a formula."""
    if isinstance(answer, list):
        return Verbatim("{" + ";".join(",".join(formula_text(as_node(cell)) for cell in row) for row in answer) + "}")
    return Verbatim(answer.code) if isinstance(answer, cells.CellError) else Literal(answer)


def _signed(node: Node) -> Node:
    """-5 as one literal."""
    inner = unwrap(node)
    if isinstance(inner, Operation) and inner.operator == "-" and len(inner.operands) == 1:
        value = fixed_value(inner.operands[0])
        return Literal(-value) if isinstance(value, float) else node
    return node


def _in_array(node: Node, read: Callable[[str], object]) -> Node:
    """{"200°","250°"} as numbers."""

    def number(found: re.Match[str]) -> str:
        try:
            return repr(read(found[1].replace('""', '"'))).upper()
        except FreniError as error:
            return error.cell_error

    is_array = isinstance(node, Verbatim) and node.text.startswith("{")
    return Verbatim(re.sub(r'"((?:[^"]|"")*)"', number, formula_text(node))) if is_array else node


def _tests(parameter: Parameter, value: Node) -> list[Node]:
    """Text is greater than any number, so the upper bound refuses it too."""
    if isinstance(parameter.argument, Flag):
        as_number = op("+", value, Literal(0.0))
        return [op("+", op("=", as_number, Literal(0.0)), op("=", as_number, Literal(1.0)))]
    assert isinstance(parameter.argument, Number)
    allowed = parameter.argument.allowed
    return [
        op(">" if allowed.above_low else ">=", value, Literal(float(allowed.low))),
        op("<" if allowed.below_high else "<=", value, Literal(float(allowed.high))),
        *([op("=", value, call("INT", value))] if allowed.whole else []),
    ]


def _equation(function: Function, arguments: Sequence[Node]) -> Node:
    values: list[Node] = []
    tests: list[Node] = []
    for parameter, node in zip(function.parameters, arguments):
        if is_fixed(node):
            given = fixed_value(node)
            value = function.read_argument(parameter, float(given) if isinstance(given, bool) else given)
            values.append(OMITTED if given is None else Literal(value))
        else:
            values.append(_in_array(node, parameter.argument.read))
            tests += _tests(parameter, values[-1])
    expression, conditions = derive(function, values)
    tests += [condition.test for condition in conditions]
    # A product, because AND would merge the cells of a range.
    return call("IF", chain("*", tests), expression, NUM_ERROR) if tests else expression


def _unless_text(values: Sequence[Node], result: Node) -> Node:
    tests = [call("ISTEXT", value) for value in values if not is_fixed(value)]
    return call("IF", chain("+", tests), VALUE_ERROR, result) if tests else result


def _scaled(function: Function, value: Node, unit: Node, kind: Node, lookups: Lookups) -> Node:
    fixed = [
        function.read_argument(p, fixed_value(n)) if is_fixed(n) else None
        for p, n in zip(function.parameters, (value, unit, kind))
    ]
    if isinstance(fixed[0], str):
        raise Obstacle("its value is text, and its unit or kind comes from a cell")
    known = kind_named(fixed[2])
    size: Node
    zero: Node
    if is_fixed(unit) and is_fixed(kind):
        size, zero = map(Literal, (1.0, 0.0) if unit == OMITTED else unit_scale(fixed[1], known))
    else:
        figure = lookups.scale(unit, kind)
        size, zero = figure(0), figure(1) if known is kinds.TEMPERATURE or not is_fixed(kind) else Literal(0.0)
    if function.name == "FRENI_SI":
        result = op("*", value, size) if zero == Literal(0.0) else op("+", op("*", value, size), zero)
    else:
        result = op("/", value if zero == Literal(0.0) else op("-", value, zero), size)
    return _unless_text([value], result)


def _check(function: Function, demand: Node, limit: Node, language: Node) -> Node:
    if is_fixed(demand) and is_fixed(limit):
        function.evaluate([fixed_value(demand), fixed_value(limit)])
    demand, limit = (Literal(read_quantity(fixed_value(n), None).si) if is_fixed(n) else n for n in (demand, limit))
    passes = op("<=", op("-", demand, limit), op("*", Literal(CHECK_TOLERANCE), call("ABS", limit)))
    verdicts = {code: call("IF", passes, Literal(PASSED.of(code)), Literal(FAILED.of(code))) for code in LANGUAGES}
    result: Node = VALUE_ERROR
    if is_fixed(language):
        result = verdicts.get("en" if language == OMITTED else str(fixed_value(language)).strip().lower(), result)
    else:
        for code, verdict in verdicts.items():
            result = call("IF", op("=", call("TRIM", language), Literal(code)), verdict, result)
    return _unless_text([demand, limit], result)


def _pick(function: Function, kind: Node, figure: Node) -> Node:
    if is_fixed(figure):
        figure = Literal(function.read_argument(function.parameters[1], fixed_value(figure)))
    result: Node = VALUE_ERROR
    for name, models in PICKS[function.name].kinds.items():
        is_named = chain("+", [op("=", call("TRIM", kind), Literal(word)) for word in name])
        result = call("IF", is_named, first_that_fits(models, figure), result)
    return _unless_text([figure], result)


def hint(name: str) -> Node:
    """What FRENI_WHY or FRENI_WHY_IT says of every failure, in the plain edition."""
    return Literal(HINT.of(EXPLAINS[name]))


def _why_of(name: str, node: Call, lookups: Lookups) -> Node:
    try:
        explained = expand(Call(function_named(name).name, node.arguments[1:]), lookups)
    except FreniError:
        return hint(node.name)
    return call("IF", call("ISERROR", explained), hint(node.name), Literal(""))


def _why(node: Call, lookups: Lookups, names_seen: Iterable[str]) -> Node:
    name = node.arguments[0] if node.arguments else OMITTED
    if is_fixed(name):
        return _why_of(str(fixed_value(name)), node, lookups)
    result = hint(node.name)
    for seen in sorted(names_seen):
        if (why := _why_of(seen, node, lookups)) != hint(node.name):
            result = call("IF", op("=", name, Literal(seen)), why, result)
    return result


def _expand(function: Function, arguments: list[Node], lookups: Lookups) -> Node:
    if function.is_equation:
        return _equation(function, arguments)
    if function.name == "FRENI_SOLVE":
        raise Obstacle("a solve has no form in built-in functions")
    if all(map(is_fixed, arguments)):
        return as_node(cells.call(function, [fixed_value(argument) for argument in arguments]))
    if is_lookup(function):
        return lookups.figure(function, arguments)
    if function.name in PICKS:
        return _pick(function, *arguments)
    if function.name == "FRENI_CHECK":
        return _check(function, *arguments)
    return _scaled(function, arguments[0], arguments[1], arguments[2], lookups)


def expand(node: Call, lookups: Lookups, names_seen: Iterable[str] = ()) -> Node:
    """The call in built-in functions, or an Obstacle. Calls among its arguments must be expanded already.

    A FRENI_WHY that takes the function's name from a cell explains only the functions in `names_seen`.
    """
    if node.name in EXPLAINS:
        return _why(node, lookups, names_seen)
    function = CATALOG[node.name]
    try:
        given = function.padded([None if argument == OMITTED else _signed(argument) for argument in node.arguments])
        return _expand(function, [argument if isinstance(argument, Node) else OMITTED for argument in given], lookups)
    except Obstacle:
        raise
    except FreniError as error:
        return Verbatim(error.cell_error)
