import random
import re
import subprocess

import pytest

from freni_udf import FreniError, workbooks
from freni_udf.expression.figures import rounded, told_apart
from freni_udf.expression.tree import literal_text
from freni_udf.formulas import CATALOG
from tests.support.books import book, saved
from tests.support.built import built
from tests.support.printed import check_arithmetic, pages, shown, steps_of

EQUATIONS = [function for function in CATALOG.values() if function.is_equation]


@pytest.mark.parametrize(
    ("value", "english"),
    [
        (200.0, "200"),
        (6.0, "6"),
        (0.1 + 0.2, "0.3"),
        (8355.0438, "8355"),
        (15234.56789, "15235"),
        (633395.1234, "633.4×10³"),
        (700000.0, "700000"),
        (2.500031234, "2.500"),
        (-0.048809123, "−0.04881"),
        (9.99996123, "10.00"),
        (999999.7, "1.000×10⁶"),
        (1593614880.43, "1.594×10⁹"),
        (3.5e-14, "35×10⁻¹⁵"),
        (-0.0, "0"),
    ],
)
def test_digits_suit_the_value(value, english):
    assert (rounded(value).text("en"), rounded(value).text("it")) == (english, english.replace(".", ","))


def test_numbers_that_differ_do_not_look_equal():
    assert rounded(200.0001234, told_apart(200.0001234, 200)).text("en") == "200.0001"


def _calls():
    """Each function's example, and the same with every number moved at random and every flag turned over."""
    chance = random.Random(12)
    for function in EQUATIONS:
        example = function.example.arguments
        yield function, example
        for _ in range(2):
            read = [function.read_argument(p, value) for p, value in zip(function.parameters, function.padded(example))]
            moved = [
                chance.random() < 0.5 if isinstance(v, bool) else v * chance.uniform(0.7, 1.3) if v and v % 1 else v
                for v in read
            ]
            try:
                function.evaluate(moved)
            except FreniError:
                continue
            yield function, moved


@pytest.fixture(scope="module")
def every_function(tmp_path_factory):
    def written(value):
        return "" if value is None else literal_text(value if isinstance(value, (str, bool)) else float(value))

    cells = {f"A{2 * n}": f"={f.name}({','.join(map(written, given))})" for n, (f, given) in enumerate(_calls(), 1)}
    return saved(tmp_path_factory.mktemp("report") / "all.xlsx", book(cells)), len(cells)


@pytest.mark.parametrize("language", ["en", "it"])
def test_the_printed_numbers_of_every_function_give_its_printed_result(every_function, language):
    path, count = every_function
    steps = steps_of(path, language=language)
    assert len(steps) == count and not [step.formula for step in steps if not step.lines[-1].is_result]
    assert check_arithmetic(steps, language) > count


def right_edge(pdf):
    """A4 is 595 pt wide, and the right margin is 20 mm. Punctuation may hang 2 pt into it."""
    boxes = subprocess.check_output(["pdftotext", "-bbox", pdf, "-"], text=True)
    return max(map(float, re.findall(r'xMax="([0-9.]+)"', boxes)))


def test_no_remark_runs_into_the_margin(tmp_path):
    workbooks.report(built("crane_brake"), tmp_path / "a.pdf")
    assert right_edge(tmp_path / "a.pdf") < 542


@pytest.mark.slow
def test_no_equation_runs_into_the_margin(every_function, tmp_path):
    workbooks.report(every_function[0], tmp_path / "a.pdf", language="it")
    assert right_edge(tmp_path / "a.pdf") < 541
    on_paper = "".join(pages(tmp_path / "a.pdf"))
    printed = (side.source for step in steps_of(every_function[0], language="it") for side in step.lines[-1].sides)
    assert all(number in on_paper for source in printed for number in re.findall(r'"([0-9][0-9,]*)"', source))


def one(formula, **cells):
    return steps_of(saved("a.xlsx", book({"Z1": formula, **cells})))[-1]


def test_a_step_reads_symbol_equation_numbers_result(freni):
    assert shown(one('=HOIST_TORQUE("10 kN",A1)', A1=0.4)).strip() == (
        "M_L = fracQ dot d, 2 = frac10000 N dot 0.4 m, 2 = 2000 N·m"
    )


def test_only_the_branch_taken_is_shown(freni):
    call = '=LONGSHOE_FORCE("1 MPa",0.32,"32 mm","150 mm","122.7 mm","212 mm",0,"{}°",{})'
    leading, trailing = shown(one(call.format(126, "FALSE"))), shown(one(call.format(80, "TRUE")))
    assert "M_N - M_f" in leading and "M_N + M_f" not in leading and "s_a = 1 " in leading
    assert "M_N + M_f" in trailing and "M_N - M_f" not in trailing and "s_a = opsin θ_2" in trailing
    assert "θ_2 >= π slash 2" in leading and "θ_2 < π slash 2" in trailing


def test_a_long_equation_is_broken_into_named_parts(freni):
    step = one("=HOIST_TORQUE(1,2)" + "+A1*1.2345" * 20, A1=7.7)
    assert "X_1 =" in shown(step) and max(side.width for line in step.lines for side in line.sides) <= 44
    assert check_arithmetic([step]) == len(step.lines)


def test_a_small_difference_gets_the_digits_that_it_needs(freni):
    step = one("=BAND_SECTION(0.0500071234,0.004,2,0.0250001234)")
    assert check_arithmetic([step]) and re.search(r"[0-9]\.[0-9]{5}", shown(step))


def test_brackets_keep_the_meaning_of_any_arithmetic(freni):
    chance = random.Random(3)

    def term(depth):
        if depth == 0:
            return chance.choice(["A1", "A2", "A3", "2", "-A1"])
        form = chance.choice(["({}+{})", "({}-{})", "({}*{})", "({}/{})", "(-({})*{})", "(({})^2-{})"])
        return form.format(term(depth - 1), term(chance.randrange(depth)))

    cells = {f"B{2 * row}": f"=HOIST_TORQUE(1,3)-{term(3)}" for row in range(1, 121)}
    steps = steps_of(saved("a.xlsx", book({"A1": 1.37, "A2": -2.9, "A3": 0.41, **cells})))
    assert check_arithmetic(steps) > 2 * 100
