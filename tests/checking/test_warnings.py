"""Each warning with the formula that it offers, and the near misses that must get none."""

# ruff: noqa: E501
import math
import random
from pathlib import Path

import pytest

from freni_udf.checking.warnings import MOST_CELLS_NAMED, suspicions
from freni_udf.checking.warnings.origins import Tracer
from freni_udf.engine.builtin import recalculation
from freni_udf.engine.libreoffice import engine as calc
from freni_udf.formulas import CATALOG
from tests.support.books import as_bytes, book, close, computed, load, opened, values

RPM = math.tau / 60
TORQUE = '=SHAFT_TORQUE("30 kW",B2)'
AT_150_RPM, AT_1450_RPM = 30e3 / (150 * RPM), 30e3 / (1450 * RPM)
HOIST = "=HOIST_TORQUE(B2,0.4)"
WEIGHT_TORQUE = 1000 * 9.80665 * 0.2
TENSION = 600 / 0.25 / (1 - math.exp(-0.38 * 1.5 * math.pi))
LOCKED = 'BAND_DIFF_LEVER_FORCE(600,0.38,"270°",0.25,0.6,0.09,0.04)'
FREE = 'BAND_DIFF_LEVER_FORCE(600,0.38,"270°",0.25,0.6,0.09,0.004)'


def warned(content, office=None):
    workbook = opened(content)
    return suspicions(workbook, calc.calculate(office, workbook) if office else recalculation.calculate(workbook))


def offered(warning):
    return "=" + warning.reason.partition("rite =")[2]


# The cells, with the call in H9; words of the warning; and what the offered formula gives.
SUSPECT = [
    ({"B2": 150, "C2": "rpm", "H9": TORQUE}, '"rpm" beside it in C2', AT_150_RPM),
    ({"B2": 150, "C2": "[giri/min]", "H9": TORQUE}, "beside it", AT_150_RPM),
    ({"B2": 150, "C2": "1/min", "D2": 7, "H9": TORQUE}, "beside it", AT_150_RPM),
    ({"B2": 150, "D2": "rpm", "H9": TORQUE}, "beside it in D2", AT_150_RPM),
    ({"B2": "150", "C2": "rpm (rated)", "H9": TORQUE}, "beside it", AT_150_RPM),
    *[
        ({at: label, "B2": 150, "H9": TORQUE}, f"{place} in {at}", AT_150_RPM)
        for at, place in (("A2", "label"), ("B1", "heading"))
        for label in (
            "n [rpm]", "Speed (rpm):", "Speed in rpm", "Velocità, giri/min", "n_rpm", "rpm", "n / rpm", "n [min⁻¹] =",
            "Speed (motor) [1/min]", "n (1/min)", "Motor 2 speed, rpm",
        )
    ],
    ({"A2": "Speed [rpm]", "B2": "n", "C2": 150, "H9": '=SHAFT_TORQUE("30 kW",C2)'}, "label in A2", AT_150_RPM),
    ({"A2": "n [rpm]", "B2": 90, "C2": 150, "H9": '=SHAFT_TORQUE("30 kW",C2)'}, "label in A2", AT_150_RPM),
    ({"A1": "case", "B1": "n [rpm]", "A2": "a", "A3": "b", "B3": 150, "H9": TORQUE.replace("B2", "B3")}, "B1", AT_150_RPM),
    ({"A5": 150, "B5": "rpm", "B3": "=A5", "B2": "=+(B3)", "H9": TORQUE}, 'A5 has "rpm"', AT_150_RPM),
    ({"A5": 3000, "B2": "=A5/20", "C2": "rpm", "H9": TORQUE}, 'B2 has "rpm"', AT_150_RPM),
    ({"B2": 150, "C2": "rpm", "H9": '=SHAFT_TORQUE("30 kW",MAX(B2,1))'}, "rpm", AT_150_RPM),
    ({"B2": 150, "C2": "rpm", "H9": '=SHAFT_TORQUE("30 kW",FRENI_SI(B2))'}, "rpm", AT_150_RPM),
    ({"B1": "n [rpm]", "A2": "M1", "B2": 150, "H9": '=SHAFT_TORQUE(3E4,VLOOKUP("M1",A1:B5,2,FALSE))'}, "B1", AT_150_RPM),
    ({"B2": '=FRENI_TO("150 rpm","rpm")', "H9": TORQUE}, "FRENI_TO gives it in rpm", AT_150_RPM),
    ({"B2": 150, "C2": "rpm", "H9": '=FRENI_SOLVE("SHAFT_TORQUE",100,"?",B2)'}, "rpm", 100 * 150 * RPM),
    ({"A2": "Q", "B2": 1, "C2": "t", "H9": HOIST}, '"t" beside it', WEIGHT_TORQUE),
    ({"A2": "Load in t", "B2": 1, "H9": HOIST}, '"t" in its label', WEIGHT_TORQUE),
    ({"B2": 1, "C2": "tons", "H9": HOIST}, '"short ton"', WEIGHT_TORQUE),
    ({"B2": -1, "C2": "kN", "H9": "=HOIST_TORQUE(-B2,0.4)"}, '"kN" beside it', 200),
    ({"A2": "Portata (kg)", "B2": 1000, "H9": HOIST}, '"kg" in its label', WEIGHT_TORQUE),
    ({"A2": "b (mm)", "B2": 2, "H9": "=BAND_PRESSURE(100,B2,0.5)"}, '"mm" in its label', 1e5),
    ({"A2": "Ambient [K]", "B2": 293.15, "H9": "=HEAT_PEAK(500,1,500,50,1,1E5,B2)"}, '"K"', 21),
    ({"B2": 1000, "C2": "rpm", "H9": HOIST}, "must be a force", None),
    *[({"A2": label, "B2": 1, "H9": HOIST}, '"kN" in its label', 200) for label in ("Q/kN", "F/kN", "Load/kN")],
    ({"A2": "Load", "B2": 1, "C2": 2, "D2": "kN", "H9": HOIST}, "after its row in D2", 200),
    ({"H9": '=HOIST_TORQUE(CONVERT(1000,"N","kN"),0.4)'}, "CONVERT gives it in kN", 200),
    ({"B2": 1, "C2": "kN", "B3": 500, "C3": "daN", "H9": "=HOIST_TORQUE(B2+B3,0.4)"}, '"kN" beside it', 1200),
    ({"B1": "Q [kN]", "B2": 1, "B3": 2, "H9": "=HOIST_TORQUE(SUM(B2:B4),0.4)"}, "heading", 600),
    ({"B2": 1, "C2": "kN", "B3": 500, "C3": "N", "B5": "=B2+B3", "H9": "=HOIST_TORQUE(B5,0.4)"}, '"kN" beside it', None),
    ({"B2": 1, "C2": "kN", "B3": 2, "C3": "kN", "H9": "=HOIST_TORQUE(MAX(B2,B3),0.4)"}, '"kN" beside it', 400),
    # A label that contradicts the formula
    ({"B2": 1, "C2": "kN", "H9": '=HOIST_TORQUE(FRENI_SI(B2,"N"),0.4)'}, 'is told "N", but B2 has "kN"', 200),
    ({"H9": "=HOIST_TORQUE(5000,0.4)", "I9": "kN·m"}, 'gives its result in N·m, but the cell has "kN·m"', 1),
    ({"G9": "n [rpm]", "H9": "=HOIST_OMEGA(1,0.4)"}, "in its label in G9", 5 / RPM),
    ({"A2": "Diameter", "B2": 0.5, "C2": "m", "H9": '=BAND_TENSION_T(600,0.38,"270°",B2)'}, "must be a radius", TENSION),
    ({"A2": "Ø tamburo", "B2": 500, "H9": '=BAND_TENSION_T(600,0.38,"270°",FRENI_SI(B2,"mm"))'}, "B2, by its label,", TENSION),
    ({"A2": "Drum radius", "B2": "r", "C2": 0.2, "H9": "=HOIST_TORQUE(1000,C2)"}, "gives a radius", 200),
    # The result of another function
    ({"H9": '=HOIST_TORQUE(FRENI_SI(1000,"kg"),0.4)'}, "must be a force, but FRENI_SI gives a mass", WEIGHT_TORQUE),
    ({"B2": '=FRENI_SI("1 t")', "H9": HOIST}, "gives a mass", WEIGHT_TORQUE),
    ({"B2": "=HOIST_OMEGA(1,0.4)", "H9": "=BRAKE_FORCE(B2,1)"}, "must be a torque, but HOIST_OMEGA gives a shaft", None),
    ({"H9": '=BAND_TENSION_T(600,0.38,"270°",FRENI_SI("Ø500 mm"))'}, "must be a radius", TENSION),
    ({"H9": "=HOIST_TORQUE(100,DISC_RADIUS_MEAN(0.3,0.1))"}, "gives a radius", 20),
    ({"H9": '=BAND_RATIO(LINING("Woven cotton","f"),LINING("Woven cotton","f"))'}, "must be an angle", None),
    # Blanks and TRUE
    ({"H9": "=HOIST_DROP(150,75,0.3,120,B2,0.2)"}, "B2, which is blank", "#N/A"),
    ({"B2": "=D7", "H9": "=HOIST_DROP(150,75,0.3,120,B2,0.2)"}, "D7, which is blank", None),
    ({"H9": "=FRENI_CHECK(B2,200)"}, "blank", "#N/A"),
    ({"H9": '=FRENI_SI(B2,"kN")'}, "blank", "#N/A"),
    ({"A1": 1, "H9": '=IF(A1>0,FRENI_CHECK(B2,200),"")'}, "blank", "#N/A"),
    ({"H9": "=DISC_MFR(4000,0.4,0.15,0.1,TRUE)"}, "is_new", 2 * 1600 * 2 / 3 * (0.15**3 - 0.1**3) / (0.15**2 - 0.1**2)),
    ({"B2": True, "H9": HOIST}, "TRUE or FALSE", 0.2),
    ({"B2": "=1<2", "H9": HOIST}, "TRUE or FALSE", 0.2),
    # Bare speeds, and text with two readings
    ({"H9": '=SHAFT_TORQUE("30 kW",1450)'}, '"1450 rpm"', AT_1450_RPM),
    ({"A2": "Speed", "B2": 1450, "H9": TORQUE}, "a bare 1450 in B2", AT_1450_RPM),
    ({"H9": '=SHAFT_TORQUE("1,100 HP",100)'}, 'an Italian means "1.1 HP"', 11 * 550 * 0.3048 * 0.45359237 * 9.80665),
    ({"B2": "1,125 in", "H9": "=BAND_PRESSURE(100,0.1,B2)"}, '"1.1250 in". Type one of those in B2', None),
    ({"H9": '=FRENI_SI("1.100","hp")'}, 'an Italian means "1100"', 1.1 * 550 * 0.3048 * 0.45359237 * 9.80665),
    # Checks
    ({"H9": '=FRENI_CHECK("5 t",10000)'}, "is a mass", "FAIL"),
    ({"B2": '=FRENI_SI(5,"t")', "H9": '=FRENI_CHECK(B2,"10 kN")'}, "with a force", "FAIL"),
    ({"B2": 5, "C2": "kN", "H9": "=FRENI_CHECK(B2,BRAKE_FORCE(100,1))"}, '"kN" beside it', "FAIL"),
    ({"B2": 5, "C2": "kN", "B3": 900, "C3": "N", "H9": "=FRENI_CHECK(B2,B3)"}, '"kN" beside it', "FAIL"),
    ({"B1": "F [kN]", "B2": 0.15, "B3": 0.15, "H9": "=FRENI_CHECK(B2+B3,BRAKE_FORCE(100,1))"}, "heading", "FAIL"),
    ({"H9": "=FRENI_CHECK(HOIST_TORQUE(1,1),BRAKE_FORCE(100,1))"}, "must be a torque", None),
    ({"H9": f"=FRENI_CHECK({LOCKED},200)"}, "locks itself", "#N/A"),
    ({"B2": f"={LOCKED}", "H9": '=FRENI_CHECK(FRENI_TO(B2,"N"),200,"it")'}, "locks itself", "#N/A"),
    ({"B2": f"={LOCKED}", "H9": "=FRENI_CHECK(ABS(B2),900)"}, "locks itself", "#N/A"),
    ({"H9": f"=FRENI_CHECK({LOCKED.replace('600', 'SUM(500,100)')},200)"}, "locks itself", "#N/A"),
    ({"B2": f"={LOCKED}/1000", "H9": "=FRENI_CHECK(1.2*B2,0.2)"}, "locks itself", "#N/A"),
    ({"B2": -54, "C2": "N", "H9": "=FRENI_CHECK(B2,200)"}, "locks itself", "#N/A"),
    ({"B2": 10000, "C2": "N", "H9": '=FRENI_CHECK("5 t",B2)'}, "with a force", "FAIL"),
    ({"H9": '=FRENI_CHECK("5 t",2*5000)'}, "with a bare number", "FAIL"),
    ({"H9": '=BAND_PRESSURE(1,"1,125 in",1)'}, "the second", 1 / (1.125 * 0.0254)),
    ({"H9": '=FRENI_CHECK("-54 N",200)'}, "locks itself", None),
    ({"B2": 50, "H9": '=IF(FRENI_CHECK(B2,10)="OK","Verified","NOT VERIFIED")'}, "gives FAIL, but", None),
    ({"B2": 50, "H9": '=AND(FRENI_CHECK(B2,60)="OK",FRENI_CHECK(SUM(B2,1),10)="OK")'}, "gives FAIL, but", None),
    # A range in an ordinary cell
    ({"D8": 0.1, "D9": 0.2, "H9": "=BAND_RATIO($D$8:$D$9,1)"}, "Ctrl+Shift+Enter", math.exp(0.2)),
    ({"H9": "=ROUND(BAND_RATIO({0.1;0.2},1),2)"}, "Ctrl+Shift+Enter", None),
]  # fmt: skip

SOUND = [
    {"B2": 150, "H9": TORQUE},
    {"B2": 1450, "C2": "rad/s", "H9": TORQUE},
    {"B2": 628, "H9": TORQUE},
    {"B2": 1047.2, "H9": TORQUE},
    {"B2": "1450 rpm", "C2": "rpm", "H9": TORQUE},
    {"B2": 1450, "C2": "rpm", "H9": '=SHAFT_TORQUE("30 kW",B2*PI()/30)'},
    {"B2": 1450, "C2": "rpm", "H9": '=SHAFT_TORQUE("30 kW",FRENI_SI(B2,C2))'},
    {"B2": 1450, "C2": "rpm", "H9": '=SHAFT_TORQUE("30 kW",IF(C2="rpm",B2*PI()/30,B2))'},
    {"A2": "n [rpm]", "B2": 1450, "C2": "=B2*PI()/30", "H9": '=SHAFT_TORQUE("30 kW",C2)'},
    {"A2": "n", "B2": 1450, "C2": "rpm", "D2": "=B2*F1", "F1": 0.1, "H9": '=SHAFT_TORQUE("30 kW",D2)'},
    {"B1": "n [rpm]", "B2": 1450, "B3": "=B2/9.55", "H9": '=SHAFT_TORQUE("30 kW",B3)'},
    {"B1": "n [rpm]", "B2": 1450, "A5": "ω", "B5": 150, "H9": '=SHAFT_TORQUE("30 kW",B5)'},
    {"A1": "n [rpm]", "B1": 1450, "A2": 150, "H9": '=SHAFT_TORQUE("30 kW",A2)'},
    {"B2": "=1450*PI()/30", "C2": "rpm", "H9": TORQUE},
    {"B2": 0, "C2": "rpm", "H9": "=BRAKE_ENERGY(1,10,B2)"},
    {"B2": 8, "C2": "kN", "H9": "=HOIST_TORQUE(B2*1000,0.4)"},
    {"A2": "Load (kN)", "B2": '=FRENI_SI(8,"kN")', "H9": HOIST},
    {"B2": 1000, "C2": "N", "H9": HOIST},
    {"A2": "Pull for a 5 t load", "B2": 1000, "H9": HOIST},
    {"A2": "Load, at most 20 kN", "B2": 1000, "H9": HOIST},
    {"A2": "Slack tension (t)", "B2": 1000, "H9": HOIST},
    {"A2": "T", "B2": 1000, "C2": "t", "D2": "=B2/2", "H9": HOIST},
    {"A2": "Inner foot", "B2": 0.4, "H9": "=HOIST_TORQUE(9,B2)"},
    {"A2": "Force (F)", "B2": 1000, "H9": HOIST},
    {"A2": "F", "B2": 1000, "C2": "t", "D2": 12, "H9": HOIST},
    {"A2": "F", "B2": 1000, "C2": "b (mm)", "D2": 12, "H9": HOIST},
    *[{at: symbol, "B2": 1000, "H9": HOIST} for symbol in ("t", "m", "g", "Ft", "tf", "slack t") for at in ("A2", "B1")],
    {"A2": "Ft", "B2": 0.4, "C2": "Mm", "D2": 9, "H9": "=HOIST_TORQUE(9,B2)"},
    {"A2": "η [%]", "B2": 0.9, "H9": "=NEGATIVE_SHOE_FORCE(100,8,B2)"},
    {"A2": "Mass [kg]", "B2": 1000, "H9": "=WHEEL_LOAD(B2,0.5)"},
    {"H9": '=HOIST_TORQUE(FRENI_SI(1000,"kg","force"),FRENI_SI("Ø400 mm"))'},
    {"H9": '=BAND_TENSION_T(600,0.38,"270°",FRENI_SI("Ø500 mm")/2)'},
    {"H9": '=BAND_PRESSURE(100,"3.875 in",FRENI_SI("2.125 in"))'},
    {"H9": '=HOIST_TORQUE("1,250.5 lbf","0,125 in")'},
    {"H9": "=DISC_MFR(4000,0.4,0.15,0.1,,TRUE)"},
    {"H9": "=BRAKE_ENERGY(1,10,B2)"},
    {"H9": '=IF(B2="",0,HOIST_DROP(150,75,0.3,120,B2,0.2))'},
    {"H9": '=IF(A2="","",HOIST_TORQUE(A2,B2))'},
    {"H9": '=HOIST_DROP(150,75,0.3,120,IF(B2="",0.2,B2),0.2)'},
    {"B2": 1450, "H9": '=FRENI_WHY("SHAFT_TORQUE",C2,B2)'},
    {"H9": '=FRENI_CHECK("5 t","6000 kg")'},
    {"B2": 6000, "C2": "kg", "H9": '=FRENI_CHECK("5 t",B2)'},
    {"B2": 5, "C2": "kN", "B3": 9, "C3": "kN", "H9": "=FRENI_CHECK(B2,B3)"},
    {"B2": 5, "C2": "kN", "H9": '=FRENI_CHECK(FRENI_TO(BRAKE_FORCE(100,1),"kN"),B2)'},
    {"H9": f"=FRENI_CHECK({FREE},2000)"},
    {"B2": f"=IF(1>2,{LOCKED},{FREE})", "H9": "=FRENI_CHECK(B2,2000)"},
    {"H9": "=FRENI_CHECK(-20,200)"},
    {"B2": 20, "C2": "°C", "B3": 15, "C3": "[K]", "B4": 90, "C4": "°C", "H9": "=FRENI_CHECK(B2+B3,B4)"},
    {"B1": "F [N]", "B2": 90, "B3": -20, "H9": "=FRENI_CHECK(B2+B3,200)"},
    {"B2": 20, "C2": "°C", "B3": 15, "C3": "K", "H9": "=HEAT_PEAK(500,1,500,50,1,1E5,B2+B3)"},
    {"B2": 293.15, "C2": "K", "H9": "=HEAT_PEAK(500,1,500,50,1,1E5,B2-273.15)"},
    {"B2": 1, "C2": "kN", "B3": 2, "C3": "kN", "H9": "=HOIST_TORQUE((B2+B3)*1000,0.4)"},
    {"B2": 1, "C2": "kN", "B3": 2, "C3": "kN", "H9": '=HOIST_TORQUE(FRENI_SI(B2+B3,"kN"),0.4)'},
    {"A2": "Load", "B2": 1000, "C2": "=B2/1000", "D2": "kN", "H9": HOIST},
    {"B1": "Q [N]", "B2": 1000, "C2": 7, "D2": "kN", "H9": HOIST},
    {"H9": '=HOIST_TORQUE(CONVERT(1000,"lbf","N"),0.4)', "I9": "Nm"},
    {"H9": "=HOIST_TORQUE(5000,0.4)", "I9": "=H9/1000", "J9": "kN·m"},
    {"A2": "Half the diameter", "B2": 0.25, "H9": '=BAND_TENSION_T(600,0.38,"270°",B2)'},
    {"A2": "Arm, Ø500 drum", "B2": 0.25, "H9": '=BAND_TENSION_T(600,0.38,"270°",B2)'},
    {"A2": "Diameter", "B2": 0.5, "H9": '=BAND_TENSION_T(600,0.38,"270°",B2/2)'},
    {"B2": 5, "H9": '=IF(FRENI_CHECK(B2,10)="OK","Verified","NOT VERIFIED")'},
    {"B2": 50, "H9": '=IF(B2>20,"not needed",IF(FRENI_CHECK(B2,10)="OK","Verified","NOT VERIFIED"))'},
    {"A2": "No", "B2": 50, "H9": '=IF(A2<>"no",FRENI_CHECK(B2,10)="OK",TRUE)'},
    {"B2": 50, "H9": '="Stress: "&FRENI_CHECK(B2,10)'},
    {"D8": 0.1, "D9": 0.2, "H8:H9": "=BAND_RATIO(D8:D9,1)"},
    {"D8": 0.1, "D9": 0.2, "H9": "=SUMPRODUCT(BAND_RATIO(D8:D9,1))+BAND_RATIO(MAX(D8:D9),1)"},
]  # fmt: skip


@pytest.mark.parametrize(("cells", "words", "meant"), SUSPECT)
def test_a_suspect_argument_is_named_and_the_offered_formula_gives_what_was_meant(cells, words, meant):
    (warning,) = warned(book(cells))
    assert (warning.cell, warning.kind) == ("H9", "suspect") and words in warning.reason
    if meant is None:
        assert offered(warning) == "="
    else:
        mended = book({**cells, "H9": offered(warning)})
        assert values(computed(mended))["H9"] == close(meant) and not warned(mended)


@pytest.mark.parametrize("cells", SOUND)
def test_a_sound_argument_gets_no_warning(cells):
    assert warned(book(cells)) == []


def test_libreoffice_gives_the_same_warnings(office):
    cases = {f"case{number}": cells for number, cells in enumerate([case[0] for case in SUSPECT] + SOUND)}
    content = book({}, **cases)
    assert warned(content, office) == warned(content) and len(warned(content)) == len(SUSPECT)


@pytest.mark.parametrize(
    ("code", "is_suspect"),
    [('0" rpm"', True), (r"#,##0.0\ \r\p\m;-0", True), ("0 [$rpm-410]", True), ('"n = "General" rpm"', True),
     ('0" rad/s"', False), ('0.0," rpm"', False), ("[Red]0.00E+00", False), ("h:mm", False)],
)  # fmt: skip
def test_a_unit_in_the_number_format(code, is_suspect):
    workbook = load(book({"B2": 150, "H9": TORQUE}), data_only=False)
    workbook.active["B2"].number_format = code
    assert ["in its number format" in found.reason for found in warned(as_bytes(workbook))] == [True] * is_suspect


def test_the_offered_formula_keeps_names_and_mends_every_argument():
    cells = {"A1": "=SHAFT_TORQUE(power,Data!B2)*gear"}
    names = {"power": "Data!$B$1", "gear": "2"}
    found = warned(book(cells, names, Data={"B1": 30, "C1": "kW", "B2": 150, "C2": "rpm"}))
    assert [offered(w) for w in found] == ['=SHAFT_TORQUE(FRENI_SI(power,"kW"),FRENI_SI(Data!B2,"rpm"))*gear'] * 2
    assert 'Data!B1 has "kW"' in found[0].reason


def test_a_named_column_filled_down_is_offered_each_rows_own_cell():
    cells = {f"{column}{row}": what for row in (1, 2, 3) for column, what in (("D", 0.2), ("E", "=BAND_RATIO(mu,1)"))}
    found = warned(book(cells, {"mu": "S!$D$1:$D$3"}))
    assert [offered(warning) for warning in found] == [f"=BAND_RATIO('S'!D{row},1)" for row in (1, 2, 3)]


def test_a_long_table_is_counted_and_its_one_blank_is_found():
    cells = {"B1": "n [rpm]", **{f"B{row}": 100 + row for row in range(2, 402) if row != 333}}
    found = warned(book({**cells, **{f"C{row}": f"=SHAFT_TORQUE(1000,B{row})" for row in range(2, 402)}}))
    assert len(found) == MOST_CELLS_NAMED + 1 and f"{399 - MOST_CELLS_NAMED} more cells" in found[-2].reason
    assert found[-1].cell == "C333" and offered(found[1]) == '=SHAFT_TORQUE(1000,FRENI_SI(B3,"rpm"))'


def test_skipping_rows_that_are_alike_misses_nothing(monkeypatch):
    rng, cells = random.Random(4), {}
    for row in range(2, 300):
        odd = rng.choice((None, True, 1450.0, "1,500 lbf", "9 rpm", "n [rpm]", f'=FRENI_SI(A{row},"kg")', -5.0))
        cells[f"A{row}"] = 1.0
        cells[f"B{row}"] = odd if rng.random() < 0.1 else 100.0
        cells[f"C{row}"] = rng.choice(("rpm", "kN", "t")) if rng.random() < 0.05 else None
        cells[f"F{row}"] = f"=SHAFT_TORQUE(1000,B{row})+HOIST_TORQUE(B{row},1)"
        cells[f"G{row}"] = "=" + FREE.replace("0.004", "0.04" if row % 50 == 0 else "0.004").replace("600", f"A{row}")
        cells[f"H{row}"] = f"=FRENI_CHECK(G{row},B{row})"
    monkeypatch.setattr("freni_udf.checking.warnings.MOST_CELLS_NAMED", 1000)
    skipping = warned(book(cells))
    monkeypatch.setattr(Tracer, "rows_alike", lambda self, most: 1)
    assert skipping == warned(book(cells)) and len(skipping) > 50


@pytest.mark.slow
def test_no_design_sheet_or_textbook_gets_a_warning(workbooks):
    """Today's, and those of the first release. The self-test reads a blank cell on purpose."""
    paths = [*(workbooks / "addin/en").iterdir(), *(workbooks / "addin/it").iterdir()]
    paths += [*Path(__file__).parent.parent.glob("format_1/addin/*/*.xlsx")]
    assert len(paths) >= 40
    for path in paths:
        assert len(warned(path.read_bytes())) <= (path.stem == "self_test"), path


def test_circles_and_very_long_formulas_end():
    cells = {"A1": "=A2", "A2": "=A1*1", "A3": "=A3", "B1": "=FRENI_CHECK(A1,A3)", "B2": "=HOIST_TORQUE(A1,A3)"}
    workbook = opened(book({**cells, "B3": f"=FRENI_CHECK({'*'.join(['A1'] * 900)},C3)"}))
    found = suspicions(workbook, {sheet: [1.0] * len(sheet.cells) for sheet in workbook.sheets})
    assert [warning.cell for warning in found] == ["B3"]


def test_a_warning_fails_the_check_only_if_it_is_strict(freni):
    Path("a.xlsx").write_bytes(book({"A2": "n", "B2": 150, "C2": "rpm", "A3": "Torque", "B3": TORQUE}))
    code, said = freni("check", "a.xlsx")
    assert code == 0 and "S!B3 (Torque): warning: omega (shaft speed) of SHAFT_TORQUE is read in rad/s" in said
    assert freni("check", "a.xlsx", "--strict")[0] == 1


def test_fuzzed_sheets_give_warnings_whose_formulas_can_be_read():
    rng = random.Random(9)
    pieces = [
        *"[]()-,:%°\"' /",
        "rpm",
        "t",
        "in ",
        "mm",
        "tons",
        "1,100",
        " HP",
        "Ø5",
        "kg",
        "N",
        "1/s",
        "K",
        "SI",
        "?",
    ]
    functions = [*rng.sample(sorted(CATALOG), 12), *["FRENI_CHECK", "FRENI_SI", "FRENI_TO", "FRENI_SOLVE"] * 3]
    functions += [
        "IF",
        "MAX",
        "INDEX",
        "VLOOKUP",
        "HLOOKUP",
        "CONVERT",
        "_xlfn.LET",
        "SHAFT_TORQUE",
        "SHOE_LEVER_FORCE",
    ]

    def text():
        return "".join(rng.choices(pieces, k=rng.randint(0, 3)))

    def term(depth):
        address = f"{rng.choice('ABCD')}{rng.randint(1, 4)}"
        if depth and rng.random() < 0.6:
            return f"{rng.choice(functions)}({','.join(term(depth - 1) for _ in range(rng.randint(0, 4)))})"
        quoted = '"' + text().replace('"', '""') + '"'
        others = ("0", "1450", "1E300", "TRUE", "A1:B3", "C:C", "2:2", "Gone!A1", "nothing", "#N/A", "{1;2}", "1/0")
        return rng.choice((address, address, f"-{address}", f"{address}*2", quoted, rng.choice(others)))

    total = 0
    for _ in range(15):
        sheets = {
            f"s{number}": {
                f"{column}{row}": rng.choice((None, 1450, -2.5, True, text(), text(), "=" + term(2), "=" + term(2)))
                for column in "ABCD"
                for row in range(1, 5)
            }
            for number in range(10)
        }
        workbook = opened(book({}, **sheets))
        results = {sheet: rng.choices((1450.0, -1.0, "OK", "", True), k=len(sheet.cells)) for sheet in workbook.sheets}
        for warning in suspicions(workbook, results):
            total += 1
            if offered(warning) != "=":
                workbook.parse(offered(warning))
    assert total > 30


def test_a_workbook_that_calc_has_saved_gets_the_same_warnings(freni, office):
    workbook = load(book({"B2": 150, "B3": True, "H9": TORQUE, "H10": "=HOIST_TORQUE(B3,1)"}), data_only=False)
    workbook.active["B2"].number_format = '0" giri/min"'
    for suffix, engine in (("xlsx", "builtin"), ("ods", "libreoffice")):
        Path(f"a.{suffix}").write_bytes(office.convert(as_bytes(workbook), ".xlsx", suffix))
        said = freni("check", f"a.{suffix}", "--engine", engine)[1]
        assert 'write =SHAFT_TORQUE("30 kW",FRENI_SI(B2,"giri/min"))' in said.replace("Write", "write")
        assert "B3 is TRUE or FALSE" in said
