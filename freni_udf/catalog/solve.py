"""A root of a function that may have poles, gaps and several roots."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from typing import Callable, Optional

from freni_udf.catalog.arguments import Range

# None where the function is undefined.
Curve = Callable[[float], Optional[float]]
_Point = tuple[float, Optional[float]]

_EVEN_STEPS = 240
_STEPS_PER_DECADE = 24
_NEAREST_ZERO = 1e-12
_TOLERANCE = 1e-9


def _grid(allowed: Range, landmarks: Iterable[float]) -> list[float]:
    """Even and logarithmic steps together, so that neither a turn nor a decade is skipped."""
    low, high = allowed.least, allowed.most
    smallest = allowed.low if allowed.low > 0 else _NEAREST_ZERO
    steps = math.ceil(math.log10(max(high, -low) / smallest) * _STEPS_PER_DECADE)
    sizes = [smallest * 10 ** (step / _STEPS_PER_DECADE) for step in range(steps)]
    sizes += [landmark * share for landmark in landmarks for share in (1 - 1e-6, 1, 1 + 1e-6)]
    even = [low + (high - low) * step / _EVEN_STEPS for step in range(1, _EVEN_STEPS)]
    ends = [high, low if allowed.low or not allowed.above_low else smallest]
    return sorted({x for x in (0.0, *ends, *even, *sizes, *(-size for size in sizes)) if low <= x <= high})


def _narrow(is_like_first: Callable[[float], bool], first: float, last: float) -> tuple[float, float]:
    """Bisect down to two neighbouring floats."""
    while (middle := (first + last) / 2) not in (first, last):
        first, last = (middle, last) if is_like_first(middle) else (first, middle)
    return first, last


def _turning_point(curve: Curve, left: float, right: float, sign: float) -> float:
    def height(x: float) -> float:
        value = curve(x)
        return math.inf if value is None else sign * value

    for _ in range(90):
        third = (right - left) / 3
        if height(left + third) < height(right - third):
            right -= third
        else:
            left += third
    return (left + right) / 2


def _samples(miss: Curve, grid: list[float]) -> list[_Point]:
    """The grid, plus the edge of each gap and the tip of each bend that could hide two roots."""
    points = [(x, miss(x)) for x in grid]
    extra = []
    for (a, at_a), (b, at_b) in zip(points, points[1:]):
        if (at_a is None) != (at_b is None):
            inside, outside = (b, a) if at_a is None else (a, b)
            extra.append(_narrow(lambda x: miss(x) is not None, inside, outside)[0])
    points = sorted({**dict(points), **{x: miss(x) for x in extra}}.items())
    for (a, at_a), (_, at_b), (c, at_c) in zip(points, points[1:], points[2:]):
        if at_a and at_b and at_c and min(at_a / at_b, at_c / at_b) > 1 + _TOLERANCE:
            extra.append(_turning_point(miss, a, c, math.copysign(1, at_b)))
    return sorted({**dict(points), **{x: miss(x) for x in extra}}.items())


def _crossing(miss: Curve, a: float, b: float, rising: bool) -> float:
    ends = _narrow(lambda x: ((miss(x) or 0) < 0) == rising, a, b)
    return min(ends, key=lambda x: math.inf if (value := miss(x)) is None else abs(value))


def _roots(miss: Curve, points: list[_Point], target: float) -> Iterator[float]:
    for (a, at_a), (b, at_b) in zip(points, points[1:]):
        if at_a and at_b and (at_a < 0) != (at_b < 0):
            root = _crossing(miss, a, b, at_a < 0)
            left_over = miss(root)
            # At a pole or a step the sign changes too, but the miss does not vanish.
            scale = max(abs(target), min(abs(at_a), abs(at_b)) * (1 if target else 1e3))
            if left_over is not None and abs(left_over) <= _TOLERANCE * scale:
                yield root
    yield from (x for x, value in points if value is not None and abs(value) <= 1e-14 * abs(target))


def roots(curve: Curve, target: float, allowed: Range, landmarks: Iterable[float]) -> list[float]:
    """Where the curve meets the target: from zero upward, then from zero downward.

    `landmarks` are values near which the curve may be defined only briefly: the other arguments.
    """

    def miss(x: float) -> float | None:
        value = curve(x)
        return None if value is None else value - target

    found = _roots(miss, _samples(miss, _grid(allowed, landmarks)), target)
    return sorted(found, key=lambda x: (x < 0, abs(x)))


def is_flat(curve: Curve, x: float) -> bool:
    """Whether the curve has the very same value a little way off, so that x is one answer of many."""
    step = 0.01 * max(abs(x), 0.1)
    return curve(x) in (curve(x - step), curve(x + step))
