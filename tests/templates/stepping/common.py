"""Newton's laws in small steps of time. Nothing in this folder uses freni's formulas, tables or sheets.

A model takes a design in SI, and yields (what, demand, limit) for each thing that it sees the machine do.
"""

from math import inf
from typing import NamedTuple

G = 9.81
# The highest working temperature and pressure of each lining that the designs use.
HOTTEST = {"Moulded, flexible": 175, "Moulded, rigid": 225, "Resin pad": 300, "Moulded": 200}
HARDEST = {"Moulded, flexible": 0.7e6, "Moulded, rigid": 0.7e6, "Resin pad": 1.75e6}


class Stop(NamedTuple):
    time: float
    angle: float
    heat: float
    top_speed: float
    deceleration: float


def frictions(d):
    return [d.friction * d.friction_loss, d.friction, d.friction * d.friction_scatter]


def stop(inertia, speed, brake, load, allowed, delay=0):
    """A shaft that `load` drives, or resists if it is negative. It has three times the time allowed to come to rest."""
    time = angle = heat = hardest = 0
    top, step = speed, allowed / 200
    while time < 3 * allowed:
        torque = brake if time >= delay * (1 - 1e-9) else 0
        slowing = (torque - load) / inertia
        lasts = step if torque else min(step, delay - time)
        ends = slowing * lasts >= speed
        lasts = speed / slowing if ends else lasts
        turned = (speed - slowing * lasts / 2) * lasts
        time, angle, heat, speed = time + lasts, angle + turned, heat + torque * turned, speed - slowing * lasts
        top, hardest = max(top, speed), max(hardest, slowing)
        if ends:
            return Stop(time, angle, heat, top, hardest)
    return Stop(inf, inf, heat, top, hardest)


def settled_rise(heat, capacity, loss, period):
    """The peak over the air's temperature, once it repeats. `loss` is in W/K."""

    def next_peak(rise):
        for _ in range(400):
            rise -= rise * min(1, loss * period / 400 / capacity)
        return rise + heat / capacity

    # Each peak is a straight-line function of the one before, so two cycles show where they tend.
    return next_peak(0) / (1 - (next_peak(1) - next_peak(0)))


def temperature(d, heat, period, part=None):
    part = part or d
    capacity = part.heated_mass * d.specific_heat
    return d.ambient + settled_rise(heat, capacity, d.heat_transfer * part.cooling_area, period)


def rubbing_radius(d, is_new):
    """Ring by ring. New faces press evenly; run in, they wear evenly, so pressure falls as the radius grows."""
    radii = [d.inner_radius + (d.outer_radius - d.inner_radius) * (ring + 0.5) / 50 for ring in range(50)]
    forces = [radius if is_new else 1 for radius in radii]
    return sum(force * radius for force, radius in zip(forces, radii)) / sum(forces)
