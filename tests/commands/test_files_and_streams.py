import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from freni_udf.cli import main
from tests.support.books import as_bytes, book, load, saved, values
from tests.support.printed import pages

GOOD, BAD = book({"A1": "=1+1"}), book({"A1": "=FRENI_CHECK(3,2)"})


def checked(freni, *paths):
    code, said = freni("check", *paths, "--json")
    return code, [Path(file["file"]).as_posix() for file in json.loads(said)["files"]]


def test_a_folder_gives_its_workbooks_and_no_lock_file(freni):
    for folder in ("jobs/old", "jobs/.git"):
        Path(folder).mkdir(parents=True)
    for name in ("~$a.xlsx", ".~lock.a.xlsx#", "._a.xlsx", "notes.txt", ".git/c.xlsx"):
        saved(f"jobs/{name}", b"not a workbook")
    saved("jobs/a.xlsx", GOOD)
    saved("jobs/old/B.XLSX", BAD)
    assert checked(freni, "jobs") == (1, ["jobs/a.xlsx", "jobs/old/B.XLSX"])
    assert checked(freni, "jobs/*.xlsx") == (0, ["jobs/a.xlsx"])
    assert checked(freni, "jobs/a.xlsx", "jobs/~$a.xlsx") == (0, ["jobs/a.xlsx"])
    assert freni("recalc", "jobs")[0] == 0 and values("jobs/a.xlsx") == {"A1": 2}


@pytest.mark.parametrize("given", ["jobs", "jo*", "jobs jo*"])
@pytest.mark.parametrize("command", ["check", "recalc"])
def test_a_folders_workbook_that_cannot_be_read_is_named(freni, command, given):
    Path("jobs/old").mkdir(parents=True)
    saved("jobs/a.xlsx", GOOD)
    for name in ("hoist.xls", "old/TROLLEY.XLSB", "~$hoist.xls"):
        saved(f"jobs/{name}", b"of another kind")
    code, said = freni(command, *given.split())
    named = [line for line in said.splitlines() if "a.xlsx" not in line]
    assert code == 0 and named == [
        f"freni: {Path(name)}: passed over, since freni cannot read this kind of file; save it as .xlsx"
        for name in ("jobs/hoist.xls", "jobs/old/TROLLEY.XLSB")
    ]


def test_what_was_passed_over_stays_out_of_the_json(tmp_path, capsys):
    saved(tmp_path / "a.xlsx", GOOD)
    saved(tmp_path / "hoist.xls", b"of another kind")
    assert main(["check", str(tmp_path), "--json"]) == 0
    said = capsys.readouterr()
    assert len(json.loads(said.out)["files"]) == 1 and "hoist.xls: passed over" in said.err


def test_nothing_to_check_is_no_pass(freni):
    Path("empty").mkdir()
    assert freni("check", "empty") == (2, "freni: the folder empty holds no .xlsx, .xlsm or .ods workbook\n")
    saved("empty/hoist.xls", b"of another kind")
    code, said = freni("check", "empty")
    assert code == 2 and "hoist.xls: passed over" in said and "the folder empty holds no" in said
    code, said = freni("check", saved("~$a.xlsx", b"lock"))
    assert code == 2 and "lock file" in said


def test_brackets_in_a_folders_name_are_no_pattern(freni):
    Path("[2024]").mkdir()
    saved("[2024]/a.xlsx", GOOD)
    saved("b1.xlsx", GOOD)
    assert checked(freni, "[[]2024]/*.xlsx") == checked(freni, "[2024]/*.xlsx") == (0, ["[2024]/a.xlsx"])
    assert checked(freni, "b[0-9].xlsx") == (0, ["b1.xlsx"])


def test_a_reader_that_has_gone_stops_no_work(freni):
    files = [saved(f"{name}.xlsx", GOOD) for name in "abc"]
    reader, writer = os.pipe()
    os.close(reader)
    run = subprocess.run(
        [sys.executable, "-u", "-m", "freni_udf", "recalc", *files], stdout=writer, stderr=subprocess.PIPE
    )
    os.close(writer)
    assert (run.returncode, run.stderr) == (0, b"")
    assert [values(file) for file in files] == [{"A1": 2}] * 3


@pytest.mark.parametrize(("content", "code"), [(GOOD, 0), (BAD, 1)], ids=["good", "bad"])
def test_a_closed_standard_output_changes_no_exit_code(freni, monkeypatch, content, code):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", None)
        assert freni("check", saved("a.xlsx", content))[0] == code


def test_a_printed_footer_has_the_files_own_name(freni, soffice):
    workbook = load(GOOD, data_only=False)
    workbook.active.oddFooter.center.text = "&F"
    assert freni("pdf", saved("crane 7.xlsx", as_bytes(workbook)), "-o", "a.pdf")[0] == 0
    assert "crane 7.xlsx" in pages("a.pdf")[0]
