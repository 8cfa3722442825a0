"""A car whose driver presses the pedal ever harder, stepped through time."""

from math import cos, inf, pi, sin
from types import SimpleNamespace

from tests.templates.stepping.common import HOTTEST, G, frictions, temperature

STEPS = 600


def _pressing(d, car, forces, has_abs=False):
    """At each instant until the pedal is down: the deceleration, each axle's force, and the grip that it needs."""
    mass, ahead, height = car
    for instant in range(1, STEPS + 1):
        front, rear = forces(instant / STEPS)
        # The weight follows the braking, and the electronics follow the weight.
        for _ in range(12 if has_abs else 1):
            on_front = (mass * G * ahead + (front + rear) * height) / d.wheelbase
            on_rear = max(mass * G - on_front, 1e-9)
            if has_abs:
                rear = min(forces(instant / STEPS)[1], front * on_rear / on_front)
        yield (front + rear) / mass, (front, rear), (front / on_front, rear / on_rear)


def _until(instants, deceleration):
    """The instants up to that deceleration, and whether the pedal reaches it."""
    seen = []
    for instant in instants:
        if instant[0] > deceleration:
            return seen, True
        seen.append(instant)
    return seen, False


def _rolling_to_rest(d, mass, forces):
    """The distance, and the heat in one brake of each axle."""
    speed, distance, step = d.speed, 0, d.speed * mass / sum(forces) / 200
    while speed > 1e-9:
        lost = sum(forces) / mass * step
        distance, speed = distance + (speed - lost / 2) * step, speed - lost
    return distance, [force * distance / 2 for force in forces]


def _drum_torque(d, f):
    """For one newton on each shoe, strip by strip."""
    angles = [d.lining_start + (d.lining_end - d.lining_start) * (strip + 0.5) / 60 for strip in range(60)]
    closing = sum(sin(angle) * d.hinge_distance * sin(angle) for angle in angles)
    rubbing = sum(f * sin(angle) * (d.radius - d.hinge_distance * cos(angle)) for angle in angles)
    torque = sum(f * sin(angle) * d.radius for angle in angles)
    leads = (1, 1) if d.brake_type == "Duplex" else (1, -1)
    return sum(d.force_arm / (closing - lead * rubbing) * torque for lead in leads)


def drum_brake(d):
    car, order = (d.mass, d.centre_ahead, d.centre_height), 1 if d.axle == "Front" else -1

    def full(f):
        return 2 * _drum_torque(d, f) * d.line_pressure_limit * pi * d.bore**2 / 4 / (d.wheel_diameter / 2)

    others = full(d.friction) * (1 - d.braking_share) / d.braking_share / d.friction
    low, nominal, high = frictions(d)
    for own, other in ((low, low), (nominal, nominal), (high, high), (nominal, high)[::order]):
        pair = (full(own), others * other)[::order]
        seen, reached = _until(
            _pressing(d, car, lambda pedal, pair=pair: [pedal * each for each in pair]), d.deceleration
        )
        yield "pedal", d.deceleration, inf if reached else seen[-1][0]
        _, forces, (front, rear) = seen[-1]
        yield "grip", max(front, rear) if own == other else rear, d.road_grip
        heat = _rolling_to_rest(d, d.mass, forces)[1][::order][0]
        yield "temperature", temperature(d, heat, d.period), HOTTEST[d.lining_material]


def _axle(d, side):
    axle = SimpleNamespace(**{key.removeprefix(side): x for key, x in vars(d).items() if key.startswith(side)})
    is_drum = axle.is_drum == "Drum"
    piston = pi * axle.bore**2 / 4 * (axle.factor if is_drum else 2 * d.friction * axle.pistons)
    axle.newtons_a_pascal = 2 * piston * axle.radius / (d.wheel_diameter / 2)
    axle.exponent = 1 + 0.36 * axle.factor if is_drum else 1
    return axle


def _forces(d, axles, strays):
    """Each axle's braking force, from the share of the greatest push on the masters."""
    push = d.pedal_ratio * (d.pedal_force_limit + (d.booster_ratio - 1) * min(d.pedal_force_limit, d.runout_force))
    shares = (d.bias, 1 - d.bias) if "balance bar" in d.master_type else (1, 1)
    full = [push * share / (pi * axle.master_bore**2 / 4) for share, axle in zip(shares, axles)]
    # A plain tandem's second piston floats on the first one's oil.
    full = full[:1] * 2 if d.master_type == "Tandem" else full
    gains = [axle.newtons_a_pascal * stray**axle.exponent for axle, stray in zip(axles, strays)]

    def forces(pedal):
        rear = pedal * full[1]
        if d.valve == "Pressure-limiting":
            rear = min(rear, d.knee_pressure + d.valve_slope * (rear - d.knee_pressure))
        return pedal * full[0] * gains[0], rear * gains[1]

    return forces


def vehicle_brakes(d):
    axles, has_abs, is_race = [_axle(d, "front_"), _axle(d, "rear_")], d.valve == "Electronic", d.vehicle_kind == "Race"
    low, high = d.friction_loss, d.friction_scatter
    for end in ("", "_empty"):
        car = [getattr(d, key + end) for key in ("mass", "centre_ahead", "centre_height")]
        for strays in ((1, 1), (low, low), (high, high), (high, 1), (1, high)):
            seen, reached = _until(_pressing(d, car, _forces(d, axles, strays), has_abs), d.deceleration)
            yield "pedal", d.deceleration, inf if reached else seen[-1][0]
            if strays[0] == strays[1]:
                yield "grip", max(seen[-1][2]), d.road_grip
            for axle, heat in zip(axles, _rolling_to_rest(d, car[0], seen[-1][1])[1]):
                yield "temperature", temperature(d, heat, d.period, axle), HOTTEST[d.lining_material]
        # A racer trims its balance bar to its pads; on the road, the rear's may be the keener.
        strays = (1, 1 if is_race and "balance bar" in d.master_type else high)
        locks = (grips for _, _, grips in _pressing(d, car, _forces(d, axles, strays)) if max(grips) >= d.road_grip)
        if not has_abs and (first := next(locks, None)):
            yield "order of locking", first[1], first[0]
        if is_race:
            on_front = car[0] * G * (car[1] + d.road_grip * car[2]) / d.wheelbase
            for load, force in zip((on_front, car[0] * G - on_front), _forces(d, axles, (1, 1))(1)):
                yield "locking all four", d.road_grip * load, force
