"""What several sketches share."""

from __future__ import annotations

from tools.sketches.pen import DARK_METAL, DIMENSION, FORCE, LINING, MOTION, PAPER, Pen, arc_points, polar


def band(pen: Pen, centre: complex, is_differential: bool, size: str, torque: str = "M_fr") -> None:
    """The drum turns clockwise, away from the tight end. Each arm is square to its end of the band."""
    radius, right, left = 64, polar(1, -13), polar(1, 193)
    pivot = centre + (-8 - 104j if is_differential else left * radius + left * 92j)
    ends = [pivot + n * (radius - ((pivot - centre) / n).real) for n in (right, left)]
    hand = pivot + right * 235
    pen.wheel(centre, radius)
    pen.line(ends[0], *arc_points(centre, radius + 1, -13, 193), ends[1], colour=LINING, width=4)
    for normal in (right, left):
        pen.dashed(centre, centre + normal * (radius + 22))
    pen.angle(centre, radius + 15, -13, 193, "α")
    pen.turning(centre, 42, 150, 60, "ω_0" if torque else "", -15)
    if torque:
        pen.turning(centre, 42, 235, 305, torque, -17, FORCE)
    if size == "r":
        pen.radius(centre, radius, 25, "r", 0.78)
    elif size:
        pen.callout(centre + polar(radius, 35), centre + polar(radius + 42, 35), size)
    pen.bar(ends[1], pivot, hand)
    for end, normal, symbol, side in ((ends[0], -right, "t", 13), (ends[1], left, "T", -13)):
        pen.force(end - normal * 8j + side * 0.7, end - normal * 48j + side * 0.7, symbol, side)
        pen.pin(end)
    pen.pivot(pivot)
    pen.force(hand + right * 50j, hand + right * 3j, "F", 12)
    pen.dimension(pivot, ends[0], "l_1", -28)
    pen.dimension(pivot, hand, "l", -58)
    if is_differential:
        pen.dimension(ends[1], pivot, "", -30)
        pen.label(ends[1] + 4 - 43j, "l_2", DIMENSION)


def band_section(pen: Pen, corner: complex) -> None:
    """The riveted end, from the front and from the edge."""
    pen.box(corner, corner + 66 + 120j)
    for hole in (18 + 20j, 48 + 20j, 18 + 48j, 48 + 48j):
        pen.circle(corner + hole, 6, PAPER)
    pen.dashed(corner - 10 + 48j, corner + 76 + 48j)
    pen.label(corner - 19 + 48j, "z")
    pen.callout(corner + 50 + 54j, corner + 54 + 88j, "d")
    pen.dimension(corner, corner + 66, "b", -14)
    pen.box(corner + 98, corner + 105 + 120j, DARK_METAL)
    pen.dimension(corner + 98, corner + 105, "s", -14)


def hanging_load(
    pen: Pen,
    centre: complex,
    radius: float,
    symbol: str,
    drop: float = 85,
    is_moving: bool = True,
    load: str = "Q",
    travel: str = "v",
) -> None:
    """On the right of its drum, so that it turns it clockwise."""
    pen.wheel(centre, radius, DARK_METAL)
    hook = centre + radius - 1j * drop
    pen.line(centre + radius, hook)
    pen.box(hook - 14, hook + 14 - 24j, DARK_METAL)
    pen.force(hook - 24j, hook - 62j, load, 10 + 3 * len(load))
    if is_moving:
        pen.force(hook + 27 + 12j, hook + 27 - 24j, travel, 8 + 3 * len(travel), MOTION)
    if symbol:
        pen.dimension(centre - radius, centre + radius, symbol, radius + 10)


def two_shoes(
    pen: Pen, centre: complex, radius: float, half_angle: float, lever_top: float, lever_foot: float
) -> list[complex]:
    """Returns the foot of the left lever and of the right."""
    pen.wheel(centre, radius)
    feet = []
    for side, middle in ((-1, 180), (1, 0)):
        x = centre + side * (radius + 26)
        pen.line(x, centre + side * (radius + 8), width=6)
        pen.sector(centre, radius, radius + 9, middle - half_angle, middle + half_angle)
        pen.bar(x + 1j * lever_top, x - 1j * lever_foot)
        pen.pivot(x - 1j * lever_foot)
        feet.append(x - 1j * lever_foot)
    return feet


def mirrored_levers(pen: Pen, centre: complex, radius: float) -> None:
    """Two shoes with their forces and arms."""
    left, right = two_shoes(pen, centre, radius, 26, 125, 85)
    pen.force(left - 52 + 210j, left - 3 + 210j, "F", 12j)
    pen.force(right + 52 + 210j, right + 3 + 210j, "F", 12j)
    pen.force(centre - radius, centre - radius + 42, "N_1", 6 + 13j)
    pen.force(centre + radius, centre + radius - 34, "N_2", -2 + 13j)
    pen.turning(centre, radius + 12, 60, 120, "ω_0")
    pen.turning(centre, 50, 305, 245, "M_fr", -16, FORCE)
    pen.dimension(left, left + 85j, "l_1", 30)
    pen.dimension(left, left + 210j, "l", 68)
    pen.dimension(left, centre - radius, "l_2", -30, along=1)
    pen.dimension(centre - radius * 1j, centre + radius * 1j, "d", -135)


def car(pen: Pen, rear: complex) -> tuple[complex, complex]:
    """Moving right. From where the rear wheel meets the road: where the front does, and the centre of mass."""
    front, centre = rear + 170, rear + 98 + 52j
    outline = (-42 + 22j, 212 + 22j, 212 + 50j, 150 + 64j, 120 + 96j, 20 + 96j, -12 + 66j, -42 + 62j)
    pen.shape([rear + point for point in outline])
    for foot in (rear, front):
        pen.wheel(foot + 24j, 24, DARK_METAL)
    pen.ground(rear - 60, front + 55)
    pen.circle(centre, 4, "#202020")
    pen.dimension(rear, rear + 48j, "d_w", 56, gap=14)
    return front, centre


def disc_face(pen: Pen, centre: complex) -> None:
    """A disc and its pad, from the face."""
    pen.wheel(centre, 108)
    pen.sector(centre, 66, 102, 60, 120)
    for edge in (60, 120):
        pen.dashed(centre, centre + polar(128, edge))
    pen.angle(centre, 120, 60, 120, "α")
    pen.line(*arc_points(centre, 66, -40, 60), colour="#909090", width=0.6)
    pen.line(*arc_points(centre, 102, 0, 60), colour="#909090", width=0.6)
    pen.radius(centre, 102, 18, "r_e", 0.82)
    pen.radius(centre, 66, -25, "r_i", 0.6, -11)
    pen.turning(centre, 84, 215, 160, "ω_0", -16)
    pen.turning(centre, 84, 245, 300, "M_fr", -17, FORCE)


def disc_edge(pen: Pen, centre: complex, symbol: str) -> None:
    """A disc between its two pads, from the edge."""
    pen.box(centre - 50 - 6j, centre + 50 + 6j, DARK_METAL)
    pen.box(centre - 7 - 108j, centre + 7 + 108j)
    for side in (-1, 1):
        pen.box(centre + side * 7 + 66j, centre + side * 19 + 102j, LINING)
        pen.force(centre + side * 88 + 84j, centre + side * 44 + 84j, symbol, 13j)
        pen.box(centre + side * 19 + 71j, centre + side * 43 + 97j, DARK_METAL)
