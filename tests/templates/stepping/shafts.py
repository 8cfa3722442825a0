"""Brakes on a shaft, and a clutch, stepped through time."""

from itertools import product
from math import inf, pi, sin

from tests.templates.stepping.common import (
    HARDEST,
    HOTTEST,
    G,
    frictions,
    rubbing_radius,
    settled_rise,
    stop,
    temperature,
)


def _stopped_by(d, torque):
    seen = stop(d.inertia, d.speed, torque, d.driving_torque, d.stop_time)
    yield "time", seen.time, d.stop_time
    yield "temperature", temperature(d, seen.heat, d.period), HOTTEST[d.lining_material]


def shoe_brake(d):
    ways = [(1, -1)] if d.shoes == "Two shoes" else [(1,), (-1,)]
    for f, helps in product(frictions(d), ways):
        normals = [d.force_limit * d.lever_arm / (d.normal_arm - sign * f * d.friction_arm) for sign in helps]
        yield "pressure", max(normals) / (d.arc_length * d.width), HARDEST[d.lining_material]
        yield from _stopped_by(d, f * sum(normals) * d.diameter / 2)


def disc_brake(d):
    clamp = d.line_pressure_limit * d.pistons * pi * d.bore**2 / 4
    for f, is_new in product(frictions(d), (True, False)):
        yield from _stopped_by(d, 2 * f * clamp * rubbing_radius(d, is_new))


def _band(d, f, is_forward):
    """The torque and the greatest tension at full force, by following the tension round the drum."""
    tight = 1
    for _ in range(200):
        growth = f * d.wrap / 200
        tight *= 1 + growth + growth**2 / 2
    first, second = (1, tight) if is_forward else (tight, 1)
    scale = d.force_limit * d.lever_arm / (first * d.slack_arm - second * d.tight_arm)
    return scale * (tight - 1) * d.radius, scale * tight


def _lowered(d, metres_a_radian, efficiency, height):
    """A load let down on a band and then stopped."""
    inertia, pull = d.inertia + d.load / G * metres_a_radian**2, d.load * metres_a_radian * efficiency
    for f in frictions(d):
        torque, tension = _band(d, f, is_forward=True)
        seen = stop(inertia, d.load_speed / metres_a_radian, torque, pull, d.stop_time)
        yield "time", seen.time, d.stop_time
        yield "band's stress", tension / (d.thickness * (d.width - d.rivets * d.rivet_diameter)), d.stress_limit
        heat = seen.heat + pull * height / metres_a_radian
        yield "temperature", temperature(d, heat, d.period), HOTTEST[d.lining_material]


def band_brake(d):
    arm = d.rope_drum / 2 / d.gear_ratio
    # Running in takes away half of the gears' losses.
    for efficiency in (d.efficiency, d.efficiency + (1 - d.efficiency) / 2):
        yield from _lowered(d, arm, efficiency, d.lowering_height)
        for f, is_down in product(frictions(d), (True, False)) if d.applied_by == "Weight or spring" else ():
            pull = d.load * arm * (efficiency if is_down else -1 / efficiency)
            seen = stop(d.inertia + d.load / G * arm**2, d.load_speed / arm, _band(d, f, is_down)[0], pull, d.stop_time)
            yield "deceleration", seen.deceleration * arm, d.deceleration_limit


def hand_winch(d):
    falls = [1]
    while len(falls) < d.reeving:
        falls.append(falls[-1] / d.sheave_efficiency)
    yield "rope", d.load * falls[-1] / sum(falls) / (pi * d.rope_diameter**2 / 4), d.rope_stress_limit
    for layer in range(int(d.layers)):
        arm = (d.barrel_diameter / 2 + (layer + 0.5) * d.rope_diameter) / d.reeving / d.gear_ratio
        yield "crank", d.load * arm / d.efficiency / d.crank_radius, d.hand_force_limit
        yield from _lowered(d, arm, 1, d.lift)


def _motor_brake_heat(d, heat):
    period = inf if d.stopping == "Emergency only" else 1 / d.stops_per_hour
    if d.brake_source == "Bought":
        # One mass, which the rated energy at once, or the rated power for ever, heats by its whole allowance.
        return "heat", settled_rise(heat, d.rated_energy, d.rated_power, period), 1
    coil = {"Class B": 130, "Class F": 155, "Class H": 180}[d.insulation]
    return "temperature", temperature(d, heat, period), min(coil, HOTTEST[d.lining_material])


def motor_brake(d):
    if d.brake_source == "Bought":
        torques = [d.rated_torque * share for share in (d.dynamic_ratio * d.friction_loss, 1, d.friction_scatter)]
    else:
        torques = [
            d.faces * f * d.spring_force_fitted * rubbing_radius(d, is_new)
            for f, is_new in product(frictions(d), (True, False))
        ]
    # A weight goes down and up. A resistance is whole when new, and half once run in.
    loads = [d.load_torque * share for share in ((1, -1) if d.load_kind == "Drives" else (-1, -0.5))]
    metres = d.load_speed / d.speed
    yield "motor", d.load_torque * d.speed, d.motor_power
    for torque, load in product(torques, loads):
        seen = stop(d.inertia, d.speed, torque, load, d.time_limit, d.delay)
        yield "time", seen.time, d.time_limit
        yield "travel", seen.angle * metres, d.travel_limit
        yield "overspeed", seen.top_speed / d.speed, d.overspeed_limit
        yield "deceleration", seen.deceleration * metres, d.deceleration_limit
        yield _motor_brake_heat(d, seen.heat)


def _induction_motor(d):
    """Its torque at any speed, from a rotor circuit of resistance R/s and a fixed reactance."""
    slip, low, high = 1 - d.speed / d.synchronous_speed, 1 - d.speed / d.synchronous_speed, 20

    def share_of_peak(s, resistance):
        return 2 * resistance * s / (resistance**2 + s**2)

    for _ in range(40):
        middle = (low + high) / 2
        low, high = (middle, high) if d.pull_out * share_of_peak(slip, middle) > 1 else (low, middle)
    peak = d.pull_out * d.motor_power / d.speed
    return lambda speed: peak * share_of_peak(1 - speed / d.synchronous_speed, low)


def clutch(d):
    motor = _induction_motor(d)
    normal = d.axial_force * (1 / sin(d.cone_angle) if d.clutch_type == "Cone" else d.faces)
    # Short enough to follow the motor, whose torque changes quickly with its speed.
    settling = d.motor_inertia * (d.synchronous_speed - d.speed) * d.speed / d.motor_power
    for f, is_new in product(frictions(d)[::2], (True, False)):
        torque = f * normal * rubbing_radius(d, is_new)
        step = min(settling / 2, d.inertia * d.speed / torque / 500)
        # The motor is idling when the clutch closes.
        driver, driven, time, heat = d.synchronous_speed, 0, 0, 0
        while driven < driver and time < 2 * d.time_limit:
            heat, time = heat + torque * (driver - driven) * step, time + step
            driver += (motor(driver) - torque) / d.motor_inertia * step
            driven += (torque - d.load_torque) / d.inertia * step
        yield "time", time, d.time_limit
        yield "stall", d.least_speed * d.speed, driver
        yield "recovery", d.load_torque, motor(min(driver, d.speed))
        yield "temperature", temperature(d, heat, 1 / d.starts_per_hour), HOTTEST[d.facing]
