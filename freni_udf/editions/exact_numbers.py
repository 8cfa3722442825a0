"""Numbers in formulas, written so that Excel, which keeps only 15 of their digits, still gets them exactly."""

from __future__ import annotations

import math

from freni_udf.expression.tree import literal_text


def is_too_long(value: float) -> bool:
    """Whether Excel would round this number if a formula held it as it stands."""
    return float(f"{value:.15g}") != value


def in_two_parts(value: float) -> tuple[str, str]:
    """Two numbers whose sum is exactly `value`. In a formula Excel keeps 15 digits, and LibreOffice 20 decimals."""
    head = float(f"{round(value, 20):.15g}")
    tails = (float(f"{value - head:.{digits}g}") for digits in range(1, 18))
    return literal_text(head), literal_text(next(tail for tail in tails if head + tail == value))


def number(value: float) -> str:
    """A number as an operand, exact to the last bit, so that 180° is within a range that ends at π."""
    turns = round(value / math.pi * 2) / 2
    if 0 < turns <= 16 and turns * math.pi == value:
        return f"({literal_text(turns)}*PI())"
    head, tail = in_two_parts(float(value))
    if tail != "0":
        return f"({head}+{tail})"
    return f"({head})" if value < 0 else head
