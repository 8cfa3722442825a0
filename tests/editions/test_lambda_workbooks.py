"""Workbooks of the lambda edition: building, converting, and every command that takes one."""

import io
import re
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest
import xlsxwriter

from freni_udf import __version__
from freni_udf.editions.converting import edition_of, in_edition
from freni_udf.editions.lambdas.source import define
from freni_udf.xlsx.defined_names import with_names, without_names
from tests.support.books import book, close, edited, load, named, opened, packed, parts, saved, values
from tests.support.ironcalc import refereed

BOOK, SHEET = "xl/workbook.xml", "xl/worksheets/sheet1.xml"
JOB = {
    "A1": 10,
    "B1": 10,
    "A2": "=HOIST_TORQUE(A1,2)",
    "A3": '=BAND_RATIO(0.2,"250°")',
    "A4": "=SUM(HOIST_TORQUE(A1:B1,2))",
}
OLD_TEMPLATE = Path(__file__).parents[1] / "format_1/addin/en/ratchet.xlsx"
SOURCE = book(JOB, {"load": "S!$A$1"})


@pytest.fixture(scope="module")
def job():
    return in_edition(opened(SOURCE), "lambda").package.pack()


def as_excel_saves(content):
    """With numbers, spaces and names spelled in the other ways that Excel has."""

    def respelled(found):
        pieces = re.split(rb'("[^"]*")', found[2])
        for index in range(0, len(pieces), 2):
            code = pieces[index].replace(b",", b", ").replace(b"1E-05", b"0.00001").replace(b"E-0", b"E-")
            pieces[index] = code.replace(b"_freni.each", b"_x000a_ [0]!_freni.each")
        return found[1] + b"".join(pieces)

    members = parts(content)
    xml = re.sub(rb"(<definedName [^>]*>)(_xlfn.LAMBDA[^<]*)", respelled, members[BOOK])
    assert xml != members[BOOK]
    return packed({**members, BOOK: xml})


@pytest.mark.slow
@pytest.mark.parametrize("language", ["en", "it"])
def test_ironcalc_computes_every_template_as_we_do(language, workbooks):
    files = sorted((workbooks / "lambda" / language).glob("*.xlsx"))
    assert {"functions", "self_test", "textbook", "hoist_brake"} <= {path.stem for path in files}
    for path in files:
        model, differing = refereed(path.read_bytes(), language), []
        for index, sheet in enumerate(opened(path.read_bytes()).sheets):
            for cell in sheet.cells:
                ours, found = (
                    sheet.stored.get((cell.row, cell.column), ""),
                    model.get_cell_value(index, cell.row, cell.column),
                )
                if found != (
                    pytest.approx(ours, rel=1e-9, abs=1e-12) if type(ours) is float else getattr(ours, "code", ours)
                ):
                    differing.append((sheet.name, cell.address, found, ours))
        assert not differing, path.name


def test_the_self_test_passes_and_fails_when_a_function_is_wrong(workbooks):
    content = (workbooks / "lambda/en/self_test.xlsx").read_bytes()
    verdict = named(load(content), "verdict")
    for variant, expected in ((content, "OK"), (edited(content, BOOK, b"EXP(", b"1.01*EXP("), "FAIL")):
        assert refereed(variant).get_cell_value(0, verdict.row, verdict.column) == expected


@pytest.mark.parametrize("name", ["functions", "self_test", "ratchet", "textbook"])
def test_a_program_with_no_lambda_is_told_to_open_the_plain_edition(name, workbooks, bare_office):
    def texts(source):
        return {cell.value for sheet in load(source) for row in sheet.iter_rows() for cell in row}

    content = (workbooks / "lambda/en" / f"{name}.xlsx").read_bytes()
    new = texts(bare_office.convert(content, ".xlsx", "xlsx")) - texts(content)
    assert any("LAMBDA" in text and "plain edition" in text for text in map(str, new))


def test_calls_are_stored_as_excel_and_xlsxwriter_store_them(job):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as peer:
        peer.add_worksheet().write_dynamic_array_formula("A2", "=HOIST_TORQUE(A1,2)", None, 10)
    ours, theirs = parts(job), parts(content.getvalue())
    call = b'<c r="A2" cm="1"><f t="array" ref="A2">HOIST_TORQUE(A1,2)</f><v>10</v></c>'
    assert call in ours[SHEET] and call in theirs[SHEET]
    assert len({ElementTree.canonicalize(each["xl/metadata.xml"].decode()) for each in (ours, theirs)}) == 1
    for part in ("[Content_Types].xml", "xl/_rels/workbook.xml.rels"):
        entries = [re.search(rb'Type="[^"]*sheetMetadata[^"]*"', each[part])[0] for each in (ours, theirs)]
        assert entries[0] == entries[1]
    assert b"<f>SUM(HOIST_TORQUE(A1:B1,2))</f>" in ours[SHEET]


def test_a_very_long_column_stays_ordinary():
    long = book({f"A{row}": f"=HOIST_TORQUE(B{row}+1,2)" for row in range(1, 2002)})
    assert b" cm=" not in in_edition(opened(long), "lambda").package.parts[SHEET]


def test_a_template_goes_through_batch_report_pdf_and_upgrade(freni, workbooks, soffice):
    source = saved("ratchet.xlsx", as_excel_saves((workbooks / "lambda/en/ratchet.xlsx").read_bytes()))
    Path("cases.csv").write_text("case,torque [N·m]\nlight,100\nheavy,900\n", encoding="utf-8")
    for name, sheet in (("lambda", source), ("addin", workbooks / "addin/en/ratchet.xlsx")):
        assert freni("batch", sheet, "cases.csv", "-o", f"{name}.csv")[0] == 0
        for command in ("report", "pdf"):
            assert freni(command, sheet, "-o", f"{name}-{command}.pdf")[0] == 0
    assert Path("lambda.csv").read_bytes() == Path("addin.csv").read_bytes()
    for command in ("report", "pdf"):
        texts = [subprocess.check_output(["pdftotext", f"{name}-{command}.pdf", "-"]) for name in ("lambda", "addin")]
        assert texts[0] == texts[1] and b"OK" in texts[0]
    assert freni("convert", OLD_TEMPLATE, "--edition", "lambda", "-o", "old.xlsx")[0] == 0
    assert freni("upgrade", "old.xlsx", "-o", "new.xlsx")[0] == 0
    assert (
        edition_of(opened(Path("new.xlsx").read_bytes())) == "lambda"
        and "outdated" not in freni("check", "new.xlsx")[1]
    )


def test_a_definition_has_the_prefixes_that_excel_writes():
    name = define("F", "a_, [b_]", 'IF(ISOMITTED(b_), a_ / 2, a_ * b_) & " a_ LET("')
    assert re.sub(r'_xlfn.LET\(_xlpm.seal_,"[^"]*",(.*)\)\)', r"\1)", name.text) == (
        '_xlfn.LAMBDA(_xlpm.a_,_xlop.b_,IF(_xlfn.ISOMITTED(_xlpm.b_),_xlpm.a_/2,_xlpm.a_*_xlpm.b_)&" a_ LET(")'
    )


def test_there_and_back_leaves_nothing_behind(job):
    assert edition_of(opened(job)) == "lambda" and values(job)["A4"] == 20
    source = in_edition(opened(SOURCE), "addin").package.parts
    assert in_edition(opened(as_excel_saves(job)), "addin").package.parts == source
    assert in_edition(opened(job), "lambda").package.parts == parts(job)
    for edition in ("plain", "excel"):
        converted = in_edition(opened(job), edition).package.pack()
        assert edition_of(opened(converted)) == edition and list(load(converted).defined_names) == ["load"]
        assert values(converted) == {at: close(value) for at, value in values(job).items()}


def test_a_copy_that_libreoffice_saved_can_be_converted(job, bare_office):
    converted = in_edition(opened(bare_office.convert(job, ".xlsx", "xlsx")), "addin").package.pack()
    assert values(converted, data_only=False) == JOB and values(converted) == values(job)


def test_a_shared_formula_and_a_merged_cell_keep_their_meaning():
    workbook = book({"A1": 1, "A2": 2, "A3": 3, "B1": "=HOIST_TORQUE(A1,4)", "B2": "=2", "B3": "=3"})
    workbook = edited(workbook, SHEET, b"<f>HOIST", b'<f t="shared" ref="B1:B3" si="0">HOIST')
    for formula in (b"<f>2</f>", b"<f>3</f>"):
        workbook = edited(workbook, SHEET, formula, b'<f t="shared" si="0"/>')
    workbook = edited(
        workbook, SHEET, b"</sheetData>", b'</sheetData><mergeCells><mergeCell ref="B3:C3"/></mergeCells>'
    )
    converted = in_edition(opened(workbook), "lambda").package.pack()
    assert b"<f>HOIST_TORQUE(A3,4)</f>" in parts(converted)[SHEET]
    assert [refereed(converted).get_cell_value(0, row, 2) for row in (1, 2, 3)] == [2, 4, 6]


def test_the_commands_take_it_as_excel_saves_it(freni, job, engine):
    source = saved("a.xlsx", as_excel_saves(job))
    assert freni("check", "--strict", source, "--engine", engine)[0] == 0
    assert freni("recalc", source, "--set", "load=30", "--engine", engine, "-o", "b.xlsx")[0] == 0
    assert values(Path("b.xlsx"))["A2"] == 30 and parts("b.xlsx")[BOOK] == parts(source)[BOOK]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (b"EXP(_xlpm.f_read_*", b"EXP(2*_xlpm.f_read_*", "BAND_RATIO"),
        (b"1E-14*ABS", b"1E-1*ABS", "_freni.number"),
        (b'"0123456789.,"', b'"0123456789."', "_freni."),
        (b'name="_freni.fit"', b'name="mine"', "_freni.fit"),
    ],
)
def test_an_edited_definition_is_never_computed_as_ours(freni, job, soffice, old, new, cause):
    source = saved("a.xlsx", edited(job, BOOK, old, new))
    for command in ["recalc", "check"] + ["check --engine libreoffice", "pdf -o a.pdf"] * (cause == "BAND_RATIO"):
        code, said = freni(*command.split(), source)
        assert code == 2 and cause in said, command


@pytest.mark.parametrize("edition", ["lambda", "addin", "plain"])
def test_converting_never_drops_an_edit(freni, job, edition):
    source = saved("a.xlsx", edited(job, BOOK, b"EXP(_xlpm.f_read_*", b"EXP(2*_xlpm.f_read_*"))
    code, said = freni("convert", source, "--edition", edition, "-o", "b.xlsx")
    assert code == 2 and "rename it to keep it" in said and not Path("b.xlsx").exists()


@pytest.mark.parametrize(("name", "text"), [("lining", "S!$A$1"), ("Band_Ratio", "_xlfn.LAMBDA(_xlpm.x,1)")])
def test_a_clash_with_the_users_names_is_refused(freni, name, text):
    code, said = freni("convert", saved("a.xlsx", book({"A1": 1}, {name: text})), "--edition", "lambda", "-o", "b.xlsx")
    assert code == 2 and name in said and "rename" in said


def test_an_older_copy_is_warned_of_and_renewed(freni, job):
    older = opened(without_names(opened(job), lambda name, _: name in ("BAND_RATIO", "LINING", "FRENI_VERSION")).pack())
    names = [
        define("BAND_RATIO", "f_, a_", "1"),
        define("FRENI_VERSION", "", '"0.0.9"'),
        define("_freni.gone", "", "1"),
    ]
    source = saved("a.xlsx", with_names(older, names).pack())
    code, said = freni("check", "--strict", source)
    assert code == 1 and f"freni 0.0.9, and this is {__version__}" in said
    assert freni("convert", source, "--edition", "lambda", "-o", "b.xlsx")[0] == 0
    assert parts("b.xlsx") == parts(job)


def test_text_that_only_python_reads_is_listed_and_fails_check(freni):
    cells = {"H1": "1 1/2 in", "H2": "2 m", "A1": "=HOIST_TORQUE(10,H1)", "A2": "=HOIST_TORQUE(10,H2)"}
    cells |= {"B1:B2": "=HOIST_TORQUE(10,H1:H2)", "A3": '=LINING("cotton, woven","f")', "A4": '=FRENI_SI(1,"N·km")'}
    code, said = freni("convert", saved("a.xlsx", book(cells)), "--edition", "lambda", "-o", "b.xlsx")
    assert code == 0 and re.findall(r"S!(\w+)", said) == ["A1", "B1", "A3", "A4"] and 'write "0.0381 m"' in said
    model = refereed(Path("b.xlsx").read_bytes())
    assert [model.get_cell_value(0, row, 1) for row in (1, 2, 3, 4)] == ["#VALUE!", 10, "#VALUE!", "#VALUE!"]
    code, said = freni("check", "b.xlsx")
    assert code == 1 and re.findall(r"S!(\w+)", said) == ["A1", "B1", "A3", "A4"]


def test_a_solve_is_listed_or_frozen_and_fails_check_if_typed_later(freni, job):
    solve = 'FRENI_SOLVE("HOIST_TORQUE",100,"?",2)'
    source = saved("a.xlsx", book({"H1": 4, "A1": f"=HOIST_TORQUE({solve},H1)", "A2": "=HOIST_TORQUE(1,H1)"}))
    code, said = freni("convert", source, "--edition", "lambda", "-o", "b.xlsx")
    assert code == 2 and re.findall(r"S!(\w+)", said) == ["A1"] and "--freeze" in said
    assert freni("convert", source, "--edition", "lambda", "--freeze", "-o", "b.xlsx")[0] == 0
    assert values(Path("b.xlsx"), data_only=False)["A1"].text == "=HOIST_TORQUE(100,H1)"
    code, said = freni("check", saved("c.xlsx", edited(job, SHEET, b"HOIST_TORQUE(A1,2)", f"{solve}/10".encode())))
    assert code == 1 and "does not define FRENI_SOLVE" in said


def test_the_workbook_to_start_from_opens_on_an_empty_sheet(workbooks):
    first = load(workbooks / "lambda/en/functions.xlsx").worksheets[0]
    assert first.dimensions == "A1:A1" and first["A1"].value is None and not first.protection.sheet
