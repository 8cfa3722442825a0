import ast
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

import pytest
from openpyxl.styles import Protection

import freni_udf
from freni_udf.catalog.tips import tip
from freni_udf.engine.libreoffice.extension import extension_files
from freni_udf.engine.libreoffice.office import Office, run, usual_places
from freni_udf.files import addin_folder
from freni_udf.formulas import CATALOG
from freni_udf.hosts.libreoffice import install
from tests.support.books import as_bytes, book, close, is_error, load, named, saved, values

TYPED = '=BAND_TENSION_T(2432,0.2,"250°","500 mm")'
# Stands in for a user at the keyboard: it runs in Calc after our own job.
USER = """
    def execute(self, arguments):
        Binder.execute(self, arguments)
        document = next(item.Value for item in arguments[0].Value if item.Name == "Model")
        sheet = document.Sheets[0]
        print("modified", document.isModified(), "protected", sheet.isProtected(), flush=True)
        sheet.getCellRangeByName("A1").Value = 30
        if not sheet.isProtected():
            sheet.getCellRangeByName("F1").setPropertyValue("FormulaLocal", '=BAND_TENSION_T(2432;0.2;"250°";"500 mm")')
        listed = self.context.ServiceManager.createInstance("com.sun.star.sheet.FunctionDescriptions")
        about = {item.Name: item.Value for item in listed.getByName("BAND_RATIO")}
        print(about["Description"], [(item.Name, item.Description) for item in about["Arguments"]], flush=True)
    def __init__(self, context):
        self.context = context
g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(User, "org.freni.Binder", ("com.sun.star.task.Job",))
"""


def after_typing(tmp_path, content):
    files = extension_files()
    files["freni_binder.py"] += f"\nclass User(Binder):{USER}".encode()
    source = saved(tmp_path / "a.xlsx", content)
    _, said = run(
        [*Office(tmp_path, files).command, "--convert-to", "xlsx", "--outdir", tmp_path / "out", source],
        {"LC_ALL": "C.UTF-8"},
    )
    return values(tmp_path / "out" / "a.xlsx"), said


def test_an_open_workbook_follows_its_inputs_and_the_wizard_has_help(tmp_path, soffice):
    cells = {
        "A1": 10,
        "A2": 20,
        "B1": "=HOIST_TORQUE(A1,2)",
        "C1:C2": "=HOIST_TORQUE(A1:A2,4)",
        "D1": "=SUM(HOIST_TORQUE(A1:A2,2))+twice",
    }
    found, said = after_typing(tmp_path, book(cells, {"twice": "2*HOIST_TORQUE(S!$A$1,2)"}))
    assert [found[at] for at in ("B1", "C1", "C2", "D1", "F1")] == [30, 60, 40, 110, close(8355.04, 1e-6)]
    assert (
        "modified False" in said
        and "Tight over slack tension" in said
        and "('alpha', 'Required. Wrap angle [rad]" in said
    )


def test_a_protected_sheet_is_bound_and_stays_protected(tmp_path, soffice):
    workbook = load(book({"A1": 10, "B1": "=HOIST_TORQUE(A1,2)"}), data_only=False)
    workbook.active.protection.sheet = True
    workbook.active["A1"].protection = Protection(locked=False)
    found, said = after_typing(tmp_path, as_bytes(workbook))
    assert found["B1"] == 30 and "protected True" in said


@pytest.mark.parametrize("saved_as", ["xlsx", "ods"])
def test_bare_names_compute_when_opened_and_after_saving(office, saved_as):
    column = {f"B{row}": f"=HOIST_TORQUE(ROW(A{row}),2)" for row in range(1, 3001)}
    kept = office.convert(book({"A1": TYPED, "A2": "HOIST_TORQUE(1,2)", **column}), ".xlsx", saved_as)
    found = values(office.convert(kept, f".{saved_as}", "xlsx"))
    assert [found[at] for at in ("A1", "A2", "B1", "B3000")] == [close(8355.04, 1e-6), "HOIST_TORQUE(1,2)", 1, 3000]


def test_text_results_compare_rightly_and_never_come_as_an_array(office):
    cells = {
        "A1": "=FRENI_CHECK(1,2)",
        "A2": "=FRENI_CHECK(3,2)",
        "B1": '=COUNTIF(A1:A2,"FAIL")+10*(A1=A2)',
        "C1:C2": "=FRENI_CHECK({1;3},2)",
    }
    found = values(office.convert(book(cells), ".xlsx", "xlsx"))
    assert found["B1"] == 1 and is_error(found["C1"])


def test_a_template_opened_in_calc_passes(office, workbooks):
    workbook = load(office.convert((workbooks / "addin/it/band_brake.xlsx").read_bytes(), ".xlsx", "xlsx"))
    assert named(workbook, "verdict").value == "VERIFICATO"


def test_the_wizard_has_both_languages_for_every_argument():
    functions = ElementTree.fromstring(extension_files()["CalcAddIns.xcu"])[0][0][0]
    assert len(functions) == len(CATALOG)
    for node, function in zip(functions, CATALOG.values()):
        helps = [[value.text for value in parameter[1]] for parameter in node.find("node")]
        assert helps == [list(tip(function, index)) for index in range(len(function.parameters))]


def test_what_runs_inside_calc_is_python_3_9_and_needs_no_library(tmp_path):
    menu = {path.name: path.read_bytes() for path in (addin_folder() / "libreoffice/menu").glob("*.py")}
    for name, content in extension_files(menu).items():
        if name.endswith(".py"):
            ast.parse(content, feature_version=(3, 9))
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(content)
    script = (
        "import freni_udf.call_names, freni_udf.cells, freni_calc.calls, freni_calc.explanation\n"
        "print(round(freni_udf.band_tension_t(2432, 0.2, '250 deg', '500 mm')))"
    )
    python = os.environ.get("FRENI_OLD_PYTHON", sys.executable)
    assert subprocess.check_output([python, "-S", "-c", script], cwd=tmp_path / "pythonpath", text=True) == "8355\n"


def test_where_libreoffice_is_looked_for():
    assert usual_places("win32", {"PROGRAMFILES": "C:/Programs"}) == [
        Path("C:/Programs/LibreOffice/program/soffice.com")
    ]
    assert Path("/Applications/LibreOffice.app/Contents/MacOS/soffice") in usual_places("darwin", {})


def test_messages_say_what_to_do(freni, monkeypatch, tmp_path, soffice):
    monkeypatch.setattr(install, "_profile", lambda: tmp_path)
    monkeypatch.setattr(os, "geteuid", lambda: 0, raising=False)
    assert "Run this as the user who will open Calc" in freni("install", "libreoffice")[1]
    (tmp_path / ".lock").touch()
    assert "close all its windows" in freni("install", "libreoffice")[1]
    for name in ("soffice", "soffice.bin", "libsclo.so"):
        (tmp_path / name).touch()
    monkeypatch.setenv("FRENI_SOFFICE", str(tmp_path / "soffice"))
    monkeypatch.setattr(sys, "platform", "linux")
    assert freni("install", "libreoffice")[0] == 2
    assert "sudo apt install python3-uno libreoffice-script-provider-python" in freni("doctor")[1]


@pytest.mark.skipif(sys.platform != "linux", reason="needs a home folder of its own")
def test_install_for_real_as_an_ordinary_user(soffice):
    """Root's Python may be out of a user's reach, so the child drops its rights once it has imported freni."""
    script = (
        "import os, sys, encodings.cp437, freni_udf.commands.hosts, freni_udf.hosts.libreoffice.install as i; "
        "from freni_udf.cli import main\n"
        "from freni_udf.engine.libreoffice.extension import extension_files; from freni_udf.files import zipped\n"
        "built = zipped(extension_files().items()); i.build_extension = lambda *_: built\n"
        "if os.geteuid() == 0: os.setgroups([]); os.setgid(65534); os.setuid(65534)\n"
        "main(['install', 'libreoffice']); main(['doctor'])\n"
        "i.office.run([i.office.find_soffice(), '--headless', '--convert-to', 'csv', 'a.xlsx'])\n"
        "main(['uninstall', 'libreoffice']); main(['doctor'])"
    )
    home = Path(tempfile.mkdtemp())
    try:
        home.chmod(0o777)
        saved(home / "a.xlsx", book({"A1": TYPED}))
        environment = {
            "HOME": str(home),
            "PATH": os.environ["PATH"],
            "FRENI_SOFFICE": str(soffice),
            "FRENI_TIMEOUT": "120",
        }
        said = subprocess.check_output(
            [sys.executable, "-c", script], cwd=home, env=environment, text=True, stderr=subprocess.STDOUT
        )
        assert f"the extension {freni_udf.__version__} is installed" in said, said
        assert (home / "a.csv").read_text().startswith("8355.04")
        assert "Removed the extension" in said and "the extension is not installed" in said
    finally:
        shutil.rmtree(home)


@pytest.mark.parametrize("line", ["'{}' \"$@\"", 'exec "{}" "$@"'])
def test_homebrews_wrapper_leads_to_the_real_program_folder(tmp_path, monkeypatch, line):
    real = tmp_path / "My Applications/LibreOffice.app/Contents/MacOS"
    real.mkdir(parents=True)
    for name in ("soffice", "unopkg"):
        (real / name).touch()
    (tmp_path / "soffice.wrapper.sh").write_text(f"#!/bin/sh\n{line.format(real / 'soffice')}\n")
    (tmp_path / "soffice").symlink_to(tmp_path / "soffice.wrapper.sh")
    monkeypatch.setenv("FRENI_SOFFICE", str(tmp_path / "soffice"))
    monkeypatch.setattr(os, "geteuid", lambda: 1000, raising=False)
    assert install._unopkg() == real.resolve() / "unopkg"


def test_the_copy_has_the_name_that_is_asked_for(office):
    name = "-Gru #12, 50% è.v2"
    converted = office.convert(book({"A1": '=CELL("filename")'}), ".xlsx", "csv", name=name)
    assert b"12," in converted and b".v2.xlsx" in converted
