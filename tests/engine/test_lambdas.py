"""A workbook's own LAMBDAs."""

import json
import math
from pathlib import Path

import pytest

from freni_udf.engine.builtin.recalculation import calculate
from freni_udf.engine.case_runner import CaseRunner
from freni_udf.xlsx.defined_names import with_names
from freni_udf.xlsx.workbook import DefinedName
from tests.support.books import book, close, computed, edited, opened, saved, values
from tests.support.built import built

NAMES = {
    "Double": "_xlfn.LAMBDA(_xlpm.x,_xlpm.x*2)",
    "fact2": "LAMBDA(n,IF(n<2,1,n*fact2(n-1)))",
    "is_even": "LAMBDA(n,IFS(n=0,TRUE,TRUE,is_odd(n-1)))",
    "is_odd": "LAMBDA(n,IF(n=0,FALSE,is_even(n-1)))",
    "scaled": "_xlfn.LAMBDA(_xlpm.a,_xlop.b,IF(_xlfn.ISOMITTED(_xlpm.b),_xlpm.a*factor,_xlpm.a*_xlpm.b))",
    "ratio": "LAMBDA(f,BAND_RATIO(f,S!$A$1))",
    "adder": "LAMBDA(a,LAMBDA(b,a+b))",
    "plus_left": "LAMBDA(x,x+S!XFD1)",
    "factor": "S!$A$2",
    "x": "100",
}
DATA = {"A1": 2, "A2": 3, "A3": "text", "B9": 7}


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("LAMBDA(x,x*2)(3)", 6),
        ("_xlfn.LAMBDA(_xlpm.x,_xlpm.y,_xlpm.x-_xlpm.y)(A2,A1)", 1),
        ("LAMBDA(x,x)(1)+x", 101),
        ("LET(y,x,x,1,x+y)", 101),
        ("DOUBLE(A2)", 6),
        ("fact2(10)", 3628800),
        ("is_even(7)", False),
        ("scaled(5)+scaled(5,10)+scaled(1,)", 68),
        ("LAMBDA(a,[b],ISOMITTED(b))(1)", True),
        ("ratio(0.3)", math.exp(0.6)),
        ("adder(1)(2)+adder(10)(20)", 33),
        ("LET(a,1,f,LAMBDA(b,a+b),LET(a,50,f(a)))", 51),
        ("plus_left(1)", 8),
        ("LAMBDA(r,SUM(r)+ROWS(r))(A1:A3)", 8),
        ("SUM(Double(A1:A2))", 10),
        ("SUM(MAP(A1:A2,Double))", 10),
        ("SUM(MAP(A1:A2,{10;20},LAMBDA(a,b,MAX(a*b,25))))", 85),
        ("SUM(MAP({0.1,0.2},ratio))", math.exp(0.2) + math.exp(0.4)),
        ("MAP(A1:A2,LAMBDA(a,b,a))", "#VALUE!"),
        ("ERROR.TYPE(MAP(A1:A2,LAMBDA(a,{1,2})))", 14),
        ("SUM(MAKEARRAY(2,3,LAMBDA(r,c,r*10+c)))", 102),
        ("Double(1,2)", "#VALUE!"),
        ("Double(A3)", "#VALUE!"),
        ("Double(1/0)", "#DIV/0!"),
        ("ERROR.TYPE(Double)", 14),
        ("LAMBDA(x,x)", "#VALUE!"),
        ("LET(r,RAND(),r-r)", 0),
    ],
)
def test_values(formula, expected):
    assert values(computed(book({**DATA, "C9": f"={formula}"}, NAMES)))["C9"] == close(expected, 1e-14)


def test_a_sheets_own_name_comes_before_the_workbooks():
    workbook = opened(book({"A1": "=f(1)"}, Other={"A1": "=f(1)"}))
    content = with_names(workbook, [DefinedName("f", None, f"LAMBDA(x,x+{n})", "") for n in (1, 2)]).pack()
    content = edited(content, "xl/workbook.xml", b">LAMBDA(x,x+2)", b' localSheetId="1">LAMBDA(x,x+2)')
    assert list(calculate(opened(content)).values()) == [[2], [3]]


def test_a_case_reaches_the_cells_that_only_a_lambda_reads():
    workbook = opened(book({**DATA, "C1": "=scaled(5)"}, NAMES))
    factor, result = ((workbook.sheets[0], at) for at in ((2, 1), (1, 3)))
    runner = CaseRunner(workbook, [factor])
    assert [runner.values({factor: n}, [result]) for n in (4.0, 6.0)] == [[20], [30]]


def test_check_sees_our_calls_inside_one(freni):
    names = {**NAMES, "judge": "LAMBDA(a,FRENI_CHECK(a,10))"}
    said = freni("check", saved("a.xlsx", book({**DATA, "C1": "=ratio(9)", "C2": "=judge(50)"}, names)), "--json")[1]
    error, failed = (found["reason"] for found in json.loads(said)["files"][0]["failures"])
    assert error.startswith("#NUM!: BAND_RATIO: f ") and failed == "FAIL: 50 is above the limit of 10"


def test_a_failed_check_that_the_cell_has_no_room_for_is_found(freni):
    content = book({"A1": 5, "A2": 50, "C1": "=MAP(A1:A2,LAMBDA(a,FRENI_CHECK(a,10)))"})
    code, said = freni("check", saved("a.xlsx", content))
    assert code == 1 and "result 2 of 2" in said


def test_a_value_that_one_has_made_stale_is_found_and_stored(freni):
    content = edited(computed(book({**DATA, "C1": "=scaled(5)"}, NAMES)), "xl/worksheets/sheet1.xml", b">3<", b">4<")
    code, said = freni("check", saved("a.xlsx", content))
    assert code == 1 and "holds 15, but it computes to 20" in said
    assert freni("recalc", "a.xlsx")[0] == 0 and values(Path("a.xlsx"))["C1"] == 20


def test_an_unknown_function_inside_one_refuses_each_cell_that_calls_it(freni):
    names = {"outer": "LAMBDA(n,IF(n,inner(n),MY_MACRO()))", "inner": "LAMBDA(n,IF(n>5,1,outer(0)))"}
    for first in ("=outer(1)", "=inner(1)"):
        code, said = freni("recalc", saved("a.xlsx", book({"A1": first}, names)))
        assert code == 2 and "MY_MACRO" in said


@pytest.mark.slow
def test_the_lambda_editions_own_definitions_give_what_our_functions_do():
    """Without their seals they are the user's own, and so are run as they are written."""
    sealed = built("self_test", "lambda").read_bytes()
    unsealed = opened(edited(sealed, "xl/workbook.xml", b"freni seal", b"other text"))
    assert "BAND_RATIO" in unsealed.own_lambdas
    ours, theirs = ([v for values in calculate(each).values() for v in values] for each in (opened(sealed), unsealed))
    assert theirs == [close(value) if type(value) is float and abs(value) > 1e-9 else value for value in ours]
