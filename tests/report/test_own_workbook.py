import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.books import book, computed, edited, saved, values
from tests.support.printed import check_arithmetic, pages, shown, steps_of

WINCH = {
    **{"A1": "Tight side", "B1": "=BAND_TENSION_T(B2,B3,B4,C5)"},
    **{"A2": "Braking torque", "B2": 2432, "A3": "Friction", "B3": 0.2, "A4": "Wrap", "B4": "250°"},
    **{"A5": "Radius", "B5": '=FRENI_SI(50,"cm")', "C5": "=B5"},
    **{"A6": "Strength", "B6": '=FRENI_CHECK(B1,"8 kN")'},
}


def report(freni, cells, *options, names=None):
    code, said = freni("report", saved("job.xlsx", book(cells, names)), "-o", "job.pdf", *options)
    assert code == 0, said
    return said, pages("job.pdf")


def test_steps_are_in_reading_order_and_name_their_inputs(freni):
    tight, _, _, strength = steps = steps_of(saved("a.xlsx", book(WINCH)))
    assert [(step.label, step.aside.split()[-1]) for step in steps] == [
        ("Tight side", "S!B1"),
        ("Radius", "S!B5"),
        ("Radius", "S!C5"),
        ("Strength", "S!B6"),
    ]
    origins = [row.cells[-1] for row in tight.given]
    assert origins == ["B2, Braking torque", "B3, Friction", "B4, Wrap", "C5, Radius"]
    assert "= 8355 N" in shown(tight) and "8355 N > 8000 N" in shown(strength)


def test_failures_and_warnings_are_on_the_first_page(freni):
    filler = {f"E{row}": f"=BAND_RATIO(0.2,{row / 10})" for row in range(7, 40)}
    last = {"A50": "Motor", "B50": 1450, "C50": "rpm", "D50": '=SHAFT_TORQUE("30 kW",B50)', "D51": "=1/0"}
    said, text = report(freni, {**WINCH, **filler, **last})
    assert "2 failures and 1 warning" in said and len(text) > 3
    assert all(words in text[0] for words in ("S!B6 (Strength): FAIL", "S!D51", "#DIV/0!", "S!D50 (Motor)"))
    assert any("read in rad/s" in page for page in text[1:])
    assert all(f"Page {number} of {len(text)}" in page for number, page in enumerate(text, 1))


def test_a_long_list_of_failures_is_cut_on_the_first_page_and_whole_at_the_end(freni):
    _, text = report(freni, {f"A{row}": "=1/0" for row in range(1, 81)})
    assert "more, listed at the end" in text[0] and "S!A80" in text[-1]


@pytest.mark.parametrize(
    "formula",
    [
        "=IF(VLOOKUP(2,A1:B2,2,FALSE)>5,BAND_RATIO(0.3,1),HOIST_TORQUE(10,3))",
        "=CHOOSE(A2,BAND_RATIO(0.3,1),HOIST_TORQUE(10,3))",
        "=IFERROR(BAND_RATIO(0.3,250),HOIST_TORQUE(10,3))",
        "=IF(A1=1,IF(A2=1,BAND_RATIO(0.3,1),HOIST_TORQUE(10,3)),BAND_RATIO(0.1,1))",
    ],
)
def test_only_the_branch_that_the_users_formula_takes(freni, formula):
    (step,) = steps_of(saved("a.xlsx", book({"A1": 1, "A2": 2, "B1": 9, "B2": 4, "C1": formula})))
    assert step.formula == formula and shown(step).strip().endswith("= 15 N·m") and "attach" not in shown(step)


def test_a_call_that_decides_the_branch_is_shown_too(freni):
    cells = {"A1": '=IF(FRENI_CHECK(HOIST_TORQUE(10,3),20)="OK","fine",BAND_RATIO(0.1,1))'}
    first, second = steps_of(saved("a.xlsx", book({**cells, "A2": "=IFERROR(BAND_RATIO(0.3,250),1)"})))
    assert "15 N·m <= 20" in shown(first) and "slash" not in shown(first) and "250 is outside" in second.notes[0].text


def test_a_random_argument_is_not_worked_with_another_number(freni):
    (step,) = steps_of(saved("a.xlsx", book({"A1": "=HOIST_TORQUE(RAND()+1,2)"})))
    assert len(step.lines) == 1 and not step.given


def test_arithmetic_around_a_call(freni):
    cells = {"A1": 1.5, "B1": "=-A1^2*HOIST_TORQUE(1000,0.4)/(margin-10%)", "A2": 3}
    (step,) = steps_of(saved("a.xlsx", book(cells, {"margin": "S!$A$2"})))
    assert "= 155.2" in shown(step) and "margin" in shown(step) and check_arithmetic([step]) == 2


def test_an_array_is_worked_once_and_each_of_two_filled_cells_has_its_own_numbers(freni):
    cells = {
        "A1": 10,
        "A2": 30,
        "B1:B2": "=HOIST_TORQUE(A1:A2,4)",
        "C1": "=HOIST_TORQUE(A1,6)",
        "C2": "=HOIST_TORQUE(A2,6)",
    }
    steps = steps_of(saved("a.xlsx", book(cells)))
    assert [(step.given[0].cells[-1], shown(step).split("= ")[-1].strip()) for step in steps] == [
        ("A1", "20 N·m"),
        ("A1", "30 N·m"),
        ("A2", "90 N·m"),
    ]


def test_a_tables_figure_names_its_row_and_source_and_a_solution_is_put_back(freni):
    solve = '=FRENI_SOLVE("HOIST_TORQUE",600,"?",0.4)'
    _, text = report(freni, {"A1": '=LINING("cotone tessuto","p_max")', "A2": solve})
    assert "table row “Woven cotton”" in text[0] and "The Tribology Handbook" in "".join(text)
    assert "Q = 3000 N" in shown(step := steps_of("job.xlsx")[1]) and "= 600 N·m" in shown(step)


def test_a_stale_value_is_never_printed(freni):
    stale = edited(computed(book({"A1": "=HOIST_TORQUE(1234,2)"})), "xl/worksheets/sheet1.xml", b">1234<", b">777<")
    assert freni("report", saved("a.xlsx", stale), "-o", "a.pdf")[0] == 0
    (page,) = pages("a.pdf")
    assert "777" not in page and "out-of-date" in page


def test_italian(freni):
    _, text = report(
        freni, {"A1": "=BAND_RATIO(0.25,1.5)", "A2": "=BAND_RATIO(0.2,250)", "A3": "=FRENI_CHECK(A1,1)"}, "--lang", "it"
    )
    assert "FAIL: 1,455 supera il limite di 1" in text[0]
    assert "1,455" in text[0] and "Pagina 1 di" in text[0] and "forse" in text[0] and "did you mean" not in text[0]


def test_users_text_stays_text(freni):
    label = '#panic() $x$ *b* _i_ @ref <a> "q" \\ -- // `r`'
    cells = {"A1": label, "B1": "=HOIST_TORQUE(1,2)", "B2": '=FRENI_VERSION()&"""); #panic(\\"', "C9": "#read(1)"}
    _, text = report(freni, cells, names={"project": "S!$C$9"})
    assert label in text[0] and text[0].startswith("Project Document number Revision #read(1) job")


def test_a_character_with_no_glyph_is_mentioned(freni):
    said, text = report(freni, {"A1": "Ø a\u0378b_x0007_", "B1": "=HOIST_TORQUE(1,2)"})
    assert "U+0007, U+0378" in said and "Ø a[U+0378]b[U+0007]" in text[0] and "no font here can print" in text[-1]


def test_a_control_character_in_an_equation_is_shown_by_its_code(freni):
    assert "[U+0001]" in report(freni, {"A1": "=CHAR(1)"})[1][0]


def test_a_pdf_a_with_the_workbook_attached_and_the_same_bytes_each_time(freni):
    report(freni, WINCH)
    first = Path("job.pdf").read_bytes()
    assert b"pdfaid:part>3<" in first or b'pdfaid:part="3"' in first
    os.utime("job.xlsx", (0, 0))
    elsewhere = {**os.environ, "TZ": "Asia/Tokyo", "PYTHONHASHSEED": "7", "PATH": ""}
    subprocess.run([sys.executable, "-m", "freni_udf", "report", "job.xlsx", "-o", "b.pdf"], check=True, env=elsewhere)
    assert Path("b.pdf").read_bytes() == first
    subprocess.run(["pdfdetach", "-save", "1", "-o", "attached.xlsx", "job.pdf"], check=True)
    assert Path("attached.xlsx").read_bytes() == Path("job.xlsx").read_bytes()


def test_with_set_the_attached_copy_holds_the_inputs(freni):
    _, text = report(freni, WINCH, "--set", "S!B2=1216")
    subprocess.run(["pdfdetach", "-save", "1", "-o", "attached.xlsx", "job.pdf"], check=True)
    assert "4178" in text[0] and (values("attached.xlsx")["B6"], values("job.xlsx")["B2"]) == ("OK", 2432)


def test_refusals_write_nothing(freni):
    path = saved("a.xlsx", book(WINCH))
    assert "must end in .pdf" in freni("report", path, "-o", "a.xlsx")[1]
    content = path.read_bytes()
    os.symlink("a.xlsx", "soft.pdf")
    os.link("a.xlsx", "hard.pdf")
    for link in ("soft.pdf", "hard.pdf"):
        code, said = freni("report", path, "-o", link)
        assert code == 2 and "is the same file as a.xlsx" in said and Path(link).read_bytes() == content


def test_a_full_disk_names_the_output(freni, monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    path = saved("a.xlsx", book(WINCH))
    monkeypatch.setattr(Path, "write_bytes", full)
    assert freni("report", path, "-o", "b.pdf") == (2, "freni: cannot write b.pdf: No space left on device\n")
