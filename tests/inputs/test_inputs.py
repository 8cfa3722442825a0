import json
import math
from pathlib import Path

import pytest
from openpyxl.workbook.defined_name import DefinedName

from tests.support.books import as_bytes, book, close, load, named, saved, values


@pytest.fixture
def fill(freni, workbooks):
    def run(sheet, *settings, edition="addin"):
        options = [option for setting in settings for option in ("--set", setting)]
        return freni("recalc", workbooks / edition / "en" / f"{sheet}.xlsx", *options, "-o", "job.xlsx")

    return run


@pytest.mark.parametrize("edition", ["addin", "plain"])
def test_quantities_are_converted_and_text_stays_text(fill, edition):
    settings = ["torque=0,4 kNm", "bore=Ø0.15 m", "rollers=5", "project==Gru & <12>", "revision=02", "FRICTION=12 %"]
    assert fill("freewheel", *settings, edition=edition)[0] == 0
    job = load("job.xlsx")
    names = ("torque", "bore", "rollers", "project", "revision", "friction", "design_torque")
    assert [named(job, name).value for name in names] == [400, 150, 5, "=Gru & <12>", "02", 0.12, close(580)]
    assert named(load("job.xlsx", data_only=False), "project").data_type == "s"


def test_an_override_takes_a_figure_or_auto(fill):
    assert (
        fill("disc_brake", "pressure_limit=20 bar", "friction=auto", "lining_material=Sintered pad", "ambient=104 °F")[
            0
        ]
        == 0
    )
    assert [named(load("job.xlsx"), name).value for name in ("pressure_limit_used", "friction_used", "ambient")] == [
        2,
        0.3,
        40,
    ]


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ("torque=400", 'a bare number could be in any unit; write "400 N·m"'),
        ("torque=400 N", "not of torque"),
        ("torque=1.500 Nm", "ambiguous"),
        ("roller_length=Ø50 mm", "is a diameter"),
        ("rollers=many", "rollers"),
        ("tork=400 Nm", "tork is not an input; the nearest inputs are: torque,"),
        ("capacity=400 Nm", "capacity holds a formula; the nearest inputs are:"),
    ],
)
def test_refusals_write_nothing(fill, tmp_path, setting, words):
    code, said = fill("freewheel", setting)
    assert code == 2 and words in said and not list(tmp_path.iterdir())


def test_a_workbook_that_is_not_ours(freni):
    cells = {"A1": 1, "B1": "[kN]", "A2": 5, "A3": "old", "A4": 20, "B4": "K", "C1": "=A1*A2&A3&A9"}
    path = saved(
        "a.xlsx",
        book(cells, {"load": "S!$A$1", "count": "S!$A$2", "note": "S!$A$3", "heat": "S!$A$4", "blank": "S!$A$9"}),
    )
    assert (
        freni("recalc", path, "--set", "load=2000 N", "--set", "count=3", "--set", "note=7", "--set", "blank=x")[0] == 0
    )
    assert load(path).active["C1"].value == "67x"
    assert "more than one meaning" in freni("recalc", path, "--set", "heat=30 °C")[1]


def after(freni, cells, *settings, names=None, style=None):
    """The first sheet's values once the settings are made; or the refusal."""
    workbook = load(book(cells, {"x": "S!$A$1", **(names or {})}), data_only=False)
    if style:
        workbook["S"]["A1"].number_format = style
    options = [option for setting in settings for option in ("--set", setting)]
    code, said = freni("recalc", saved("a.xlsx", as_bytes(workbook)), *options)
    return values("a.xlsx") if code == 0 else said


@pytest.fixture(scope="module", params=["format 1, addin", "format 1, plain", "addin", "plain"])
def saved_by_calc(request, office, workbooks):
    folder = Path(__file__).parent.parent / "format_1" if "format" in request.param else workbooks
    content = office.convert((folder / request.param.split()[-1] / "en/hoist_brake.xlsx").read_bytes(), ".xlsx", "xlsx")
    assert not any(name.comment for name in load(content).defined_names.values())
    return content


def test_a_template_that_calc_has_saved(freni, saved_by_calc):
    def fill(*settings):
        return freni("recalc", "job.xlsx", *(option for setting in settings for option in ("--set", setting)))

    saved("job.xlsx", saved_by_calc)
    assert fill("project=0012", "revision=1.10", "date=2026-12-21", "friction=0.3", "diameter=Ø0.25 m")[0] == 0
    names = ("project", "revision", "date", "friction", "diameter")
    assert [named(load("job.xlsx"), name).value for name in names] == ["0012", "1.10", "2026-12-21", 0.3, 250]
    assert fill("revision=B", "friction=AUTO", "duty=Heavy duty")[0] == 0
    names = ("revision", "friction", "duty")
    assert [named(load("job.xlsx"), name).value for name in names] == ["B", "auto", "Heavy duty"]
    assert "is a diameter" in fill("gap=Ø1 mm")[1]
    assert fill("gap=auto")[0] == fill("friction=oily")[0] == 2
    assert 'write "80 %"' in fill("usable_stroke=0.8")[1]


@pytest.mark.parametrize("held", [None, "n/a"])
@pytest.mark.parametrize("formula", ["=MAX(A1:A2)", "=MAX(D1:D2)", "=IF(A1>5,400,0)"])
def test_a_number_that_formulas_compute_with_is_never_text(freni, held, formula):
    cells = {"A1": held, "A2": 1, "C1": formula, "D1": "=IF(TRUE,A1)"}
    found = after(freni, cells, "x=400", style="@")
    assert (found["A1"], found["C1"]) == (400, 400)
    for text in ("400 kN", "4OO", "1,500"):
        assert "formulas compute with the cell" in after(freni, cells, f"x={text}")


def test_text_that_only_our_functions_read(freni):
    assert after(freni, {"A1": "250°", "C1": "=BAND_RATIO(0.2,A1)"}, "x=180°")["A1"] == "180°"
    assert after(freni, {"A1": 4, "C1": "=BAND_RATIO(0.2,A1)"}, "x=180°")["A1"] == close(math.pi)
    assert after(freni, {"A1": 4, "C1": '=FRENI_SI(A1,"kN")'}, "x=500 N")["C1"] == 500
    assert after(freni, {"C1": '="No. "&A1'}, "x=0012")["C1"] == "No. 0012"


def test_a_unit_that_a_formula_gives(freni):
    cells = {"A1": 1, "B1": "=D1", "D1": "mm"}
    assert after(freni, cells, "x=500 mm", "unit=m", names={"unit": "S!$D$1"})["A1"] == 0.5
    assert "changes with the value" in after(freni, {"A1": 1, "B1": '=IF(A1>9,"m","mm")'}, "x=500 mm")


@pytest.mark.parametrize(
    ("formula", "style", "stored"),
    [("=A1*2", "0%", 0.85), ("=A1*2", '0"%"', 85), ("=A1/100", "0%", 85), ("=FRENI_SI(A1,B1)", "0%", 85)],
)
def test_a_percentage(freni, formula, style, stored):
    assert after(freni, {"A1": 0.5, "B1": "%", "C1": formula}, "x=85%", style=style)["A1"] == stored


def test_a_bare_number_in_a_cell_that_shows_a_percentage(freni):
    assert 'write "85 %"' in after(freni, {"A1": 0.5}, "x=85", style="0.0%")
    assert after(freni, {"A1": 0.5}, "x=0.85", style="0.0%")["A1"] == 0.85


def test_rpm_beside_one_per_minute(freni):
    assert after(freni, {"A1": 1, "B1": "1/min"}, "x=600 rpm")["A1"] == 600
    assert after(freni, {"A1": 1, "B1": "1/min"}, "x=120 1/h")["A1"] == 2


@pytest.mark.parametrize(("text", "words"), [("a\x07b", "control character U+0007"), ("Citt\udce0", "not valid UTF-8")])
def test_garbled_text_is_refused(freni, text, words):
    assert words in after(freni, {"A1": "old"}, f"x={text}")


def test_by_address(freni):
    workbook = load(book({"B3": 1, "C3": "N", "B4": "=B3*2"}, **{"It's = 2": {"A1": 1}}), data_only=False)
    workbook["S"].merge_cells("E1:F1")
    path = saved("a.xlsx", as_bytes(workbook))
    assert freni("recalc", path, "--set", "s!b3=5 kN", "--set", "'It''s = 2'!$A$1=7", "--set", "S!H9=new")[0] == 0
    assert (values(path)["B4"], values(path)["H9"], load(path)["It's = 2"]["A1"].value) == (10000, "new", 7)
    refusals = {
        "S!B3=5": "a bare number",
        "S!B4=5": "holds a formula",
        "B3=5 N": "put its sheet in front",
        "T!B3=5 N": "there is no sheet T",
        "S!B3:B4=5 N": "is a range",
        "S!F1=5": "hidden by merged cells; set E1",
    }
    for setting, words in refusals.items():
        assert words in freni("recalc", path, "--set", setting)[1]


def test_a_name_that_two_sheets_have(freni):
    workbook = load(book({"A1": 1}, {"x": "S!$A$1"}, Copy={"A1": 2}), data_only=False)
    workbook["Copy"].defined_names["x"] = DefinedName("x", attr_text="Copy!$A$1")
    path = saved("a.xlsx", as_bytes(workbook))
    assert "x is on several sheets; write Copy!x or S!x" in freni("recalc", path, "--set", "x=5")[1]
    assert freni("recalc", path, "--set", "S!x=5", "--set", "Copy!x=6")[0] == 0
    assert [sheet["A1"].value for sheet in load(path)] == [5, 6]


def test_inputs_lists_a_template(freni, workbooks):
    listed = json.loads(freni("inputs", workbooks / "plain/en/hoist_brake.xlsx", "--json")[1])
    inputs, results = ({item["name"]: item for item in listed[part]} for part in ("inputs", "results"))
    assert not [name for name in inputs if "!" in name]
    assert (inputs["gap"]["value"], inputs["gap"]["unit"]) == (1.25, "mm")
    assert "Heavy duty" in inputs["duty"]["choices"] and inputs["friction"]["choices"] == ["auto"]
    assert (results["verdict"]["value"], results["torque_used"]["unit"]) == ("OK", "N·m")


def test_inputs_lists_the_addresses_of_a_workbook_without_names(freni):
    cells = {"A1": "Load", "B1": 5, "C1": "kN", "A2": "Arm", "B2": 0.5, "B3": "=FRENI_SI(B1,C1)*B2", "D9": 7}
    said = freni("inputs", saved("a.xlsx", book(cells)))[1]
    assert said.splitlines() == ["Inputs:", "  S!B1  5 kN  Load", "  S!B2  0.5   Arm", "Results: none"]


BAND = "=BAND_TENSION_T(600,0.38,4,{})"


@pytest.mark.parametrize(
    "cells",
    [
        {"C1": BAND.format("FRENI_SI(B2,C2)")},
        {"D2": "=FRENI_SI(B2,C2)", "C1": BAND.format("D2")},
        {"A2": "Drum radius", "C1": "=B2*2"},
    ],
)
def test_a_diameter_is_not_stored_as_a_radius(freni, cells):
    cells = {"B2": 200, "C2": "mm", **cells}
    assert "is a diameter" in after(freni, cells, "S!B2=Ø500 mm")
    assert after(freni, cells, "S!B2=R0.25 m")["B2"] == 250


def test_a_diameter_that_the_formula_halves(freni):
    cells = {"B2": 200, "C2": "mm", "C1": BAND.format("FRENI_SI(B2,C2)/2")}
    assert after(freni, cells, "S!B2=Ø0.5 m")["B2"] == 500


@pytest.mark.parametrize(
    ("cells", "typed", "stored"),
    [
        ({"A2": "Load [kN]", "B2": 5, "C1": "=B2*2"}, "8000 N", 8),
        ({"B1": "Load (kN)", "C1": "=B2*2"}, "8000 N", 8),
        ({"A2": "Load [kN]", "B2": 5, "C1": "=B2*2"}, "8", 8),
        ({"A2": "Efficiency", "B2": 90, "C1": "=B2/100"}, "85%", 85),
        ({"A2": "Efficiency [%]", "B2": 90, "C1": "=B2*0.01"}, "85 %", 85),
        ({"A2": "Efficiency [%]", "B2": 0.9, "C1": "=B2*7"}, "85 %", 0.85),
        ({"A2": "Q [N]", "B2": 5000, "C2": "t", "D2": 3, "C1": "=HOIST_TORQUE(B2,1)"}, "8 kN", 8000),
        ({"A2": "Q [kg]", "B2": 5000, "C2": "t", "D2": 3, "C1": "=B2*D2"}, "2 t", 2000),
        ({"A2": "Q", "B2": 5, "C2": "t", "C1": "=B2*2"}, "2000 kg", 2),
        ({"C1": "=IF(B2,1,2)"}, "true", True),
    ],
)
def test_a_cell_takes_the_unit_that_labels_it(freni, cells, typed, stored):
    found = after(freni, cells, f"S!B2={typed}")["B2"]
    assert (found, isinstance(found, bool)) == (stored, stored is True)


def test_a_unit_in_the_number_format(freni):
    assert after(freni, {"A1": 5, "C1": "=A1*2"}, "x=2 t", style='0" kg"')["A1"] == 2000
    assert "not of mass" in after(freni, {"A1": 5, "C1": "=A1*2"}, "x=2 m", style='0" kg"')
