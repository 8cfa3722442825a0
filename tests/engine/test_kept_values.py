"""`--keep-unknown`, the advice in a refusal, and functions that are not ours though they have our names."""

import json
from pathlib import Path

import pytest

from freni_udf.call_names import is_our_addin
from tests.support.books import book, computed, edited, parts, saved, values

SHEET = "xl/worksheets/sheet1.xml"
NAMES = {"near": "S!$A$1", "far": "S!$A$2", "idle": "S!$A$3"}


def workbook(formula, element="<f>{}</f>"):
    """B1 is 2·A1 and B2 is 2·A2. C1 holds the formula, with 7 stored, and D1 adds B2 to it."""
    cells = {"A1": 1, "A2": 2, "A3": 3, "B1": "=A1*2", "B2": "=A2*2", "C1": "=3+4", "D1": "=C1+B2"}
    return edited(computed(book(cells, NAMES)), SHEET, b"<f>3+4</f>", element.format(formula).encode())


def with_another_value(content, cell):
    number = cell[1].encode()
    return edited(content, SHEET, b'"A%b" t="n"><v>%b<' % (number, number), b'"A%b" t="n"><v>9<' % number)


READ_ONLY_B1 = {
    "function": workbook("_xlfn.TEXTSPLIT(B1,1)"),
    "link": workbook("[1]Sheet1!A1*B1"),
    "circle": workbook("(C1+B1)/2"),
}


@pytest.mark.parametrize("content", READ_ONLY_B1.values(), ids=list(READ_ONLY_B1))
def test_a_value_is_kept_until_what_it_reads_changes(freni, content):
    path = saved("a.xlsx", content)
    code, said = freni("recalc", path)
    assert code == 2 and "try --keep-unknown" in said and "libreoffice" not in said
    code, said = freni("recalc", path, "--keep-unknown", "--set", "far=5", "-o", "b.xlsx")
    assert code == 0 and "S!C1" in said and (values(Path("b.xlsx"))["C1"], values(Path("b.xlsx"))["D1"]) == (7, 17)
    code, said = freni("recalc", path, "--keep-unknown", "--set", "near=5")
    assert code == 2 and "it reads S!B1, which has changed" in said and path.read_bytes() == content
    code, said = freni("recalc", saved("a.xlsx", with_another_value(content, "A1")))
    assert code == 2 and "--keep-unknown" not in said
    assert freni("recalc", "a.xlsx", "--keep-unknown")[0] == 2


def test_libreoffice_keeps_too_and_check_warns(freni, soffice):
    options = "--keep-unknown", "--engine", "libreoffice"
    assert freni("recalc", saved("a.xlsx", workbook("MACRO(B1)")), *options)[0] == 0
    assert freni("recalc", saved("b.xlsx", READ_ONLY_B1["circle"]), *options, "--set", "far=5")[0] == 0
    assert values(Path("b.xlsx"))["D1"] == 17
    code, said = freni("check", "a.xlsx", "--keep-unknown", "--json")
    assert code == 0 and [(w["cell"], w["kind"]) for w in json.loads(said)["files"][0]["warnings"]] == [("C1", "kept")]
    assert freni("check", "a.xlsx", "--keep-unknown", "--strict")[0] == 1


@pytest.mark.parametrize(
    "formula", ["MACRO(1)", "_xll.OTHER()", 'BESSELJ(INDIRECT("B"&amp;2),1)', "MODE(B1:INDEX(A1:A1,1))"]
)
def test_what_may_read_any_cell_is_kept_only_if_nothing_changed(freni, formula):
    content = workbook(formula)
    assert freni("recalc", saved("a.xlsx", content), "--keep-unknown")[0] == 0
    assert freni("recalc", "a.xlsx", "--keep-unknown", "--set", "idle=4")[0] == 2
    code, said = freni("recalc", saved("a.xlsx", with_another_value(content, "A2")), "--keep-unknown")
    assert code == 2 and "it may read any cell" in said


def test_a_macro_is_never_kept_with_set_nor_anything_without_a_value(freni):
    assert (
        "inputs were set" in freni("recalc", saved("a.xlsx", workbook("M()")), "--keep-unknown", "--set", "idle=3")[1]
    )
    assert "holds none" in freni("recalc", saved("a.xlsx", book({"A1": "=BESSELJ(1,1)"})), "--keep-unknown")[1]
    placeholder = edited(workbook("BESSELJ(1,1)"), SHEET, b"</f><v>7<", b"</f><v>0<")
    assert "holds none" in freni("recalc", saved("a.xlsx", placeholder), "--keep-unknown")[1]
    assert "the date" in freni("recalc", saved("a.xlsx", workbook("WORKDAY(TODAY(),1)")), "--keep-unknown")[1]


def test_a_data_table_follows_all_that_lies_behind_its_formula(freni):
    """This one cannot be computed, since its input cell was deleted."""
    cells = {
        "A1": 1,
        "A2": 2,
        "A3": 3,
        "B1": "=A2*2",
        "E5": "=MAX(A1,B1,50)",
        "D6": 60,
        "D7": 70,
        "E6": "=60",
        "E7": 70,
    }
    element = b'<f t="dataTable" ref="E6:E7" dt2D="0" dtr="0" r1="A1" del1="1"/>'
    path = saved("a.xlsx", edited(computed(book(cells, NAMES)), SHEET, b"<f>60</f>", element))
    assert freni("recalc", path, "--keep-unknown", "--set", "idle=4")[0] == 0
    assert element in parts(path)[SHEET] and (values(path)["E6"], values(path)["E7"]) == (60, 70)
    # E5 stays 50, but the table's other cases may not.
    assert "depends on a change" in freni("recalc", path, "--keep-unknown", "--set", "far=3")[1]


@pytest.mark.parametrize(
    ("formula", "has", "lacks"),
    [
        ("BESSELJ(A1,1)", "try --engine libreoffice, or --keep-unknown", "macro"),
        ("BESSELJ(A1,1)+_xlfn.XMATCH(1,A1:A2)", "try --keep-unknown", "libreoffice"),
        ("BESSELJ(A1,1)+MACRO(1)", "try --keep-unknown", "libreoffice"),
        ("BAND_TENSION(1,2,3,4)", "did you mean BAND_TENSION_T", "libreoffice"),
    ],
)
def test_a_refusal_suggests_only_what_would_help(freni, formula, has, lacks):
    code, said = freni("recalc", saved("a.xlsx", workbook(formula)))
    assert code == 2 and has in said and lacks not in said


@pytest.mark.parametrize("declaration", ["Function hoist_torque", "Private Static Function _\r\n HOIST_TORQUE"])
def test_a_macro_with_one_of_our_names_is_not_ours(freni, engine, declaration):
    from pyopenvba import ExcelFile

    content = edited(
        workbook("HOIST_TORQUE(7,2)"),
        "[Content_Types].xml",
        b"openxmlformats-officedocument.spreadsheetml.sheet.",
        b"ms-excel.sheet.macroEnabled.",
    )
    with ExcelFile(saved("plain.xlsm", content)) as file:
        file.add_vba_project()
        file.vba_project().add_module("Mine", f"{declaration}(a, b)\r\nEnd Function\r\n")
        file.save("a.xlsm")
    code, said = freni("recalc", "a.xlsm", "--engine", engine)
    assert code == 2 and "S!C1: HOIST_TORQUE is a function of this workbook's own macros" in said


def test_a_lambda_with_one_of_our_names_is_computed_as_the_users(freni):
    content = book({"A1": "=HOIST_TORQUE(7,2)"}, {"Hoist_Torque": "_xlfn.LAMBDA(_xlpm.a,_xlpm.b,1)"})
    assert freni("recalc", saved("a.xlsx", content))[0] == 0 and values(Path("a.xlsx")) == {"A1": 1}


def test_only_our_own_add_in_is_ours():
    ours = ["freni.xlam", "'C:\\Users\\a b\\freni.xlam'", "file:///C:/x/Freni%20(1).xlam", "/x/freni-0.1.0.xlam"]
    others = ["MieiFreni.xlam", "'C:\\x\\miei freni.xlam'", "freni_miei.xlam", "C:\\freni\\calc.xlam", "FreniX.xla"]
    assert [path for path in ours + others if is_our_addin(path)] == ours


def test_the_cells_of_one_macro_are_one_warning(freni):
    cells = {**{f"B{row}": "=3+4" for row in range(2, 40)}, "D7": "=3+4", "E1": "=5+5"}
    content = edited(edited(computed(book(cells)), SHEET, b"3+4", b"MINE()"), SHEET, b"5+5", b"OTHER()")
    said = freni("check", saved("a.xlsx", content), "--keep-unknown", "--json")[1]
    other, mine = json.loads(said)["files"][0]["warnings"]
    assert (other["cell"], mine["cell"]) == ("E1", "B2") and mine["reason"].endswith("in 39 cells: B2:B39, D7")
    said = freni("recalc", "a.xlsx", "--keep-unknown")[1]
    assert said.count("warning") == 2 and "40 stored values kept" in said
