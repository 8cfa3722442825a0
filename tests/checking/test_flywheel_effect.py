"""GD² is weight times diameter squared, so a rotor with GD² = 0.16 kg·m² has J = 0.04 kg·m²."""

import pytest

import freni_udf
from tests.checking.test_warnings import offered, warned
from tests.support.books import book, close, computed, values

ENERGY, RIGHT = "=BRAKE_ENERGY(B2,100)", 0.04 * 100**2 / 2


@pytest.mark.parametrize(
    "cells",
    [
        *[
            {"A2": label}
            for label in ("GD2", "PD² [kgm²]", "gd^2", "Motor GD²:", "PD2 motore", "Momento dinamico P·D²")
        ],
        {"B1": "PD² [kgm²]"},
        {"C2": "kgf·m²"},
        {"A2": "Motor [kgfm2]"},
        {"C2": "kgm² (GD²)"},
        {"A2": "GD²", "H9": '=BRAKE_ENERGY(FRENI_SI(B2,"kg·m²"),100)'},
        {"A2": "GD²", "A5": "J", "B5": "=B2", "H9": "=BRAKE_ENERGY(B5,100)"},
        {"A2": "GD²", "B2": "0.16 kg·m²"},
        {"A2": "GD²", "B2": 0.08, "A3": "J", "B3": 0.02, "H9": "=BRAKE_ENERGY(B2+B3,100)"},
    ],
    ids=str,
)
def test_it_is_warned_of_and_the_formula_offered_is_right(cells):
    cells = {"B2": 0.16, "H9": ENERGY} | cells
    (warning,) = warned(book(cells))
    assert "B2" in warning.reason and "divide it by 4" in warning.reason
    assert values(computed(book(cells | {"H9": offered(warning)})))["H9"] == close(RIGHT)


@pytest.mark.parametrize(
    "cells",
    [
        *[{"A2": label} for label in ("J = GD²/4", "Inertia (not GD²)", "Jm, un quarto del PD²", "UPD2", "GD25")],
        {"A2": "Inertia", "C2": "kg·m²", "D2": "the catalogue gives GD²"},
        {"A2": "GD²", "H9": "=BRAKE_ENERGY(B2/4,100)"},
        {"A1": "GD²", "B1": 0.64, "A2": "Inertia from GD²", "B2": "=B1/4"},
        {"A2": "GD²", "B2": 0.64, "C2": "Inertia", "D2": 0.16, "H9": "=BRAKE_ENERGY(D2,100)"},
        {"A2": "GD²", "H9": "=HOIST_TORQUE(1000,B2)"},
    ],
    ids=str,
)
def test_a_mere_mention_is_no_cause(cells):
    assert not warned(book({"B2": 0.16, "H9": ENERGY} | cells))


def test_the_templates_own_remark_is_no_cause(workbooks):
    assert not warned((workbooks / "addin/it/disc_brake.xlsx").read_bytes())


@pytest.mark.parametrize("text", ["0.16 kgf·m²", "0,16 kp m2", "GD2 0.16", "PD² = 0,16 kgm²", "0.16 kgm² (GD²)"])
def test_typed_text_is_refused_with_the_hint(text):
    with pytest.raises(ValueError, match="divide it by 4"):
        freni_udf.brake_energy(text, 100)


def test_a_weight_times_a_radius_squared_gets_no_such_hint():
    with pytest.raises(ValueError, match="not a unit of inertia"):
        freni_udf.brake_energy("4 lbf·ft²", 100)
