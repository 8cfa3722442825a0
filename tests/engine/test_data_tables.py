"""Excel's what-if data tables. B1 is A1·A2 + 1, by way of C1."""

from pathlib import Path

import pytest

from freni_udf.engine.case_runner import CaseRunner
from tests.support.books import book, computed, edited, opened, saved, values

SHEET = "xl/worksheets/sheet1.xml"
MODEL = {"A1": 2, "A2": 3, "C1": "=PRODUCT($A$1:$A$2)", "B1": "=C1+A3", "A3": 1}
TWO_WAYS = {"D5": "=B1", "E5": 10, "F5": 20, "D6": 5, "D7": "=3+4"}


def with_table(cells, about, area="E6:F7"):
    content = book({**MODEL, **cells, "E6": "=HERE", "H1": "=SUM(E6:F7)"}, {"extra": "S!$A$3"})
    return edited(content, SHEET, b"<f>HERE</f>", f'<f t="dataTable" ref="{area}" {about}/>'.encode())


@pytest.mark.parametrize(
    ("cells", "about", "expected"),
    [
        ({"E5": "=B1", "F5": "=-C1", "D6": 5, "D7": 7}, 'dt2D="0" dtr="0" r1="A1"', [16, -15, 22, -21]),
        ({"E5": 10, "F5": 20, "D6": "=B1", "D7": "=A2"}, 'dt2D="0" dtr="1" r1="A2"', [21, 41, 10, 20]),
        (TWO_WAYS, 'dt2D="1" dtr="1" r1="A1" r2="A3"', [35, 65, 37, 67]),
        (TWO_WAYS, 'dt2D="1" dtr="1" r1="C1" r2="A3"', [15, 25, 17, 27]),
    ],
    ids=["down a column", "along a row", "both", "a formula as an input"],
)
def test_each_cell_is_the_formula_with_other_inputs(cells, about, expected):
    found = values(computed(with_table(cells, about)))
    assert [found[at] for at in ("E6", "F6", "E7", "F7")] == expected
    assert (found["B1"], found["C1"], found["H1"]) == (7, 6, sum(expected))


def test_it_follows_the_other_inputs(freni):
    content = with_table(TWO_WAYS, 'dt2D="1" dtr="1" r1="A1" r2="A2"')
    assert freni("recalc", saved("a.xlsx", content), "--set", "extra=100")[0] == 0
    assert values(Path("a.xlsx"))["F7"] == 240 and freni("check", "a.xlsx", "--strict")[0] == 0
    workbook = opened(content)
    extra, corner = ((workbook.sheets[0], at) for at in ((3, 1), (7, 6)))
    runner = CaseRunner(workbook, [extra])
    assert [runner.values(case, [corner]) for case in ({extra: 5.0}, {extra: 9.0}, {})] == [[145], [149], [141]]


@pytest.mark.parametrize(
    ("cells", "about", "words"),
    [
        ({"D6": "=A1*2"}, 'dt2D="1" r1="A1" r2="A2"', "depend on its own input"),
        ({}, 'dt2D="1" r1="A1" r2="A2" del2="1"', "input cell is missing"),
        ({"A3": '=IF(A1>5,TEXT(1,"gg"),1)'}, 'dt2D="1" r1="A1" r2="A2"', "S!A3"),
        ({"A3": "=IFERROR(H1,1)"}, 'dt2D="1" r1="A1" r2="A2"', "a data table that a data table reads"),
    ],
)
def test_what_it_cannot_be_sure_of_is_refused(freni, cells, about, words):
    code, said = freni("recalc", saved("a.xlsx", with_table(TWO_WAYS | cells, about)))
    assert code == 2 and words in said
