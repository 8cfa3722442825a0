"""The textbook's exercises."""

from __future__ import annotations

from tools.sketches import parts
from tools.sketches.pen import DARK_METAL, FORCE, LINING, MOTION, Pen, arc_points, polar


def shaft(pen: Pen) -> None:
    """The shaft of exercises 1 and 2."""
    centre = 160 + 0j
    pen.wheel(centre, 62)
    pen.label(centre - 25j, "J")
    pen.turning(centre, 42, 145, 35, "ω_0", -16)
    pen.turning(centre, 76, 120, 60, "M_m", 14, FORCE)
    pen.turning(centre, 76, 155, 205, "M_r", 17, FORCE)
    pen.turning(centre, 76, -25, 25, "M_fr", 19, FORCE)
    origin = 370 - 50j
    pen.line(origin + 125j, origin, origin + 215, width=0.8)
    pen.line(origin + 105j, origin + 30 + 105j, origin + 175 + 22j, origin + 210 + 22j, colour=MOTION, width=2)
    pen.dashed(origin + 22j, origin + 175 + 22j)
    pen.label(origin - 15 + 105j, "ω_0", MOTION)
    pen.label(origin - 15 + 22j, "ω_f", MOTION)
    pen.label(origin + 115 + 75j, "ε", MOTION)
    pen.dimension(origin + 30, origin + 175, "Δt", -12)


def ex3(pen: Pen) -> None:
    """The differential band on a hoist."""
    parts.band(pen, 160 + 70j, True, "d_2, J_2")
    parts.hanging_load(pen, 500 + 80j, 38, "d_1")
    pen.label(482 + 68j, "J_1")
    pen.turning(500 + 80j, 24, 130, 20, "")


def ex4(pen: Pen) -> None:
    """The simple band, and its riveted end."""
    parts.band(pen, 160 + 70j, False, "", torque="")
    parts.band_section(pen, 480 - 30j)


def _one_shoe(pen: Pen, centre: complex) -> complex:
    """The pivot is on the line of the friction force, which so has no arm. Returns the lever's end."""
    radius = 66
    contact = centre + radius * 1j
    pivot, hand = contact - 95, contact + 235 + 24j
    pen.wheel(centre, radius)
    pen.line(contact + 8j, contact + 24j, width=6)
    pen.sector(centre, radius, radius + 9, 66, 114)
    pen.dashed(pivot, contact)
    pen.bar(pivot, pivot + 24j, hand)
    pen.pivot(pivot)
    pen.force(contact, contact - 26j, "N", 13)
    pen.force(contact - 2j, contact - 58 - 2j, "F_t", -32 - 16j)
    pen.dimension(pivot + 24j, contact + 24j, "l_1", 14)
    pen.dimension(pivot + 24j, hand, "l", 40)
    pen.dimension(centre - radius * 1j, contact, "d", -105)
    return hand


def ex5(pen: Pen) -> None:
    """One shoe that holds a load."""
    centre = 220 - 5j
    hand = _one_shoe(pen, centre)
    pen.force(hand - 3j, hand - 48j, "F", 12)
    pen.wheel(centre, 28, DARK_METAL)
    pen.line(centre + 28, centre + 28 - 78j)
    pen.box(centre + 15 - 78j, centre + 41 - 98j, DARK_METAL)
    pen.force(centre + 28 - 98j, centre + 28 - 130j, "Q", 13)
    pen.dimension(centre - 28j, centre + 28j, "d_1", 42)


def ex6(pen: Pen) -> None:
    """One shoe that stops a flywheel."""
    centre = 220 - 20j
    hand = _one_shoe(pen, centre)
    pen.line(hand, hand - 30j)
    pen.box(hand - 16 - 30j, hand + 16 - 56j, DARK_METAL)
    pen.label(hand - 43j, "m")
    pen.force(hand - 56j, hand - 98j, "F", 12)
    pen.label(centre - 24, "J")
    pen.turning(centre, 48, 320, 220, "ω_0", -15)


def ex7(pen: Pen) -> None:
    """The car on its wheels."""
    rear = 200 - 30j
    _, mass = parts.car(pen, rear)
    pen.label(mass + 16 + 10j, "m")
    pen.force(rear + 50 + 112j, rear + 115 + 112j, "", 0, MOTION)
    pen.force(rear - 48j, rear - 2j, "Q", 13)
    pen.turning(rear + 24j, 32, 35, 125, "M_fr", 14, FORCE)


def ex8(pen: Pen) -> None:
    """The disc and its pad."""
    centre = 180 - 10j
    parts.disc_face(pen, centre)
    pen.line(*arc_points(centre, 84, 55, 150), colour="#909090", width=0.6)
    pen.radius(centre, 84, 140, "r_m", 0.55, 11)
    parts.disc_edge(pen, 480 - 10j, "p_adm")


def ex9(pen: Pen) -> None:
    """The equations put C on the tangent at B, a beyond the tangent at A."""
    centre, radius, offset = 200 - 20j, 72, 36
    at_a, at_b = centre + radius, centre + radius * 1j
    hinge = at_b + radius + offset
    frame = hinge - polar(108, 120)
    pen.wheel(centre, radius)
    pen.bar(at_b + 7j, at_b + 20j, hinge + 20j, hinge, hinge - 16 - 20j, at_a + 20, at_a + 7)
    pen.box(at_a - 11j, at_a + 8 + 11j, LINING)
    pen.box(at_b - 11, at_b + 11 + 8j, LINING)
    pen.line(frame, hinge, width=5, colour="#707885")
    pen.pivot(frame)
    pen.pin(hinge)
    pen.dashed(at_b, hinge)
    pen.dashed(frame, frame + 62)
    pen.angle(frame, 26, 0, 120, "θ")
    pen.turning(frame, 54, 15, 85, "M_m", 17, FORCE)
    pen.dimension(frame, hinge, "l", -84)
    pen.dimension(at_a - 11j, hinge, "a", -50, along=1)
    pen.force(at_a - 36, at_a, "N_A", -2 - 13j)
    pen.force(at_a + 2 + 11j, at_a + 2 + 44j, "T_A", 2 + 28j)
    pen.force(at_b - 34j, at_b, "N_B", 15)
    pen.force(at_b - 11 + 3j, at_b - 52 + 3j, "T_B", 13j)
    pen.radius(centre, radius, 160, "r")
    pen.turning(centre, 50, 215, 300, "ω_0, J", -18)
    for point, name in (
        (at_a + 16 - 18j, "A"),
        (at_b - 10 + 32j, "B"),
        (hinge + 13 + 12j, "C"),
        (frame + 20 - 12j, "D"),
    ):
        pen.label(point, name)


def ex10(pen: Pen) -> None:
    """Two shoes on mirrored levers."""
    parts.mirrored_levers(pen, 330 - 15j, 70)


SKETCHES = {"ex1": shaft, "ex2": shaft, **{draw.__name__: draw for draw in (ex3, ex4, ex5, ex6, ex7, ex8, ex9, ex10)}}
