import io
import random
import sys
from pathlib import Path

import pytest
import xlsxwriter

from freni_udf.xlsx import limits
from tests.support.books import book, computed, edited, packed, parts, saved, values

SHEET = "xl/worksheets/sheet1.xml"
GOOD = book({"A1": "text", "A2": "=BAND_RATIO(0.2,1)"})
OLD_OFFICE = bytes.fromhex("d0cf11e0a1b11ae1") + bytes(600)
LAUGHS = b'<!DOCTYPE a [<!ENTITY a "aaaaaaaaaa"><!ENTITY b "&a;&a;&a;&a;&a;&a;&a;&a;">]>'


def with_stored(formula, **names):
    return edited(computed(book({"A1": 1, "B2": "=1+1"}, names)), SHEET, b"1+1", formula.encode())


def with_shared_strings():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as workbook:
        sheet = workbook.add_worksheet("S")
        sheet.write_column("A1", ["x", 2, "=A1&A2"])
        sheet.write_array_formula("B1:B2", "=BAND_RATIO(mu,A2)")
        workbook.define_name("mu", "=0.2")
    return content.getvalue()


def assert_refused(freni, content, words, *options):
    path = saved("a.xlsx", content)
    for command in ("recalc", "check"):
        code, said = freni(command, path, *options)
        assert code == 2 and words in said and said.startswith("freni: a.xlsx: ") and said.count("\n") == 1, said
    assert path.read_bytes() == content


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ("IFERROR(MY_MACRO(A1),0)", "S!B2: "),
        ("_xll.OTHER(A1)", "S!B2: _xll.OTHER is a function of another add-in"),
        ("'C:\\other.xlam'!BAND_RATIO(0.2,1)", "another add-in"),
        ("IFERROR(B2+1,0)", "S!B2: circular reference"),
        ("SUM(B1:B3)", "S!B2: circular reference"),
        ("[1]Sheet1!A1", "another workbook"),
        ("undefined+1", "stored value would be lost"),
        ("SUM(1,", "S!B2: its formula cannot be read"),
    ],
)
def test_what_neither_engine_can_compute(freni, engine, formula, words):
    assert_refused(freni, with_stored(formula), words, "--engine", engine)


def test_the_other_engine_is_suggested_and_does_it(freni, soffice):
    assert_refused(freni, with_stored("BESSELJ(A1,1)"), "try --engine libreoffice")
    assert freni("recalc", "a.xlsx", "--engine", "libreoffice")[0] == 0
    assert values(Path("a.xlsx"))["B2"] == pytest.approx(0.4400505857, rel=1e-9)


FILES = {
    "empty": (b"", "it is empty"),
    "csv": (b"a,b\n1,2\n", "not a workbook"),
    "xls": (OLD_OFFICE, "old .xls"),
    "password": (OLD_OFFICE + "EncryptedPackage".encode("utf-16-le"), "password"),
    "cut": (GOOD[:-200], "cut short"),
    "zip": (packed({"a.txt": "a"}), "not a workbook"),
    "ods": (packed({"mimetype": "application/vnd.oasis.opendocument.spreadsheet"}), "OpenDocument"),
    "cut sheet": (edited(GOOD, SHEET, b"</worksheet>", b""), "not well-formed"),
    "entities in a sheet": (edited(GOOD, SHEET, b"<worksheet", LAUGHS + b"<worksheet"), "DOCTYPE"),
    "entities in strings": (
        edited(with_shared_strings(), "xl/sharedStrings.xml", b"<sst", LAUGHS + b"<sst"),
        "DOCTYPE",
    ),
    "whole column as an array": (with_stored('SUMPRODUCT(--(A:A=""))'), "an array as large as A:A"),
    "text format": (with_stored('TEXT(A1,"gg/mm/aaaa")'), "TEXT with g in its format"),
    "indirect R1C1": (with_stored('IFERROR(INDIRECT("R1C1",FALSE),0)'), "INDIRECT of an R1C1 address"),
    "circle through INDIRECT": (with_stored('INDIRECT("B2")+1'), "S!B2: circular reference"),
    "circle through OFFSET": (book({"A1": "=OFFSET(C1,0,-1)+1", "B1": "=A1+1"}), "circular reference"),
    "too many arguments": (with_stored("ABS(1,2)"), "ABS with 2 arguments"),
    "ambiguous text": (book({"A1": "1,125", "A2": "=IFERROR(A1*2,0)"}), "S!A2: no stored value confirms"),
    "ambiguous date": (book({"A1": "2/3/2026", "A2": "=A1+1"}), "language settings"),
    "decimal comma": (with_stored('"1,5"*2'), "language settings"),
    "IF on a range": (with_stored("SUMPRODUCT(IF(A1:A3>0,5,7))"), "not entered as an array"),
    "dependent variables": (with_stored("LINEST({1;2;3},{1,2;2,4;3,6})"), "depend on one another"),
    "entities in the workbook": (edited(GOOD, "xl/workbook.xml", b"<workbook ", LAUGHS + b"<workbook "), "DOCTYPE"),
    "bomb": (packed({**parts(GOOD), "bomb.xml": bytes(40 << 20)}), "limit of 200 times"),
    "long": (with_stored("+".join(["1.0000000"] * 900)), "limit of 8,192"),
    "deep": (with_stored("(" * 200 + "1" + ")" * 200), "nests deeper"),
    "signs": (with_stored("-" * 5000 + "1"), "more operators"),
    "names": (with_stored("n_0", **{f"n_{i}": f"n_{i + 1}+n_{i + 1}" for i in range(40)}), "names expand past"),
    "name circle": (with_stored("one", one="two", two="one"), "circular reference"),
    "huge array": (edited(GOOD, SHEET, b"<f>", b'<f t="array" ref="A2:XFD1048576">'), "more formulas than"),
    "data table": (edited(GOOD, SHEET, b"<f>", b'<f t="dataTable" ref="A2" r1="A1">'), "data table"),
    "range for one value": (
        with_stored("IFERROR(_xlfn.XLOOKUP(1,A1:A3,C1:D3)*2,0)"),
        "a range where one value belongs",
    ),
}


@pytest.mark.parametrize(("content", "words"), FILES.values(), ids=list(FILES))
def test_files_that_cannot_be_done(freni, content, words):
    assert_refused(freni, content, words)


@pytest.mark.parametrize(
    ("limit", "words"),
    [("MAX_FORMULAS", "more formulas"), ("MAX_UNPACKED_BYTES", "limit of"), ("MAX_PARTS", "more parts")],
)
def test_stated_limits(freni, monkeypatch, limit, words):
    monkeypatch.setattr(limits, limit, 0)
    assert_refused(freni, GOOD, words)


def test_a_workbook_under_another_name(freni):
    assert "is not named as one" in freni("recalc", saved("a.xls", GOOD))[1]


def test_text_that_doubles_in_each_row_stops_at_a_cells_limit():
    found = values(computed(book({"A1": "xx", **{f"A{row}": f"=A{row - 1}&A{row - 1}" for row in range(2, 60)}})))
    assert (len(found["A14"]), found["A15"], found["A59"]) == (16384, "#VALUE!", "#VALUE!")


def test_a_read_only_target(freni):
    saved("a.xlsx", GOOD).chmod(0o444)
    assert freni("recalc", "a.xlsx") == (2, "freni: a.xlsx: a.xlsx is read-only\n")
    assert freni("recalc", "a.xlsx", "-o", "b.xlsx")[0] == 0
    assert [freni("recalc", "a.xlsx", "-o", target)[0] for target in ("b.xlsm", "missing/b.xlsx", ".")] == [2, 2, 2]


def test_one_bad_file_does_not_stop_the_rest(freni):
    code, said = freni("recalc", "missing.xlsx", saved("bad.xlsx", b"no"), saved("good.xlsx", GOOD))
    assert code == 2 and said.count("freni: ") == 2 and "A2" in values(Path("good.xlsx"))


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_a_hung_soffice_is_stopped_with_its_children(freni, monkeypatch):
    fake = saved("soffice", b'#!/bin/sh\nsleep 600 &\necho $! > "$(dirname "$0")/child"\nwait\n').resolve()
    fake.chmod(0o755)
    monkeypatch.setenv("FRENI_SOFFICE", str(fake))
    monkeypatch.setenv("FRENI_TIMEOUT", "1")
    assert_refused(freni, GOOD, "did not finish in 1 s", "--engine", "libreoffice")
    state = Path(f"/proc/{Path('child').read_text().strip()}/cmdline")
    assert not state.exists() or not state.read_bytes()


@pytest.mark.slow
def test_damaged_files_are_computed_or_refused_and_never_crash(freni):
    rng, members = random.Random(5), parts(computed(with_shared_strings()))
    codes = set()
    for _ in range(400):
        name = rng.choice(
            [SHEET, SHEET, SHEET, "xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/sharedStrings.xml"]
        )
        xml = members[name]
        at = rng.randrange(len(xml))
        content = packed(
            {
                **members,
                name: xml[:at]
                + rng.choice([b"", b"9999999", b"Z", b"-", b" ", b"\xff"])
                + xml[at + rng.randint(0, 3) :],
            }
        )
        codes.add(freni(rng.choice(["recalc", "check"]), saved("a.xlsx", content))[0])
    assert {0, 2} <= codes
