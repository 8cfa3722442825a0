"""A motor catalogue's GD² or PD² that is given as an inertia. It is four times J, and often has J's own unit."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress

from freni_udf.checking.warnings.labels import labels_of
from freni_udf.checking.warnings.origins import Origin, Spot, Tracer
from freni_udf.checking.warnings.quantities import argument_of
from freni_udf.checking.warnings.rules import IT, Suspicion, Wanted, gathered, typed_value
from freni_udf.errors import FreniError
from freni_udf.expression.tree import Call, Literal, Node, call, op, walk
from freni_udf.units import kinds
from freni_udf.units.scale import FLYWHEEL_EFFECT, is_of_flywheel_effect
from freni_udf.units.unit import read_unit
from freni_udf.xlsx.references import address

# A label such as "J = GD²/4" or "Inertia, not PD²" only mentions it.
_MEANS_J = re.compile(r"(?<![^\W\d_])J(?![a-z]{4})|/ ?4|¼|\b0[.,]25\b|(?i:\b(?:not|non|no)\b|(?:by|per|diviso) 4)")
# A label, a symbol and a unit may stand before the value.
_MOST_CELLS_AWAY = 4


def _texts_beside(spot: Spot, step: int) -> Iterator[tuple[str, str]]:
    """Each text to the left or right of a cell, up to the next number, and its address."""
    for column in range(spot.column + step, max(spot.column + step * (_MOST_CELLS_AWAY + 1), 0), step):
        value = spot.grid.value(spot.row, column)
        if isinstance(value, str):
            yield value, address(spot.row, column)
        elif value is not None:
            return


def _labels(spot: Spot) -> Iterator[tuple[str, str]]:
    """The texts that may say what a cell holds, the nearest first."""
    yield from _texts_beside(spot, -1)
    # What stands to the right may be a remark, or the label of the next value; a unit such as "kgm² (GD²)" is neither.
    yield from (found for found in list(_texts_beside(spot, 1))[:1] if re.match(r"(?i)\W*kg", found[0]))
    top = spot.grid.text_above(spot.row, spot.column)
    if top and not spot.grid.has_empty_row(top + 2, spot.row):
        yield str(spot.grid.value(top, spot.column)), address(top, spot.column)


def _evidence(tracer: Tracer, spot: Spot) -> str:
    """What shows that the cell holds a GD², in words; empty if nothing does."""
    for label in labels_of(spot.grid, spot.row, spot.column, tracer.shown_after(spot)):
        with suppress(FreniError):
            if is_of_flywheel_effect(read_unit(label.unit)):
                return f'has "{label.unit}" {label.place}'
    for text, place in _labels(spot):
        if _MEANS_J.search(text):
            break
        if found := FLYWHEEL_EFFECT.search(text):
            return f'is labelled "{found[0]}" in {place}'
    return ""


def _is_divided(maker: Node | None) -> bool:
    return maker is not None and any(part in (Literal(4.0), Literal(0.25)) for part in walk(maker))


def _source(tracer: Tracer, origin: Origin) -> tuple[Spot, str] | None:
    """The cell that holds a GD² which reaches this origin undivided, and what shows that it is one."""
    maker = origin.maker
    if _is_divided(maker):
        return None
    for spot in reversed(origin.cells):
        if evidence := _evidence(tracer, spot):
            return spot, evidence
    if isinstance(maker, Call) and maker.name == "FRENI_SI":
        converted = tracer.origins(argument_of(maker, 0), origin.home)
        return next(filter(None, (_source(tracer, each) for each in converted)), None)
    return None


def judge_flywheel_effect(tracer: Tracer, argument: Node, wanted: Wanted, caller: Spot) -> Suspicion | None:
    """The doubt about an inertia that comes from a cell which is labelled as a GD²."""

    def doubt(origin: Origin) -> Suspicion | None:
        source = _source(tracer, origin)
        if not source or source[0].value is None:
            return None
        reason = (
            f"{wanted.name} must be J, but {source[0].name(caller)} {source[1]}. "
            "A GD² or PD² is four times J, so divide it by 4"
        )
        number = call("FRENI_SI", IT) if isinstance(typed_value(origin), str) else IT
        return Suspicion("flywheel effect", reason, origin.part, op("/", number, Literal(4.0)))

    if wanted.kind is not kinds.INERTIA:
        return None
    return gathered((origin, doubt(origin)) for origin in tracer.origins(argument, caller))
