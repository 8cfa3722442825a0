"""The brakes of the design sheets."""

from __future__ import annotations

from tools.sketches import parts
from tools.sketches.pen import DARK_METAL, FORCE, LINING, MOTION, PAPER, Pen, polar


def band_brake(pen: Pen) -> None:
    """A differential band, its load and its riveted end."""
    parts.band(pen, 120 + 70j, True, "r")
    parts.hanging_load(pen, 440 + 80j, 34, "d_r")
    pen.label(424 + 70j, "J")
    parts.band_section(pen, 590 - 30j)


def shoe_brake(pen: Pen) -> None:
    """Two shoes on mirrored levers, and one lining."""
    radius = 70
    parts.mirrored_levers(pen, 250 - 15j, radius)
    lining = 500 - 15j
    pen.sector(lining, radius, radius + 9, -26, 26)
    for edge in (-26, 26):
        pen.dashed(lining, lining + polar(radius + 28, edge))
    pen.angle(lining, 38, -26, 26, "θ")
    pen.angle(lining, radius + 22, -26, 26, "a")
    pen.box(640 - 48j, 680 + 18j, LINING)
    pen.dimension(640 - 48j, 680 - 48j, "b", -14)


def hoist_brake(pen: Pen) -> None:
    """The drive from brake to hook, then the brake itself."""
    shaft = 60j
    pen.bar(20 + shaft, 290 + shaft)
    pen.box(40 + shaft - 38j, 66 + shaft + 38j)
    for side in (-1, 1):
        pen.box(42 + shaft + side * 38j, 64 + shaft + side * 45j, LINING)
    pen.dimension(42 + shaft + 45j, 64 + shaft + 45j, "b", 10)
    pen.label(53 + shaft - 60j, "J_b")
    pen.box(100 + shaft - 28j, 160 + shaft + 28j, PAPER)
    pen.label(130 + shaft, "i_g, η")
    pen.box(190 + shaft - 30j, 275 + shaft + 30j, DARK_METAL)
    pen.label(232 + shaft, "J_d")
    pen.dimension(275 + shaft - 30j, 275 + shaft + 30j, "d_r", -28)
    block = 228 - 45j
    pen.line(212 + 30j, block - 16)
    pen.line(block + 16, 244 + 10j)
    pen.ground(256 + 10j, 232 + 10j)
    pen.wheel(block, 16)
    pen.label(block - 32 + 22j, "i_r")
    pen.line(block, block - 28j)
    pen.box(block - 16 - 28j, block + 16 - 50j, DARK_METAL)
    pen.force(block - 50j, block - 85j, "Q", 13)
    pen.force(block + 34 - 18j, block + 34 - 56j, "v, s", 20, MOTION)

    centre, radius = 500 - 25j, 60
    left, right = parts.two_shoes(pen, centre, radius, 35, 140, 78)
    pen.spring(left + 178j, right + 178j)
    pen.force(left - 48 + 178j, left - 4 + 178j, "F_s", 13j)
    pen.force(right + 48 + 178j, right + 4 + 178j, "F_s", 13j)
    pen.label(right + 14 + 130j, "i")
    pen.line(left + 212j, right + 212j, width=2)
    pen.box(left + 25 + 201j, left + 95 + 223j, DARK_METAL)
    pen.force(left + 104 + 222j, left + 160 + 222j, "F_a, s_a", 14j)
    pen.force(centre - radius, centre - radius + 34, "N", 3 + 12j)
    for edge in (-35, 35):
        pen.dashed(centre, centre + polar(radius, edge))
    pen.angle(centre, 34, -35, 35, "θ")
    pen.callout(centre + polar(radius, 145), centre + polar(radius + 30, 128), "δ")
    pen.turning(centre, radius + 11, 112, 62, "ω_0, M_L", 13)
    pen.turning(centre, 46, 245, 300, "M_fr", -15, FORCE)
    pen.dimension(centre - radius * 1j, centre + radius * 1j, "D", 112)


def drum_brake(pen: Pen) -> None:
    """The vehicle, then a simplex brake."""
    rear = 90 - 50j
    front, mass = parts.car(pen, rear)
    pen.label(mass + 14 + 12j, "m")
    pen.force(rear + 70 + 116j, rear + 130 + 116j, "v", 11j, MOTION)
    pen.force(rear + 50 + 116j, rear - 10 + 116j, "a_v", 13j, MOTION)
    pen.force(rear - 14 - 48j, rear - 14 - 6j, "Q", -12)
    pen.force(front + 14 - 48j, front + 14 - 6j, "Q_o", 15)
    pen.dimension(rear, mass, "x", -22, along=1)
    pen.dimension(rear, front, "L", -50)
    pen.dimension(front, mass, "h", -62, along=1j)

    centre, radius = 530 + 0j, 108
    pen.circle(centre, radius + 7, DARK_METAL)
    pen.wheel(centre, radius, PAPER)
    for side in (1, -1):
        start = -90 + side * 14
        pen.sector(centre, radius - 26, radius - 8, start - side * 4, -90 + side * 166, "#E9ECF0")
        pen.sector(centre, radius - 8, radius, start + side * 22, start + side * 128)
        pen.pin(centre + polar(90, start))
        pen.force(centre + side * 16 + 87j, centre + side * 52 + 87j, "F", -side * 4 - 21j)
        pen.label(centre + polar(91, 90 - side * 100), "1" if side == 1 else "2")
    pen.box(centre - 16 + 79j, centre + 16 + 95j, DARK_METAL)
    pen.callout(centre + 90j, centre - 30 + 134j, "D_p")
    for edge in (-54, 52):
        pen.dashed(centre, centre + polar(radius, edge))
    pen.radius(centre, 90, -76, "a", 0.55, -10)
    pen.angle(centre, 62, -76, -54, "θ_1", 12)
    pen.angle(centre, 30, -76, 52, "θ_2", 13)
    pen.radius(centre, radius, 150, "r", 0.5)
    pen.dimension(centre + polar(90, -76), centre + 52 + 87j, "c", -112, along=1j)
    pen.turning(centre, radius + 16, 78, 48, "")
    pen.turning(centre, 62, 190, 235, "M_fr", -18, FORCE)
    pen.box(700 - 45j, 730 + 45j, LINING)
    pen.dimension(700 - 45j, 730 - 45j, "b", -14)


def disc_brake(pen: Pen) -> None:
    """The disc from its face and from its edge."""
    parts.disc_face(pen, 180 - 10j)
    edge = 480 - 10j
    parts.disc_edge(pen, edge, "F")
    pen.callout(edge + 32 + 74j, edge + 52 + 42j, "D_p")
    pen.dimension(edge - 19 + 102j, edge - 7 + 102j, "s_w", 18)


SKETCHES = {draw.__name__: draw for draw in (band_brake, shoe_brake, hoist_brake, drum_brake, disc_brake)}
