import inspect
import math
import operator
import random

import pint
import pytest

import freni_udf
from freni_udf import cells
from freni_udf.catalog.arguments import Number
from freni_udf.catalog.derive import in_own_symbols
from freni_udf.expression.tree import COMPARISONS, Call, Literal, Symbol, Verbatim
from freni_udf.formulas import CATALOG
from freni_udf.tables.drum_sizes import MAKER
from tests.support import samples
from tests.support.books import book, close, computed, values

every_function = pytest.mark.parametrize("function", CATALOG.values(), ids=list(CATALOG))
_BASES = ("m", "kg", "s", "K")
_ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv, "^": operator.pow}


@pytest.fixture(scope="module")
def registry():
    return pint.UnitRegistry()


@every_function
def test_the_example_holds_in_the_python_api(function):
    assert getattr(freni_udf, function.name.lower())(*function.example.arguments) == close(
        function.example.result, 2e-5
    )


@every_function
def test_help_is_in_both_languages_and_fits_excel(function):
    for text in (function.help, *(parameter.help for parameter in function.parameters)):
        assert text.en != text.it and max(map(len, text)) <= 255
    if function.is_equation:
        assert function.note.en and function.source.full.en
    for parameter in function.parameters:
        if isinstance(parameter.argument, Number) and parameter.argument.allowed.kind.si == "rad/s":
            assert "rpm" in parameter.help.en and "giri/min" in parameter.help.it


def _si_unit(registry, kind):
    return math.prod(
        (registry(base) ** power for base, power in zip(_BASES, kind.dimension)), start=registry.Quantity(1.0)
    )


def _with_units(node, given, registry):
    """Evaluates a tree in pint, which raises where dimensions disagree. Both branches of an IF count."""
    if isinstance(node, Symbol):
        return registry("9.81 m/s**2") if node.letter == "g" else _with_units(node.meaning, given, registry)
    if isinstance(node, (Verbatim, Literal)):
        return given[node.text] if isinstance(node, Verbatim) else registry.Quantity(float(node.value))
    parts = [_with_units(child, given, registry) for child in node.children()]
    name = node.name if isinstance(node, Call) else node.operator
    if name == "IF" or name in COMPARISONS:
        first, second = parts[-2:]
        nonzero = first + second if first.magnitude and second.magnitude else first or second
        return nonzero if name == "IF" else registry.Quantity(1.0)
    if name in _ARITHMETIC:
        return _ARITHMETIC[name](*parts) if len(parts) == 2 else -parts[0]
    if name in ("SQRT", "ABS"):
        return abs(parts[0]) ** (0.5 if name == "SQRT" else 1)
    return registry.Quantity(0.7 + sum(math.sin(part.m_as("")) for part in parts) / 2)


@pytest.mark.parametrize("function", [f for f in samples.EQUATIONS if f.source is not MAKER], ids=lambda f: f.name)
def test_dimensions_agree(function, registry):
    rng = random.Random(0)
    given = {
        p.name: rng.uniform(1, 2)
        * (_si_unit(registry, p.argument.allowed.kind) if isinstance(p.argument, Number) else registry.Quantity(1.0))
        for p in function.parameters
    }
    expression, conditions = in_own_symbols(function.name)
    for condition in conditions:
        _with_units(condition.test, given, registry)
    found = _with_units(expression, given, registry) / _si_unit(registry, function.result.kind)
    assert all(abs(power) < 1e-12 for power in found.dimensionality.values())


@every_function
def test_no_input_gives_nan_or_a_crash(function):
    rng = random.Random(function.name)
    extremes = [0.0, -0.0, 5e-324, 1e-300, 1e308, -1e308, math.inf, math.nan, "1e999", "?", "x" * 300, None, True, 7]
    quick = cells.with_shortcut(function, lambda *given: cells.call(function, given))
    for _ in range(15 if function.name == "FRENI_SOLVE" else 300):
        arguments = function.padded(function.example.arguments)
        if function.is_equation:
            arguments = [
                rng.choice([value, value, *p.plain_bounds[:2]])
                for p, value in zip(function.parameters, samples.near_example(function, rng))
            ]
        if arguments and rng.random() < 0.5:
            arguments[rng.randrange(len(arguments))] = rng.choice(extremes)
        answer = cells.call(function, arguments)
        assert isinstance(answer, (str, cells.CellError)) or math.isfinite(answer)
        assert quick(*arguments) == answer


@pytest.mark.parametrize("in_calc", [False, True])
@pytest.mark.slow
def test_each_engine_agrees_with_python_on_good_and_bad_input(in_calc, request):
    calls = [(function, arguments) for function in CATALOG.values() for arguments in samples.good_and_bad(function)]
    found = values(
        computed(book(samples.sheet_of_calls(calls)), request.getfixturevalue("office") if in_calc else None)
    )
    wrong = [
        (function.name, arguments, found.get(f"A{row}"))
        for row, (function, arguments) in enumerate(calls, 1)
        if found.get(f"A{row}") != close(samples.expected(function, arguments), 1e-12)
    ]
    assert not wrong


def test_the_python_api_takes_keywords_and_raises_one_family():
    assert list(inspect.signature(freni_udf.shoe_mfr).parameters) == ["force", "f", "d", "l", "l1", "l2"]
    assert freni_udf.disc_mfr(3000, 0.4, re="150 mm", ri="100 mm", is_new=True) == close(304)
    for bad in (250, "3 mm", None, True, [1], math.nan):
        with pytest.raises(freni_udf.FreniError):
            freni_udf.band_ratio(0.2, bad)
    assert "band_ratio" in freni_udf.__all__ and not hasattr(freni_udf, "no_such_function")
