"""What points at a template from the user's own tab, after an upgrade; and what `diff` then says of it."""

import re
from pathlib import Path

import pytest
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.hyperlink import Hyperlink

from freni_udf import workbooks as api
from tests.support.books import load, named, parts, saved

OLD = Path(__file__).parents[1] / "format_1/addin/en/ratchet.xlsx"
pytestmark = pytest.mark.slow


def test_a_link_follows_its_cell_and_diff_invents_nothing(freni):
    book = load(OLD, data_only=False)
    torque, verdict = named(book, "torque"), named(book, "verdict")
    book.defined_names["my_torque"] = DefinedName("my_torque", attr_text=book.defined_names["torque"].attr_text)
    mine = book.create_sheet("Mine")
    mine["A1"], mine["A2"], mine["A3"], mine["A4"] = 40, "=my_torque", f"=Calculation!{torque.coordinate}", "Verdict"
    mine["A4"].hyperlink = Hyperlink(ref="A4", location=f"Calculation!{verdict.coordinate}")
    torque.value = "=Mine!A1*2"
    book.save("a.xlsx")
    assert freni("upgrade", "a.xlsx", "-o", "b.xlsx")[0] == 0
    new = load("b.xlsx")
    assert named(new, "verdict").coordinate != verdict.coordinate and named(new, "torque").row != torque.row
    assert new["Mine"]["A4"].hyperlink.location == f"Calculation!{named(new, 'verdict').coordinate}"
    assert api.diff("a.xlsx", "b.xlsx").formulas == []


def test_no_content_type_is_left_for_a_part_that_is_gone(freni, office):
    saved("a.xlsx", office.convert(OLD.read_bytes(), ".xlsx", "xlsx"))
    assert freni("upgrade", "a.xlsx", "-o", "b.xlsx")[0] == 0
    held = parts(Path("b.xlsx").read_bytes())
    assert set(re.findall('PartName="/([^"]*)', held["[Content_Types].xml"].decode())) <= held.keys()
