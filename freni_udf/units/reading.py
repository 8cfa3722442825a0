"""A number, a typed quantity or a pint quantity in; an SI float out."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import NamedTuple

from freni_udf.errors import OutOfRangeError, UnreadableError
from freni_udf.language import Text, quoted
from freni_udf.units import kinds, pint_bridge
from freni_udf.units.kinds import Kind
from freni_udf.units.numbers import Typed, split_typed, unambiguous
from freni_udf.units.scale import FLYWHEEL_EFFECT, FOUR_TIMES_J, Scale, natural_kind, scale_of
from freni_udf.units.unit import Unit, read_unit

MAX_TEXT_LENGTH = 200


class Reading(NamedTuple):
    """A value in SI, and the unit that it was typed with."""

    si: float
    # None for a bare number, which fits any kind.
    unit: Unit | None = None

    @property
    def kind(self) -> Kind | None:
        """The kind of quantity that its unit shows, if it has one."""
        return None if self.unit is None else natural_kind(self.unit)


def _short(text: str) -> str:
    if len(text) > MAX_TEXT_LENGTH:
        reason = Text("the text is longer than {most} characters", "il testo supera i {most} caratteri")
        raise UnreadableError(reason.format(most=MAX_TEXT_LENGTH))
    return text


def _unit(text: str) -> Unit:
    if FLYWHEEL_EFFECT.search(_short(text)):
        raise UnreadableError(FOUR_TIMES_J)
    return Unit() if text.strip() in (kinds.NO_UNIT, "-") else read_unit(text)


@lru_cache(maxsize=1024)
def unit_scale(unit: str, kind: Kind | None) -> Scale:
    """How a number in that unit becomes SI. Refuses a unit that is not of the kind."""
    return scale_of(_unit(unit), kind, unit)


def _settle(typed: Typed, unit: Unit | None, kind: Kind | None, text: str) -> float:
    """Choose between 1.5 and 1500, or refuse."""
    if typed.thousands is None:
        return typed.value
    if unit is not None and unit.is_american:
        return typed.thousands if "," in typed.digits else typed.value
    if unit.names == ("radian",) if unit is not None else kind is kinds.ANGLE:
        return typed.value
    small, large = (f"{unambiguous(value)} {typed.unit}".strip() for value in (typed.value, typed.thousands))
    reason = Text(
        '{text} is ambiguous: write "{small}" or "{large}"', '{text} è ambiguo: scrivere "{small}" o "{large}"'
    )
    raise UnreadableError(reason.format(text=quoted(text), small=small, large=large))


def _read_in(value: float, own: Unit | None, written: str, kind: Kind | None, beside: str | None) -> Reading:
    """A value's own unit wins over the unit given beside it, if they are of one kind."""
    if own is None:
        return Reading(value if beside is None else unit_scale(beside, kind).to_si(value))
    if beside is not None:
        unit_scale(beside, kind)
        scale_of(own, kind or natural_kind(_unit(beside)), written)
    return Reading(scale_of(own, kind, written).to_si(value), own)


def _check_mark(typed: Typed, kind: Kind | None, text: str) -> None:
    """Refuse Ø where a radius is wanted, and R where a diameter is."""
    if kind not in (kinds.LENGTH, kinds.DIAMETER if typed.is_diameter else kinds.DISTANCE):
        marked = Text("a diameter", "un diametro") if typed.is_diameter else Text("a radius", "un raggio")
        reason = Text("{text} is {marked}, which is not what is wanted here", "{text} è {marked}, e qui serve altro")
        raise UnreadableError(reason.format(text=quoted(text), marked=marked))


@lru_cache(maxsize=4096)
def _read_text(text: str, kind: Kind | None, beside: str | None) -> Reading:
    if FLYWHEEL_EFFECT.search(_short(text)):
        raise UnreadableError(FOUR_TIMES_J)
    typed = split_typed(text)
    own = read_unit(typed.unit) if typed.unit else None
    unit = own if own is not None or beside is None else _unit(beside)
    if typed.is_diameter or typed.is_radius:
        _check_mark(typed, kind or (kinds.LENGTH if unit is None else natural_kind(unit)), text)
    return _read_in(_settle(typed, unit, kind, text), own, typed.unit, kind, beside)


def _as_float(value: object) -> float:
    if hasattr(value, "__float__") and not isinstance(value, (bool, complex)):
        try:
            return float(value)
        except OverflowError:
            return math.inf
        except (TypeError, ValueError):
            pass
    raise UnreadableError(Text("{value} is not a number", "{value} non è un numero").format(value=quoted(value)))


def read_quantity(value: object, kind: Kind | None, unit: str | None = None) -> Reading:
    """A bare number is in `unit` if that is given, and otherwise in SI."""
    if type(value) is float:
        reading = Reading(value if unit is None else unit_scale(unit, kind).to_si(value))
    elif isinstance(value, str):
        reading = _read_text(value, kind, unit)
    elif pint_bridge.is_quantity(value):
        magnitude, own = pint_bridge.split_quantity(value)
        reading = _read_in(_as_float(magnitude), own if own.factors else None, "·".join(own.names), kind, unit)
    else:
        reading = _read_in(_as_float(value), None, "", kind, unit)
    if not math.isfinite(reading.si):
        reason = Text("{value} is not a finite number", "{value} non è un numero finito")
        raise OutOfRangeError(reason.format(value=quoted(value)))
    return reading
