"""Worked examples from other books, in their own units. The tests run them, and docs/validation.md lists them.

Each figure is what was published, as printed, and the freni calls that reach it.
"""

from typing import NamedTuple

import freni_udf as f
from freni_udf import freni_si as si

COMPANION = "FOSSEE's Textbook Companion"
NOTES = "test notes in acmeanvil/Cruncha"
BHANDARI = "Bhandari, Design of Machine Elements"
WENTZELL = "Wentzell, Machine Design"
SARKAR = "Sarkar, Theory of Machines"
BEVAN = "Bevan, The Theory of Machines"
JINDAL = "Jindal, Machine Design"
JUVINALL = "Juvinall and Marshek, Fundamentals of Machine Component Design, 5th ed."
SHIGLEY = "Shigley's Mechanical Engineering Design, 10th ed."


class Figure(NamedTuple):
    what: str
    printed: str
    unit: str
    ours_si: float
    kind: object = None
    # For a source that rounded on the way: the share that it may be off, and why.
    allowance: float = 0
    because: str = ""

    @property
    def ours(self):
        return f.freni_to(self.ours_si, self.unit or "–", self.kind)


EXAMPLES = []
PI_IS_3_14 = "takes π as 3.14"
G_IS_32_2 = "takes g as 32.2 ft/s²"
ROUNDS = "rounds its steps"


def example(book, number, via):
    def register(figures):
        EXAMPLES.append((book, number, via, figures))
        return figures

    return register


@example(BHANDARI, "12.2", COMPANION)
def car_with_engine():
    inertia = f.inertia_of_mass("1000 kg", "0.35 m") + 4 * 0.5 + f.inertia_reflected(2.5, 5)
    omega, time = f.hoist_omega("100 km/h", "0.7 m"), si("100 km/h") / 4.905
    yield Figure("energy per brake", "147234.819854", "J", f.brake_energy(inertia, omega) / 4)
    yield Figure("torque per brake", "655.167857", "N·m", f.brake_mfr(0, 0, inertia, omega, time) / 4)


@example(BHANDARI, "12.3", COMPANION)
def falling_load():
    weight, omega, time = 2500 * 9.81, f.hoist_omega("1.5 m/s", "1.5 m"), 2 * 0.5 / 1.5
    inertia = f.hoist_inertia(weight, "1.5 m") + f.inertia_of_mass("50 kg", "0.7 m")
    torque = f.brake_mfr(f.hoist_torque(weight, "1.5 m"), 0, inertia, omega, time)
    yield Figure("energy", "15124", "J", f.brake_work(torque, omega, time))
    yield Figure("torque", "22686", "N·m", torque)


@example(WENTZELL, "16.4", COMPANION)
def lorry():
    decel = f.freni_solve("VEHICLE_STOP_DISTANCE", "400 ft", "60 mph", "?")
    inertia = f.hoist_inertia("40000 lbf", "36 in")
    torque = f.brake_mfr(0, 0, inertia, f.hoist_omega("60 mph", "36 in"), si("60 mph") / decel)
    yield Figure("deceleration", "9.68", "ft/s²", decel)
    yield Figure("total torque", "216447.20", "lbf·in", torque, None, 5e-4, G_IS_32_2)
    yield Figure(
        "normal force per brake",
        "5411.18",
        "lbf",
        f.shoe_normal_force(torque / 10, 0.4, "20 in"),
        None,
        5e-4,
        G_IS_32_2,
    )


@example(SARKAR, "ch. 10, illustration 4", COMPANION)
def simple_band_torque():
    yield Figure(
        "torque", "4.17", "kN·m", f.freni_solve("BAND_LEVER_FORCE", "2000 N", "?", 0.25, "225°", 0.25, 0.5, 0.1)
    )


@example(BEVAN, "ch. 8, example 4", COMPANION)
def simple_band_force():
    torque = f.hoist_torque("1102 lbf", "15 in")
    yield Figure("lever force", "56", "lbf", f.band_lever_force(torque, 0.3, "270°", "10.5 in", "18 in", "4 in"))


@example(BHANDARI, "12.10", COMPANION)
def differential_band():
    tight = f.band_tension_max("50 MPa", "100 mm", "3 mm", 0, 0)
    band = (f.band_mfr(tight, 0.25, "240°", "300 mm"), 0.25, "240°", "300 mm")
    assert f.band_lock_ratio(0.25, "240°", "200 mm", "50 mm") < 1
    yield Figure("tight tension", "15000", "N", tight)
    yield Figure("slack tension", "5263.797108", "N", f.band_tension_slack(*band))
    yield Figure("lever force", "318.694128", "N", f.band_diff_lever_force(*band, "950 mm", "200 mm", "50 mm"))
    yield Figure("torque", "2920.860868", "N·m", band[0])


@example(SARKAR, "ch. 10, illustration 5", COMPANION)
def self_locking_band():
    band = ("340 N·m", 0.3, "220°", "0.16 m")
    yield Figure("tight tension", "3107.70", "N", f.band_tension_t(*band), None, 1e-3, PI_IS_3_14)
    yield Figure("slack tension", "982.70", "N", f.band_tension_slack(*band), None, 1e-3, PI_IS_3_14)
    yield Figure(
        "slack arm that locks",
        "12.65",
        "cm",
        f.freni_solve("BAND_LOCK_RATIO", 1, 0.3, "220°", "?", "4 cm"),
        None,
        1e-3,
        PI_IS_3_14,
    )


@example(SARKAR, "ch. 10, illustration 7", COMPANION)
def band_lever_length():
    torque = f.shaft_torque("30 kW", "1250 rpm")
    length = f.freni_solve("BAND_DIFF_LEVER_FORCE", "60 N", torque, 0.2, "310°", 0.4, "?", 0.12, 0.03)
    yield Figure("lever length", "0.155", "m", length, None, 7e-3, PI_IS_3_14 + ", near self-locking")


@example(JINDAL, "23-2", COMPANION)
def band_strength():
    tight = f.band_tension_max("60 MPa", "80 mm", "2 mm", 0, 0)
    yield Figure("tight tension", "9600", "N", tight)
    yield Figure("slack tension", "4046.4", "N", f.band_slack_from_tight(tight, 0.22, "225°"))
    yield Figure("torque", "1110.72", "N·m", f.band_mfr(tight, 0.22, "225°", "0.2 m"))
    yield Figure(
        "tight arm that locks", "42.15", "mm", f.freni_solve("BAND_LOCK_RATIO", 1, 0.22, "225°", "100 mm", "?")
    )


@example(JUVINALL, "problem 18.33", NOTES)
def band_pressure():
    tight = 300 * f.band_ratio(0.45, "235°")
    yield Figure("torque", "800", "N·m", f.band_mfr(tight, 0.45, "235°", "500 mm"))
    yield Figure("peak pressure", "127", "kPa", f.band_pressure(tight, "30 mm", "500 mm"))


@example(BHANDARI, "12.4", COMPANION)
def short_block():
    lever = ("250 N·m", 0.35, "400 mm", "500 mm", "200 mm")
    assert f.shoe_lock_ratio(0.35, "200 mm", "50 mm") < 1
    yield Figure("force, friction helping", "1303.571429", "N", f.shoe_lever_force(*lever, "50 mm"))
    yield Figure("pivot reaction, helping", "2589.532008", "N", f.shoe_lever_reaction(*lever, "50 mm"))
    yield Figure("force, friction hindering", "1553.571429", "N", f.shoe_lever_force(*lever, "-50 mm"))
    yield Figure("pivot reaction, hindering", "2373.656978", "N", f.shoe_lever_reaction(*lever, "-50 mm"))
    yield Figure("mean rate of heat", "1308.996939", "W", f.brake_power_mean("250 N·m", "100 rpm"))
    length_if_1_m_wide = f.freni_solve("SHOE_PRESSURE", "1 MPa", f.shoe_normal_force(*lever[:3]), "?", 1)
    yield Figure("block width", "42.257713", "mm", (length_if_1_m_wide / 2) ** 0.5)


@example(WENTZELL, "16.2", COMPANION)
def block_in_us_units():
    torque = f.shoe_mfr("100 lbf", 0.4, "12 in", "20 in", "4 in")
    yield Figure("normal force", "500", "lbf", f.shoe_normal_force(torque, 0.4, "12 in"))
    yield Figure("torque", "1200", "lbf·in", torque)


@example(BHANDARI, "12.6", COMPANION)
def block_on_a_hoist():
    normal = f.shoe_normal_force(f.hoist_load_torque(500 * 9.81, "300 mm", 1, 4, 1), 0.2, "400 mm")
    omega = f.freni_solve("LINING_PV", "2 MPa·m/s", "1 MPa", "?", "200 mm")
    yield Figure("normal force", "4598.4375", "N", normal)
    yield Figure("lining area", "4598.4375", "mm²", f.freni_solve("SHOE_PRESSURE", "1 MPa", normal, "?", 1))
    yield Figure("lowering speed", "0.375", "m/s", f.freni_solve("HOIST_BRAKE_OMEGA", omega, "?", "300 mm", 1, 4))


@example(JUVINALL, "sample problem 18.2", NOTES)
def double_block():
    shoes = [(0.2, "500 mm", arm, "300 mm", offset) for arm, offset in (("2800 mm", "170 mm"), ("2360 mm", "-170 mm"))]
    normals = [f.shoe_normal_force(f.shoe_mfr(1, *shoe), 0.2, "500 mm") for shoe in shoes]
    pressure_per_newton = f.negative_pressure(1, "80 mm", "500 mm", "90°")
    force = 0.4e6 / pressure_per_newton / normals[0]
    yield Figure("projected area", "28284", "mm²", 1 / pressure_per_newton)
    yield Figure("hand force", "1074", "N", force, None, 1e-3, ROUNDS)
    yield Figure("N/F, friction helping", "10.53", "", normals[0])
    yield Figure("N/F, friction hindering", "7.07", "", normals[1])
    yield Figure("torque", "945", "N·m", sum(f.shoe_mfr(force, *shoe) for shoe in shoes))


@example(SARKAR, "ch. 10, illustration 1", COMPANION)
def long_block():
    torque = f.shoe_mfr("820 N", f.shoe_f_equiv(0.35, "90°"), 0.32, 0.66, 0.3, 0.06)
    yield Figure("torque", "120.4553", "N·m", torque, None, 5e-4, PI_IS_3_14)


@example(BHANDARI, "12.7", COMPANION)
def pivoted_shoe():
    normal = f.shoe_pivot_normal("0.5 MPa", "100 mm", "250 mm", "100°")
    yield Figure("pivot distance", "280.588279", "mm", f.shoe_pivot_distance("250 mm", "100°"))
    yield Figure(
        "torque per shoe", "957555.553899", "N·mm", f.shoe_pivot_mfr("0.5 MPa", 0.2, "100 mm", "250 mm", "100°")
    )
    yield Figure("normal reaction", "17063.356281", "N", normal)
    yield Figure("tangential reaction", "3412.671256", "N", 0.2 * normal)


@example(JINDAL, "23-3", COMPANION)
def two_pivoted_shoes():
    normal = f.shoe_pivot_normal("0.9 MPa", "40 mm", "160 mm", "120°")
    yield Figure("pivot distance", "187.222", "mm", f.shoe_pivot_distance("160 mm", "120°"))
    yield Figure("total torque", "957.75", "N·m", 2 * f.shoe_pivot_mfr("0.9 MPa", 0.3, "40 mm", "160 mm", "120°"))
    yield Figure("normal reaction", "8.526", "kN", normal)
    yield Figure("tangential reaction", "2.56", "kN", 0.3 * normal)


@example(SHIGLEY, "16-2", NOTES)
def hinged_shoes():
    drum, span, hinge = (0.32, "32 mm", "150 mm"), (0, "126°"), ("122.7 mm", "212 mm")
    force = f.longshoe_force("1000 kPa", *drum, *hinge, *span)
    trailing = f.longshoe_pressure(force, *drum, *hinge, *span, True)
    yield Figure("friction moment", "304", "N·m", f.longshoe_moment_friction("1000 kPa", *drum, hinge[0], *span))
    yield Figure("normal moment", "788", "N·m", f.longshoe_moment_normal("1000 kPa", *drum[1:], hinge[0], *span))
    yield Figure("actuating force", "2.28", "kN", force)
    yield Figure("torque, leading", "366", "N·m", f.longshoe_mfr("1000 kPa", *drum, *span))
    yield Figure("pressure, trailing", "443", "kPa", trailing)
    yield Figure("torque, trailing", "162", "N·m", f.longshoe_mfr(trailing, *drum, *span))
    yield Figure("total torque", "528", "N·m", f.drum_factor(0.32, "150 mm", *hinge, *span, 1) * force * 0.15)
    yield Figure("pin reaction, leading", "5.04", "kN", f.longshoe_reaction("1000 kPa", *drum, *hinge, *span, "24°"))
    yield Figure(
        "pin reaction, trailing",
        "0.866",
        "kN",
        f.longshoe_reaction(trailing, *drum, *hinge, *span, "24°", True),
        None,
        2e-3,
        ROUNDS,
    )


@example(SHIGLEY, "16-3", NOTES)
def caliper():
    ring = ("5.5 in", "3.875 in")
    force = f.disc_force("13,000 lbf·in", 0.37, *ring)
    yield Figure("peak pressure", "315.8", "psi", f.disc_pressure(force, *ring, "108°"))
    yield Figure("force per pad", "3748", "lbf", force)
    yield Figure("equivalent radius", "4.688", "in", f.disc_radius_friction(*ring))
    yield Figure("radius of the force", "4.024", "in", f.disc_radius_force(*ring, "108°"))
    yield Figure("hydraulic pressure", "2121", "psi", f.hydraulic_pressure(force, "1.5 in"))


@example(BHANDARI, "12.12", COMPANION)
def pad_angle():
    radius = f.disc_radius_friction("150 mm", "100 mm", True)
    yield Figure(
        "pad angle",
        "77.543160",
        "°",
        f.freni_solve("DISC_MFR_MAX", "1500 N·m", 0.35, "2 MPa", "150 mm", "100 mm", "?", radius),
    )


@example(BHANDARI, "11.10", COMPANION)
def cone():
    torque, inner = f.shaft_torque("30 kW", "500 rpm"), 0.135
    for _ in range(60):
        force = f.cone_force(torque, 0.2, "150 mm", inner, "12.5°")
        # Of the two radii that give this pressure, the book takes the larger; they add up to re.
        inner = 0.15 - f.freni_solve("CONE_PRESSURE", "0.35 MPa", force, "150 mm", "?")
    yield Figure("inner diameter needed", "270.817104", "mm", 2 * inner)
    yield Figure("face width", "69.303395", "mm", f.cone_face_width("150 mm", "135 mm", "12.5°"))
    yield Figure("axial force", "4351.254877", "N", f.cone_force(torque, 0.2, "150 mm", "135 mm", "12.5°"))


@example(JUVINALL, "sample problem 18.1", NOTES)
def multi_plate():
    yield Figure("faces needed", "6.69", "", f.disc_faces("85 N·m", 0.06, "1400 kPa", "50 mm", "29 mm"))
    yield Figure("axial force", "4483", "N", f.disc_force("85 N·m", 0.06, "50 mm", "29 mm", 8))


@example(BHANDARI, "12.14", COMPANION)
def flywheel_heat():
    energy = f.brake_energy(f.inertia_of_mass("100 kg", "350 mm"), "500 rpm")
    yield Figure("temperature rise", "7.300885", "K", f.heat_rise(energy, "5 kg", "460 J/kg/K"), "temperature rise")


@example(WENTZELL, "16.5", COMPANION)
def car_heat():
    energy = f.vehicle_energy(f.lever_mass("3500 lbf"), "73 ft/s")
    time = 2 * f.vehicle_stop_distance("73 ft/s", "20 ft/s²") / si("73 ft/s")
    rise = f.heat_rise(energy, "40 lb", "93 ft·lbf/(lb·°F)")
    yield Figure("energy", "289619.57", "ft·lbf", energy, None, 5e-4, G_IS_32_2)
    yield Figure("temperature rise", "77.85", "°F", rise, "temperature rise", 6e-4, G_IS_32_2)
    yield Figure("time to stop", "3.65", "s", time)
    yield Figure("mean power", "142.32", "hp", energy / time, None, 1.5e-2, "rounds the time to 3.7 s")


@example(SHIGLEY, "16-5", NOTES)
def repeated_stops():
    energy = f.brake_energy("289 lbf·in·s²", "250 rpm")
    mass = ("1.99 lb", "0.108 Btu/(lb·°F)")
    cooling = (si(3e-6 + 4.8 * 2e-6, "Btu/(in²·s·°F)"), "50 in²")
    rise, peak = f.heat_rise(energy, *mass), f.heat_peak(energy, *mass, *cooling, "150 s", "70 °F")
    yield Figure("energy", "10.6", "Btu", energy)
    yield Figure("temperature rise", "49.3", "°F", rise, "temperature rise", 2e-3, ROUNDS)
    yield Figure("cooling constant", "0.00293", "1/s", f.heat_cooling_rate(*mass, *cooling), "rate")
    yield Figure("highest temperature", "209", "°F", peak, "temperature")
    yield Figure("lowest temperature", "160", "°F", peak - rise, "temperature", 4e-3, ROUNDS)


@example(BEVAN, "ch. 8, example 6", COMPANION)
def load_transfer():
    car = ("9.5 ft", "4 ft", "2 ft")
    front = f.vehicle_front_share(*car, 0.6 * 9.81)
    yield Figure(
        "distance, rear brakes", "97.5", "ft", f.vehicle_stop_distance("30 mph", f.vehicle_decel_rear(0.6, *car))
    )
    yield Figure(
        "distance, front brakes", "104", "ft", f.vehicle_stop_distance("30 mph", f.vehicle_decel_front(0.6, *car))
    )
    yield Figure("distance, all brakes", "50.1", "ft", f.vehicle_stop_distance("30 mph", 0.6 * 9.81))
    yield Figure("front over rear load", "1.21", "", front / (1 - front))
