"""What a unit means for a kind of quantity: the rules that a dimension alone cannot give."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from freni_udf.errors import UnreadableError
from freni_udf.language import Text, quoted
from freni_udf.units import kinds
from freni_udf.units.kinds import Kind
from freni_udf.units.symbols import TEMPERATURE_ZEROS
from freni_udf.units.unit import Dimension, Unit, read_left_to_right, second_meanings

# The book's g, used by every formula. The kilogram-force is defined by its own.
GRAVITY = 9.81
_KILOGRAM_FORCE = 9.80665

# The flywheel effect: weight times diameter squared, where the inertia is mass times radius squared.
FLYWHEEL_EFFECT = re.compile(r"(?i)(?<![^\W\d_])[GP][ ·*.]?D ?(?:²|\^?2)(?![0-9])")
FOUR_TIMES_J = Text(
    "a motor catalogue's GD² or PD², in kgf·m² or kg·m², is four times the inertia: divide it by 4, and write kg·m²",
    "il GD² o PD² di un catalogo di motori, in kgf·m² o kg·m², è quattro volte l'inerzia: dividerlo per 4 e "
    "scrivere kg·m²",
)

_PER_TIME = Dimension(time=-1)
_ENERGY_OR_POWER = (Dimension(2, 1, -2), Dimension(2, 1, -3))


class Scale(NamedTuple):
    """SI = value·size + zero."""

    size: float
    zero: float = 0.0

    def to_si(self, value: float) -> float:
        """A value in this unit, as SI."""
        return value * self.size + self.zero

    def from_si(self, value: float) -> float:
        """A value in SI, in this unit."""
        return (value - self.zero) / self.size


def _has_energy(unit: Unit) -> bool:
    return any(f.dimension in _ENERGY_OR_POWER and "force" not in f.name for f in unit.factors)


def _fits(unit: Unit, kind: Kind) -> bool:
    return unit.dimension == kind.dimension and not (kind is kinds.TORQUE and _has_energy(unit))


def _weight_fits(unit: Unit, kind: Kind) -> bool:
    """Whether it would fit with a kg, t or lb in it taken as a weight."""
    has_mass = any(f.dimension == Dimension(mass=1) and f.power == 1 for f in unit.factors)
    dimension = unit.dimension
    return has_mass and dimension._replace(length=dimension.length + 1, time=dimension.time - 2) == kind.dimension


def _scale(unit: Unit, kind: Kind) -> Scale | None:
    if kind in (kinds.TEMPERATURE, kinds.TEMPERATURE_RISE) and unit.names == ("degree",):
        raise UnreadableError(Text("degrees of which scale? Write °C or °F", "gradi di quale scala? Scrivere °C o °F"))
    if kind is kinds.TEMPERATURE:
        is_a_scale = len(unit.names) == 1 and unit.names[0] in TEMPERATURE_ZEROS and _fits(unit, kind)
        return Scale(unit.size, TEMPERATURE_ZEROS[unit.names[0]]) if is_a_scale else None
    if _fits(unit, kind):
        return Scale(unit.size / math.tau if kind is kinds.TURNS else unit.size)
    if _weight_fits(unit, kind):
        return Scale(unit.size * _KILOGRAM_FORCE)
    if kind is kinds.SHAFT_SPEED and unit.dimension == _PER_TIME:
        if unit.names in (("hertz",), ("minute",), ("hour",)):
            return Scale(unit.size * math.tau)
        raise UnreadableError(
            Text(
                "1/s could count turns or radians: write rad/s, Hz or rpm",
                "1/s può contare giri o radianti: scrivere rad/s, Hz o giri/min",
            )
        )
    if kind is kinds.ACCELERATION and unit.names == ("gram",) and unit.dimension.mass == 1:
        return Scale(GRAVITY)
    return None


@lru_cache(maxsize=2048)
def natural_kind(unit: Unit) -> Kind | None:
    """The kind that a unit has with nothing else known."""
    return next((kind for kind in kinds.KINDS if _fits(unit, kind)), None)


def _needs_a_kind(unit: Unit) -> bool:
    return (
        unit.dimension == _PER_TIME
        or any(map(natural_kind, second_meanings(unit)))
        or unit.names == ("turn",)
        or (unit.dimension == Dimension(temperature=1) and unit.names in (("kelvin",), ("degree_Fahrenheit",)))
    )


def _meanings(unit: Unit, kind: Kind) -> Iterator[Unit]:
    yield unit
    yield from second_meanings(unit)
    if kind is kinds.PV:
        yield read_left_to_right(unit)


def is_of_flywheel_effect(unit: Unit) -> bool:
    """Whether it is kgf·m² or the like, in which catalogues give GD². WR² in lbf·ft² is another thing."""
    has_kgf = any(math.isclose(factor.size, _KILOGRAM_FORCE) for factor in unit.factors)
    return has_kgf and unit.dimension == Dimension(3, 1, -2)


def scale_of(unit: Unit, kind: Kind | None, written: str) -> Scale:
    """The unit's scale as that kind of quantity; with no kind, if it has only one meaning."""
    if kind in (None, kinds.INERTIA) and is_of_flywheel_effect(unit):
        raise UnreadableError(FOUR_TIMES_J)
    natural = natural_kind(unit)
    if kind is None:
        if natural is None or _needs_a_kind(unit):
            reason = Text(
                '{unit} has no single meaning: give a kind, such as "torque", "temperature" or "shaft speed"',
                '{unit} non ha un solo significato: indicare la grandezza, come "momento" o "temperatura"',
            )
            raise UnreadableError(reason.format(unit=quoted(written)))
        return Scale(unit.size)
    scale = next(filter(None, (_scale(meaning, kind) for meaning in _meanings(unit, kind))), None)
    if scale is not None:
        return scale
    if natural is None or natural is kind:
        reason = Text("{unit} is not a unit of {kind}", "{unit} non è un'unità di {kind}")
    else:
        reason = Text("{unit} is a unit of {found}, not of {kind}", "{unit} è un'unità di {found}, non di {kind}")
    wanted = kinds.LENGTH if kind is kinds.DISTANCE else kind
    raise UnreadableError(reason.format(unit=quoted(written), found=natural and natural.name, kind=wanted.name))
