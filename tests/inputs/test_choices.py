import json
from pathlib import Path

import pytest
from openpyxl.worksheet.datavalidation import DataValidation

from freni_udf import workbooks as api
from tests.support.books import as_bytes, book, load, saved


@pytest.mark.slow
@pytest.mark.parametrize("folder", ["today", "format_1", "format_2"])
def test_a_templates_choice(freni, workbooks, folder):
    source = (workbooks if folder == "today" else Path(__file__).parents[1] / folder) / "addin/it/shoe_brake.xlsx"
    code, said = freni("recalc", source, "--set", "lining_material=Woven coton", "-o", "a.xlsx")
    assert code == 2 and "the nearest choices are: Woven cotton;" in said and not Path("a.xlsx").exists()
    for typed in ("Molded rigid", "moulded, RIGID", "stampata, rigida"):
        assert api.recalc(source, "a.xlsx", inputs={"lining_material": typed})["lining_material"] == "Stampata, rigida"


def with_list(source, **settings):
    workbook = load(book({"A1": "Wet", "B1": '=A1&"!"', "D1": "Wet", "D2": "Dry", "D3": '="Oily"'}), data_only=False)
    rule = DataValidation("list", formula1=source, **settings)
    rule.add("A1")
    workbook.active.add_data_validation(rule)
    return saved("a.xlsx", as_bytes(workbook))


@pytest.mark.parametrize("source", ['"Wet,Dry"', "$D$1:$D$2"])
def test_a_users_own_list(freni, source):
    assert api.recalc(with_list(source, showErrorMessage=True), inputs={"A1": " dry"})["B1"] == "Dry!"
    code, said = freni("recalc", "a.xlsx", "--set", "A1=Dri")
    assert code == 2 and '"Dri" is not in its list; the nearest choices are: Dry; Wet' in said


@pytest.mark.parametrize(
    ("source", "settings"),
    [
        ('"Wet,Dry"', {"showErrorMessage": False}),
        ('"Wet,Dry"', {"showErrorMessage": True, "errorStyle": "warning"}),
        ('"Wet,Dry"', {"showErrorMessage": True, "errorStyle": "information"}),
        ("$D$1:$D$3", {"showErrorMessage": True}),
        ('INDIRECT("D1:D3")', {"showErrorMessage": True}),
    ],
)
def test_a_list_that_allows_or_may_hold_other_entries(freni, source, settings):
    assert api.recalc(with_list(source, **settings), inputs={"A1": "Oily"})["B1"] == "Oily!"


def test_the_listing_of_a_filled_in_template(freni, workbooks):
    typed = {"item": "Main hoist", "date": "2026-12-21", "source_load": "Drawing 7"}
    api.recalc(workbooks / "addin/en/hoist_brake.xlsx", "a.xlsx", inputs=typed)
    lines = freni("inputs", "a.xlsx")[1].splitlines()
    assert next(line for line in lines if line.startswith("  date ")).endswith(" Date")
    filled, folded = (line for line in lines if "source_" in line)
    assert "Drawing 7" in filled and "blank cells for an input's source" in folded
    assert "source_duty" in [item["name"] for item in json.loads(freni("inputs", "a.xlsx", "--json")[1])["inputs"]]
