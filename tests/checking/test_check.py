import json

import pytest

from tests.support.books import book, computed, edited, opened, saved

SHEET = "xl/worksheets/sheet1.xml"


def failures(freni, content, *options):
    code, said = freni("check", saved("a.xlsx", content), "--json", *options)
    (file,) = json.loads(said)["files"]
    assert (code, file["status"]) == ((1, "failed") if file["failures"] else (0, "passed"))
    return [tuple(failure.values()) for failure in file["failures"]]


def test_each_failure_has_its_sheet_cell_label_and_reason(freni, engine):
    cells = {
        "A1": "Ratio",
        "B1": "=BAND_RATIO(0.2,250)",
        "A2": "Doubled",
        "B2": "=B1*2",
        "C2": "Hand",
        "C3": '=FRENI_CHECK(3,2,"it")',
        "D1": "FAIL",
    }
    why = 'BAND_RATIO: alpha (wrap angle): 250 is outside 0 < α ≤ 16π rad; did you mean "250°"?'
    assert failures(freni, book(cells), "--engine", engine) == [
        ("S", "B1", "Ratio", "error", f"#NUM!: {why}"),
        ("S", "B2", "Doubled", "error", f"#NUM! from S!B1: {why}"),
        ("S", "C3", "Hand", "failed", "NON VERIFICATO: 3 is above the limit of 2"),
    ]


@pytest.mark.parametrize(
    ("formula", "fails"),
    [
        ('="Stress: "&FRENI_CHECK(A1,10)', True),
        ('=LOWER(FRENI_CHECK(A1,10,"it"))&"!"', True),
        ('="Must not FAIL: "&FRENI_CHECK(A1,60)', False),
        ('="Failure load "&A1', False),
    ],
)
def test_a_verdict_within_other_words(freni, formula, fails):
    found = failures(freni, book({"A1": 50, "B1": formula}))
    assert [(f[3], "50 is above the limit of 10" in f[4]) for f in found] == [("failed", True)] * fails


def test_each_cell_of_an_array_has_its_own_reason(freni):
    found = failures(freni, book({"A1": 5, "A2": 7, "B1:B2": "=BAND_RATIO(A1:A2,1)"}))
    assert ["5 is outside" in found[0][-1], "7 is outside" in found[1][-1]] == [True, True]


def test_stale_values(freni):
    fresh = computed(book({"A1": 1000, "A2": "=HOIST_TORQUE(A1,2)"}))
    assert not failures(freni, edited(fresh, SHEET, b"</f><v>1000<", b"</f><v>1000.0000005<"))
    assert [f[3] for f in failures(freni, edited(fresh, SHEET, b"</f><v>1000<", b"</f><v>1000.000002<"))] == ["stale"]
    assert not failures(freni, book({"A1": "=1+1"}))


def test_what_depends_on_date_chance_or_version_is_not_stale(freni):
    cells = {
        "A1": "=RAND()",
        "A2": "=A1+1",
        "A3": "=SUM(A1:A2)*luck",
        "A4": '="v"&FRENI_VERSION()',
        "A5": "=NOW()",
        "B1": "=luck",
    }
    fresh = computed(book(cells, {"luck": "RAND()"}))
    assert not failures(freni, edited(fresh, SHEET, b"<v>v", b"<v>old"))


def test_other_commands_mention_failures_and_exit_0(freni):
    code, said = freni("recalc", saved("a.xlsx", book({"A1": "=FRENI_CHECK(3,2)", "A2": "=1/0"})))
    assert code == 0 and "1 error cell and 1 failed check" in said
    assert freni("check", "a.xlsx", "missing.xlsx")[0] == 2


def storing(cells, **stored):
    """A computed workbook in which these cells hold other values."""
    workbook = opened(computed(book(cells)))
    (sheet,) = workbook.sheets
    return workbook.storing({sheet: [stored.get(c.address.decode(), sheet.stored_in(c)) for c in sheet.cells]}).pack()


FORCES = {"A1": 1000000.1, "A2": -999999.9, "A3": -0.2, "A4": 0.5}


@pytest.mark.parametrize(
    "formula",
    [
        "SUM(A1:A3)",
        "MAX(SUM(A1:A3),0)",
        'SUMIF(A1:A3,"<>7")',
        "A1+A2+A3",
        "(A1*COS(A4)+A2*COS(A4)+A3*COS(A4))",
        "IF(A4>0,ABS(A1+A2+A3))",
        "SUMPRODUCT(A1:A3,{1;1;1})",
    ],
)
def test_rounding_is_judged_against_the_terms(freni, formula):
    cells = {
        **FORCES,
        "B1": f"={formula}",
        "B2": "=B1*1000",
        "B3": '=IF(B2>1E-7,"high","low")',
        "B4": "=(A1+A2+A3)/1E9",
    }
    assert not failures(freni, storing(cells, B1=3e-10, B2=3e-7, B3="high", B4=3e-19))
    assert [f[1] for f in failures(freni, storing(cells, B1=1e-5, B2=1e-2, B3="high"))] == ["B1", "B2", "B3"]
    assert [f[1] for f in failures(freni, storing(cells, B1=3e-10, B2=4e-7, B4=1e-12))] == ["B2", "B4"]


def test_a_change_too_small_to_see_is_stale_where_it_shows(freni):
    cells = {"A1": 1000000.0005, "B1": "=A1*1", "C1": "=B1-1000000"}
    assert [f[1] for f in failures(freni, storing(cells, B1=1e6, C1=0.0))] == ["C1"]


def test_stored_empty_text_can_be_stale(freni):
    assert [f[3] for f in failures(freni, storing({"A1": 9, "B1": '=IF(A1>5,"OVERLOAD","")'}, B1=""))] == ["stale"]


def test_line_ends_and_decimal_commas_are_not_stale(freni):
    content = storing({"A1": 1.5, "B1": '="a"&CHAR(10)&"b"', "B2": '=A1&" m"'}, B2="1,5 m")
    assert not failures(freni, edited(content, SHEET, b"a\nb", b"a\r\nb"))


@pytest.mark.parametrize(
    ("cells", "fails"),
    [
        ({"B1": "=FRENI_CHECK(A1:A2,10)"}, True),
        ({"B1:B1": "=FRENI_CHECK(HOIST_TORQUE(A1:A2,2),10)"}, True),
        ({"B1": '=IF(FRENI_CHECK(OFFSET(A1,0,0,2),10)="OK","fine","bad")'}, True),
        ({"B1": "=FRENI_CHECK(A1:A2,60)"}, False),
        ({"B1": '=SUMPRODUCT(--(FRENI_CHECK(A1:A2,10)="FAIL"))'}, False),
    ],
)
def test_a_failure_that_a_cell_has_no_room_for(freni, cells, fails):
    found = failures(freni, book({"A1": 5, "A2": 50, **cells}))
    assert [(f[1], f[3], "result 2 of 2" in f[4]) for f in found] == [("B1", "failed", True)] * fails


def test_recalc_counts_the_stored_values_that_it_changes(freni):
    content = storing({"A1": "=1+1", "A2": "=A1*2", "A3": "=7", "A4": "=8"}, A1=3.0, A2=6.0, A4=None)
    assert "2 stored values changed (first S!A1, from 3 to 2)" in freni("recalc", saved("a.xlsx", content))[1]
    assert "changed" not in freni("recalc", "a.xlsx")[1]


@pytest.mark.parametrize(
    "formula",
    ["MIN(A3*2,1E99)", "(A1-A2)*(A1-A2)", "SUMPRODUCT(A1-A2,A1-A2)", 'SUMIF(A1:A4,"<9")*2', "SUBTOTAL(2,A1:A4)"],
)
def test_large_numbers_nearby_excuse_no_real_change(freni, formula):
    cells = {"A1": 5000002, "A2": 5000000, "A3": 2, "A4": 1e15, "B1": f"={formula}"}
    assert not failures(freni, storing(cells, B1=4.0))
    assert [f[3] for f in failures(freni, storing(cells, B1=4.001))] == ["stale"]


@pytest.mark.parametrize(
    ("sides", "words"),
    [
        ("2370887.23245,1920000", "2.371×10⁶ is above the limit of 1.92×10⁶"),
        ("1.0000123456,1", "1.00001 is above the limit of 1"),
        ('"8 kN","7000 N"', "8 kN is above the limit of 7000 N"),
        ('A2,"0.3 kN·m"', "333.3 N·m is above the limit of 0.3 kN·m"),
        ("HOIST_TORQUE(1000,0.4),150", "200 N·m is above the limit of 150 N·m"),
        ('FRENI_SI(2,"kN"),5', "2000 N is above the limit of 5 N"),
        ('FRENI_TO(A1,"kN·m"),0.1', "0.3333 kN·m is above the limit of 0.1 kN·m"),
    ],
)
def test_a_failed_check_gives_sensible_digits_and_the_units_that_are_known(freni, sides, words):
    cells = {"A1": "=HOIST_TORQUE(1000,2/3)", "A2": "=A1", "B1": f"=FRENI_CHECK({sides})"}
    assert [found[4] for found in failures(freni, book(cells))] == [f"FAIL: {words}"]
