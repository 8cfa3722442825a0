import csv
import datetime
import io
import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from freni_udf import progress
from freni_udf import workbooks as api
from freni_udf.batch.saving import file_stems
from tests.support.books import as_bytes, book, computed, edited, load, saved, values
from tests.support.printed import pages

CELLS = {"A1": 10, "B1": "kN", "A2": 400, "B2": "mm", "A3": "old", "A4": 0.5, "B4": "%"}
CELLS |= {"C1": "=HOIST_TORQUE(FRENI_SI(A1,B1),FRENI_SI(A2,B2))", "D1": "N·m", "C2": "=FRENI_CHECK(C1,3000)"}
NAMES = {"load": "S!$A$1", "unit": "S!$B$1", "drum": "S!$A$2", "site": "S!$A$3", "share": "S!$A$4"}
NAMES |= {"torque": "S!$C$1", "verdict": "S!$C$2"}


@pytest.fixture
def batch(freni):
    saved("job.xlsx", book(CELLS, NAMES))

    def run(table, *options, name="cases.csv"):
        saved(name, table.encode() if isinstance(table, str) else table)
        Path("out.json").unlink(missing_ok=True)
        code, said = freni("batch", "job.xlsx", name, "-o", "out.json", "--show", "torque", *options)
        return code, said, json.loads(Path("out.json").read_text()) if Path("out.json").exists() else None

    return run


def test_a_row_of_results_for_each_case(batch):
    code, said, rows = batch("case,load [N],drum\nA,5000,0.2 m\nB,20 kN,\nC,,\n")
    assert code == 0 and said.splitlines() == [
        "cases.csv: read rows 2 to 4, with the headings in row 1",
        'cases.csv: row 4, case "C": it sets nothing, so its results are those of the workbook as it stands',
        "out.json: 3 cases computed; the verdict is FAIL for 1",
    ]
    assert list(rows[0]) == ["case", "load [kN]", "drum [mm]", "verdict", "torque [N·m]", "problem"]
    assert [list(row.values()) for row in rows] == [
        ["A", 5, 200, "OK", 500, None],
        ["B", 20, 400, "FAIL", 4000, None],
        ["C", 10, 400, "OK", 2000, None],
    ]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252", "cp850", "mac_roman"])
@pytest.mark.parametrize("separator", [";", "\t"])
def test_a_table_as_people_save_it(batch, encoding, separator):
    table = 'Paranchi 2026, lotto 1;;;\r\n;;;\r\n;CASO;Load (kN);SITE\r\n;N° 1;12,5;"Città; Forlì"\r\n;;;\r\n\r\n'
    table = table.replace(";", separator).replace("Città\t", "Città;")
    code, _, rows = batch(table.encode(encoding))
    assert (code, [list(row.values()) for row in rows]) == (0, [["N° 1", 12.5, "Città; Forlì", "OK", 2500, None]])


@pytest.mark.parametrize("table", ["load [kN]\n12,5\n", "sep=|\nload [kN]|drum\n12.5|\n", 'load [kN],drum\r"12,5",\r'])
def test_other_forms(batch, table):
    assert [(row["case"], row["load [kN]"]) for row in batch(table)[2]] == [("1", 12.5)]


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("case;load [N]\nbad;1.500\nok;1", '"1.500 N" is ambiguous'),
        ("case;drum [in]\nbad;1,125\nok;1", '"1,125 in" is ambiguous'),
        ("case,load\nbad,12\nok,1 kN", "a bare number"),
        ("case,load [kN]\nbad,12,5\nok,1", "if 12,5 is one number"),
        ("case,load [kN],drum [mm]\nbad,12,5,\nok,1,1", "if 12,5 is one number"),
        ("case,load [kN],\nbad,12,x\nok,1,", "column C, which has no heading"),
        ("case,load [kN]\nbad,3 m\nok,1", "not of force"),
    ],
)
def test_a_row_that_cannot_be_read_stops_no_other(batch, table, words):
    code, said, (bad, good) = batch(table, "--workbooks", "books")
    assert code == 2 and words in bad["problem"] and 'row 2, case "bad"' in said
    assert (bad["verdict"], bad["torque [N·m]"], good["verdict"], good["problem"]) == (None, None, "OK", None)
    assert os.listdir("books") == ["ok.xlsx"]


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("case,lod [kN]\nH1,5", 'the heading "lod [kN]": lod is not an input; the inputs are: drum, load'),
        ("Title\nlod,drm\nH1,5", "is not an input"),
        ("load [heavy]\n5", '"heavy" is not a unit'),
        ("load,torque\n5 kN,1", "torque holds a formula"),
        ("load,S!A1\n5 kN,6 kN", "mean the same column"),
        ('case,load\n"A,5 kN\nB,6 kN', "never closed"),
        ("case,load\n", "no case"),
        ("", "it is empty"),
        ("site\nForlì\n".encode() + "Città".encode("cp1252"), "the encoding of line 3"),
        ("site\n北京".encode("gbk"), "the encoding of line 2"),
    ],
)
def test_a_table_that_cannot_be_read_gives_nothing(batch, table, words):
    code, said, rows = batch(table)
    assert (code, rows) == (2, None) and words in said and "cases.csv" in said


def test_a_table_in_a_workbook(batch):
    table = load(book({"A1": "Read me"}, Cases={"B1": "Hoists"}))
    sheet = table["Cases"]
    for row in (
        ["case", "load [kN]", "share [%]", "site"],
        [7, 1.125, 0.6, datetime.date(2026, 12, 21)],
        ["merged", None, 60, 12],
        ["formula", "=1+1"],
    ):
        sheet.append(row)
    sheet["C3"].number_format = "0%"
    sheet.merge_cells("B3:B4")
    code, _, rows = batch(as_bytes(table), name="cases.xlsx")
    assert [list(row.values())[:4] for row in rows[:2]] == [["7", 1.125, 60, "2026-12-21"], ["merged", 1.125, 60, "12"]]
    assert code == 2 and "no stored value" in rows[2]["problem"]


def test_a_unit_in_a_cases_number_format_counts(batch):
    table = load(book({"A1": "drum [mm]", "A2": 0.5, "A3": 300}))
    table.active["A2"].number_format = '0.0" m"'
    assert [row["drum [mm]"] for row in batch(as_bytes(table), name="cases.xlsx")[2]] == [500, 300]


def test_a_stale_formula_in_the_table_is_not_read(batch):
    table = computed(book({"A1": "load [kN]", "A2": 7, "A3": "=A2*2", "A4": "=3*2"}))
    code, _, rows = batch(edited(table, "xl/worksheets/sheet1.xml", b"<v>7<", b"<v>9<"), name="cases.xlsx")
    assert code == 2 and [row["load [kN]"] for row in rows] == [9, None, 6] and "out of date" in rows[1]["problem"]


@pytest.mark.parametrize("options", [(), ("--workbooks", "books")])
def test_a_failed_check_is_mentioned_though_it_is_not_named(batch, options):
    saved("job.xlsx", book(CELLS, {name: cell for name, cell in NAMES.items() if name != "verdict"}))
    code, said, rows = batch("case,load [kN]\nA,5\nB,20\nC,30", *options)
    assert code == 0 and 'a check fails for 2 (first S!C2, in case "B")' in said
    assert list(rows[1].values()) == ["B", 20, 4000, None]


def test_a_case_never_replaces_the_results(batch, freni):
    saved("cases.csv", b"case,load\nc,1 kN")
    assert freni("batch", "job.xlsx", "cases.csv", "-o", "d/c.xlsx", "--workbooks", "d")[0] == 0
    assert sorted(os.listdir("d")) == ["c (2).xlsx", "c.xlsx"] and load("d/c.xlsx").sheetnames == ["Results"]


def test_a_unit_that_differs_between_cases_goes_with_each_value(batch):
    rows = batch("load,unit\n2 kN,N\n2 kN,\n")[2]
    assert [(row["load"], row["torque [N·m]"]) for row in rows] == [("2000 N", 400), ("2 kN", 400)]


def test_a_name_is_never_a_formula_or_a_path(batch, freni):
    names = ["=1+1", "../up", "/tmp/x", "a", "A", "a", "nul", "job", "..", "x" * 300]
    assert batch("case\n" + "\n".join(names), "--workbooks", ".", "--reports", "pdf")[0] == 0
    assert len(list(Path().glob("*.xlsx"))) == len(names) + 1 and len(os.listdir("pdf")) == len(names)
    assert values("job.xlsx").get("C1") is None
    for suffix in ("csv", "xlsx"):
        assert freni("batch", "job.xlsx", "cases.csv", "-o", f"out.{suffix}")[0] == 0
    assert next(csv.DictReader(io.StringIO(Path("out.csv").read_text())))["case"] == "'=1+1"
    cell = load("out.xlsx", data_only=False).active["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
    assert "is the same file" in freni("batch", "job.xlsx", "cases.csv", "-o", "cases.csv")[1]


def test_file_names():
    assert file_stems(["- item", " .-x"]) == ["item", "x"]
    names = ["a", "A", "a (2)", "é", "e\u0301", "c:\\x", "CON", "a.", ""]
    assert file_stems(names) == ["a", "A (2)", "a (2) (2)", "é", "é (2)", "c_x", "_CON", "a (3)", "case"]


@pytest.mark.slow
def test_exactly_what_recalc_and_report_give(freni, workbooks):
    source = workbooks / "addin/en/hoist_brake.xlsx"
    cases = [{"load": "35 kN", "duty": "Heavy duty"}, {"friction": 0.2, "load": "900 kN"}, {}, {"load": "4 t"}]
    shown = ["torque_used", "diameter_used"]
    rows = api.batch(source, cases, show=shown).rows
    assert rows == api.batch(source, cases, show=shown, workbooks="books", reports="books").rows
    for number, (case, row) in enumerate(zip(cases, rows), 1):
        done = api.recalc(source, "one.xlsx", inputs=case)
        assert Path("one.xlsx").read_bytes() == Path(f"books/{number}.xlsx").read_bytes()
        found = {heading.split()[0]: value for heading, value in row.items() if heading not in ("case", "problem")}
        assert found == {name: done[name] or None for name in found} and len(found) == 8
    api.report("books/2.xlsx", "one.pdf")
    assert pages("one.pdf") == pages("books/2.pdf")


def test_several_processes_keep_the_order(batch):
    cases = [{"load [kN]": number} for number in range(1, 401)]
    rows = api.batch("job.xlsx", cases, show=["torque"], processes=2).rows
    assert [row["torque [N·m]"] for row in rows] == pytest.approx([200 * number for number in range(1, 401)])


def test_progress_on_a_terminal(batch, monkeypatch):
    lines = []
    monkeypatch.setattr(progress, "show", lambda doing="": lines.append(doing))
    batch("load\n1 kN\n2 kN")
    assert "1 of 2 cases (50 %)" in lines and lines[-1] == ""


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_run_leaves_no_half_written_file(batch, how):
    saved("cases.csv", b"load [kN]\n" + b"5\n" * 5000)
    command = [sys.executable, "-m", "freni_udf", "batch", "job.xlsx", "cases.csv", "-o", "out.csv", "--workbooks", "b"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, start_new_session=True) as run:
        while not Path("b/3.xlsx").exists() and run.poll() is None:
            time.sleep(0.02)
        os.killpg(run.pid, how) if how == signal.SIGINT else run.send_signal(how)
        assert (run.communicate(timeout=60)[1], run.returncode) == (b"", 128 + how)
    assert not Path("out.csv").exists()
    assert all(values(file)["C1"] == 1000 for file in Path("b").iterdir())


def test_the_manuals_table(freni, workbooks):
    manual = (Path(__file__).parents[2] / "docs/batch.md").read_text(encoding="utf-8")
    saved("hoists.csv", manual.split("```csv")[1].split("```")[0].encode())
    done = api.batch(workbooks / "addin/en/hoist_brake.xlsx", "hoists.csv", show=["torque_used"])
    assert [row["load [kN]"] for row in done.rows] == [50, pytest.approx(78.4532)] and not done.problems


def test_an_outdated_template_is_warned_of(freni):
    old = Path(__file__).parents[1] / "format_1/addin/en/ratchet.xlsx"
    code, said = freni("batch", old, saved("a.csv", b"teeth\n20"), "-o", "out.csv")
    assert code == 0 and "freni upgrade" in said


@pytest.mark.parametrize(
    ("cells", "words"),
    [({"E1": "=E2+1", "E2": "=E1"}, "circular"), ({"E1": "=MY_MACRO(A1)"}, "MY_MACRO"), ({"E1": "=[1]S!A1"}, "S!E1")],
)
def test_what_recalc_refuses_is_refused_though_no_result_needs_it(batch, freni, cells, words):
    saved("job.xlsx", book(CELLS | cells, NAMES))
    code, said, rows = batch("load\n1 kN")
    assert (code, rows) == (freni("recalc", "job.xlsx")[0], None) and code == 2 and words in said


@pytest.mark.parametrize("formula", ["=SUM(E:E)", '=INDIRECT("E1")', "=OFFSET(E2,-1,0)", "=doubled"])
def test_a_result_that_reads_a_cell_in_a_roundabout_way(batch, formula):
    saved("job.xlsx", book(CELLS | {"C1": formula, "E1": "=A1*2", "F1": "=A1*3"}, NAMES | {"doubled": "S!$E$1"}))
    assert [row["torque [N·m]"] for row in batch("load\n1 kN\n4 kN")[2]] == [2, 8]
