"""Excel keeps 15 digits of a number in a formula."""

import re

import pytest

from tests.support.books import book, computed, is_error, parts, saved, values

NUMBER = re.compile(r"(?<![\w.$])[0-9]+\.?[0-9]*(?:E[-+]?[0-9]+)?")


def too_long(formulas):
    numbers = [float(number) for formula in formulas for number in NUMBER.findall(formula)]
    assert numbers
    return [number for number in numbers if float(f"{number:.15g}") != number]


@pytest.mark.parametrize(
    ("call", "degrees"),
    [("SHOE_F_EQUIV(0.25,B1)", 180), ("BAND_RATIO(0.1,B1)", 2880), ("DISC_MFR_MAX(0.4,1E6,0.2,0.1,B1)", 360)],
)
def test_the_end_of_a_range_is_inside_it(freni, call, degrees):
    cells = {"A1": degrees, "B1": '=FRENI_SI(A1,"°")', "C1": f"={call}"}
    assert freni("convert", saved("a.xlsx", book(cells)), "--edition", "plain", "-o", "b.xlsx")[0] == 0
    plain = {at: values("b.xlsx", data_only=False)[at] for at in ("B1", "C1")}
    assert not too_long(plain.values())
    assert values(computed(book(cells | plain)))["C1"] == pytest.approx(values(computed(book(cells)))["C1"], rel=1e-12)
    assert is_error(values(computed(book(cells | plain | {"A1": degrees + 1e-6})))["C1"])


@pytest.mark.slow
def test_no_formula_of_any_function_has_more(workbooks):
    formulas = re.findall(rb"<f>([^<]*)", parts(workbooks / "plain/en/self_test.xlsx")["xl/worksheets/sheet1.xml"])
    assert len(formulas) > 100 and not too_long(formula.decode() for formula in formulas)
