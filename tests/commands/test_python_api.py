import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from freni_udf import FreniError, workbooks
from tests.support.books import book, close, computed, edited, saved
from tests.support.built import built
from tests.support.printed import pages

CELLS = {"A1": "Speed", "B1": 1450, "C1": "rpm", "B2": '=SHAFT_TORQUE("30 kW",B1)'}


def test_a_warning_fails_only_under_strict(freni):
    path = saved("a.xlsx", book(CELLS))
    code, said = freni("check", path)
    assert code == 0 and "S!B2" in said and ": warning: " in said and said.endswith("passed, with 1 warning\n")
    code, said = freni("check", path, "--strict", "--json")
    (file,) = json.loads(said)["files"]
    assert (code, file["status"], file["failures"]) == (1, "failed", [])
    assert [(warning["cell"], warning["kind"]) for warning in file["warnings"]] == [("B2", "suspect")]
    assert workbooks.check(path) and not workbooks.check(path, strict=True)


def test_recalc_and_check_take_inputs_and_give_values(freni):
    cells = {"A1": 1, "B1": "kN", "A2": 2, "C1": "=A1*A2", "C2": "=FRENI_CHECK(C1,10)", "C3": "=1/(A2-1.125)"}
    path = saved("a.xlsx", content := computed(book(cells, {"load": "S!$A$1", "moment": "S!$C$1"})))
    done = workbooks.recalc("a.xlsx", "b.xlsx", inputs={"load": "8000 N", "S!A2": 1.125})
    assert (done["moment"], done["C3"], done["Z9"], done.formulas) == (close(9), "#DIV/0!", None, 3)
    assert str(done.changes) == "2 stored values changed (first S!C1, from 2 to 9)"
    assert [failure.kind for failure in workbooks.check(path, inputs={"load": "6 kN"}).failures] == ["failed"]
    assert path.read_bytes() == content
    with pytest.raises(FreniError, match="no cell has the name"):
        done["torque"]
    with pytest.raises(FreniError, match="builtin or libreoffice"):
        workbooks.recalc(path, engine="excel")


def test_the_manuals_pytest_example_passes(tmp_path):
    root = Path(__file__).parents[2]
    (tmp_path / "sheets").mkdir()
    shutil.copy(built("hoist_brake"), tmp_path / "sheets")
    example = (root / "docs/python.md").read_text(encoding="utf-8").split("```python")[1].split("```")[0]
    (tmp_path / "test_sheets.py").write_text(example, encoding="utf-8")
    run = subprocess.run([sys.executable, "-m", "pytest", "-q"], cwd=tmp_path, capture_output=True, text=True)
    assert "3 passed" in run.stdout, run.stdout


def test_a_kept_value_is_counted_and_named_by_every_command(freni):
    cells = {"A1": 5, "B1": "=A1*2", "C1": "=HOIST_TORQUE(B1,2)", "D1": 3, "E1": "=HOIST_TORQUE(D1,2)"}
    content = computed(book(cells, {"load": "S!$D$1", "feed": "S!$A$1"}))
    path = saved("a.xlsx", edited(content, "xl/worksheets/sheet1.xml", b"A1*2", b"BESSELK(A1,1)"))
    assert freni("report", path, "-o", "a.pdf")[0] == 2
    said = freni("recalc", path, "--keep-unknown", "--set", "load=4", "-o", "b.xlsx")[1]
    assert "S!B1: warning:" in said and "2 formulas computed; 1 stored value kept" in said
    assert [warning.kind for warning in workbooks.check(path, keep_unknown=True).warnings] == ["kept"]
    assert workbooks.report(path, "a.pdf", keep_unknown=True).warnings == 1 and "S!B1" in pages("a.pdf")[0]
    done = workbooks.batch(path, [{"load": 4}, {"feed": 6}], show=["S!E1"], keep_unknown=True)
    assert (done.rows[0]["S!E1"], len(done.warnings)) == (4, 1) and "S!B1" in done.rows[1]["problem"]
