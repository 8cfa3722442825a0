"""Particular designs: bad ones that once passed, real ones that must pass, and published figures."""

import pytest

from tests.support.books import close
from tests.support.sheets import filled


@pytest.mark.parametrize(
    ("name", "changes", "cause"),
    [
        ("band_brake", {"lever_arm": 800, "tight_arm": 12, "width": 50, "thickness": 2}, "Band stress"),
        (
            "band_brake",
            {"sized_from": "Load", "load_speed": 0.1, "stop_time": 1, "holding_factor": 4},
            "Holding factor",
        ),
        ("band_brake", {"band_type": "Simple", "thickness": 40}, "too thick"),
        ("band_brake", {"wrap": 1500}, "Wrap angle"),
        ("band_brake", {"stress_limit": 5e7}, "Allowable band stress"),
        ("band_brake", {"tight_arm": 40}, "Self-locking"),
        ("band_brake", {"band_type": "Simple", "slack_arm": 2, "force_limit": 5}, "Travel of the lever"),
        ("shoe_brake", {"inertia": 20}, "Time to stop"),
        ("shoe_brake", {"driving_torque": 150}, "weaker than the torque that drives"),
        ("shoe_brake", {"duty": "Freewheel pressure at 60 HRC"}, "Duty: choose from the list"),
        ("drum_brake", {"braking_share": 36}, "Order of locking"),
        ("drum_brake", {"braking_share": 27}, "Order of locking"),
        ("drum_brake", {"hinge_distance": 300, "force_arm": 900}, "outside the drum"),
        ("drum_brake", {"radius": 400, "hinge_distance": 320, "force_arm": 620}, "does not fit inside the wheel"),
        ("drum_brake", {"axle": "Front", "braking_share": 130, "deceleration": 2}, "from 2 to 100 %"),
        ("disc_brake", {"bore": 300}, "pistons do not fit"),
        ("disc_brake", {"pistons": 1.5}, "whole number"),
        ("disc_brake", {"pad_angle": 350}, "Angle of a pad"),
        ("disc_brake", {"stop_time": 60, "period": 20, "speed": 20}, "Duty cycle"),
        ("disc_brake", {"cooling_area": 20}, "more than a part of this diameter"),
        ("ratchet", {"pin_radius": 0.5}, "Stress in the pin"),
        ("ratchet", {"face_angle": 85}, "from 1 to 30 °"),
        ("ratchet", {"teeth": 2, "module": 50}, "Number of teeth"),
        ("ratchet", {"module": 10}, "Bending stress"),
        ("freewheel", {"roller_length": 50}, "Torque capacity"),
        ("freewheel", {"rollers": 1, "roller_diameter": 75, "roller_length": 70}, "Number of rollers"),
        ("freewheel", {"roller_length": 400, "torque": 2000}, "does not bear evenly"),
        ("freewheel", {"wedge_angle": 0.5, "torque": 10}, "jamming"),
        ("freewheel", {"race_thickness": 6}, "Hoop stress"),
        ("cam_stop", {"cam_angle": 1.5, "torque": 5}, "jamming"),
        ("motor_brake", {"load_torque": 0, "holding_base": "The load's torque"}, "choose the motor's torque"),
        ("motor_brake", {"load_kind": "Resists", "inertia": 0.6, "load_torque": 180}, "cannot drive this load"),
        ("motor_brake", {"brake_source": "Bought", "rated_energy": 3000}, "is it in J"),
        ("backstop", {"rated_torque": 2500}, "is it in N·m"),
        ("cam_stop", {"cam_radius": 25, "width": 40, "pin_diameter": 20, "cam_angle": 6}, "Margin against slipping"),
        ("clutch", {"outer_radius": 900, "inner_radius": 600}, "Rubbing speed"),
        ("band_brake", {"sized_from": "Load", "force_limit": 4000}, "no hand or foot"),
        ("drum_brake", {"braking_share": 30, "deceleration": 2}, "Order of locking"),
        ("vehicle_brakes", {"rear_factor": 6, "rear_bore": 11}, "Order of locking"),
        ("vehicle_brakes", {"front_heated_mass": 40}, "more than a part of this diameter"),
        ("vehicle_brakes", {"parking_torque": 80000}, "far more than these brakes give"),
        ("hand_winch", {"barrel_width": 20}, "dead turns"),
        ("backstop", {"friction_force": 30}, "cannot run this belt"),
        ("hand_winch", {"layers": 1}, "Room for the rope"),
        ("vehicle_brakes", {"valve": "None"}, "Order of locking, empty"),
        ("clutch", {"clutch_type": "Cone", "inner_radius": 84, "cone_angle": 6}, "jamming"),
    ],
)
@pytest.mark.parametrize("edition", ["addin", "plain"])
def test_a_bad_design_fails_with_its_cause(name, changes, cause, edition):
    found = filled(name, changes, edition=edition)
    assert found["verdict"] == "FAIL"
    assert cause in found["governing_check"]


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("band_brake", {"sized_from": "Load"}),
        ("drum_brake", {"axle": "Front", "braking_share": 80, "brake_type": "Duplex", "radius": 130, "bore": 24}
         | {"hinge_distance": 104, "force_arm": 200, "width": 60, "heated_mass": 9, "cooling_area": 0.25}),
        ("motor_brake", {"brake_source": "Bought"}),
        ("clutch", {"clutch_type": "Cone", "inner_radius": 82, "heated_mass": 4}),
        ("backstop", {"machine": "Bucket elevator", "flow": 100, "speed": 1.5, "motor_power": 15, "rated_torque": 8}),
    ],
)  # fmt: skip
def test_a_well_made_design_passes(name, changes):
    found = filled(name, changes)
    assert found["verdict"] == "OK", found["governing_check"]


@pytest.mark.parametrize("edition", ["addin", "plain"])
def test_a_unit_of_the_wrong_kind_is_named(edition):
    for row, label in (("radius", "Wheel radius"), ("pin_force", "Force on the pin")):
        found = filled("cam_stop", units={row: "MPa"}, edition=edition)
        assert (found["verdict"], found["governing_check"]) == ("FAIL", f"{label}: choose a unit from the list")


def test_a_self_locked_lever_shows_no_ok():
    found = filled("band_brake", {"tight_arm": 40})
    assert found["lever_force"] < 0 and (found["check_lever_force"], found["utilisation_lever_force"]) == ("FAIL", "–")


def test_which_axle_locks_first_and_which_case_governs_are_said_in_words():
    assert [filled("vehicle_brakes", changes)["first_to_lock_empty"] for changes in ({}, {"rear_bore": 30})] == [
        "Front",
        "Rear",
    ]
    assert [filled("backstop", {"service_factor": k})["governed_by"] for k in (1.5, 5)] == ["The stall", "The load"]


@pytest.mark.parametrize(
    ("name", "changes", "expected"),
    [
        # The chapter's exercise 3, with the load's inertia.
        (
            "band_brake",
            {"sized_from": "Load", "load": 8, "load_speed": 1.2, "rope_drum": 600, "inertia": 3.2, "stop_time": 0.4},
            {"braking_torque": 3165.94},
        ),
        (
            "band_brake",
            {"torque": 2432, "friction": 0.2, "wrap": 250, "radius": 500, "slack_arm": 90, "tight_arm": 30},
            {"lever_force": 105.904, "lever_force_reversed": 1078.70},
        ),
        # Bhandari 12.4.
        (
            "shoe_brake",
            {"shoes": "One shoe", "torque": 250, "diameter": 400, "lever_arm": 500, "friction_arm": 50},
            {"lever_force": 1553.571, "normal_force": 3571.429},
        ),
        ("drum_brake", {"braking_share": 27}, {"front_share": 68.2324, "torque": 249.48, "lock_torque": 383.941}),
        ("disc_brake", {"pad_angle": 60}, {"clamp_force": 8101.85, "energy": 109.956, "pressure": 1.40667}),
        ("ratchet", {"module": 10}, {"tooth_force": 5000, "stress": 83.3333, "edge_load": 312.5}),
        ("cam_stop", {}, {"normal_force": 21431.3, "shear_stress": 53.4989}),
        ("freewheel", {}, {"roller_force": 22225.6, "lock_ratio": 1.63499}),
    ],
)
def test_results_against_hand_calculations(name, changes, expected):
    found = filled(name, changes)
    assert {key: found[key] for key in expected} == {key: close(value, 1e-5) for key, value in expected.items()}
