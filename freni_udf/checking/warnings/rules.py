"""What makes an argument suspect, and what to write in its place."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from freni_udf.catalog.arguments import Range
from freni_udf.checking.warnings.built_ins import is_logical
from freni_udf.checking.warnings.labels import TONS, Label
from freni_udf.checking.warnings.origins import Origin, Spot, Tracer
from freni_udf.checking.warnings.quantities import (
    Known,
    is_american,
    kind_of_unit,
    known_from_call,
    known_from_label,
    labels_on,
    scale_for,
    typed_quantity,
)
from freni_udf.expression.tree import Call, Literal, Node, call, op
from freni_udf.units import kinds
from freni_udf.units.kinds import Kind
from freni_udf.units.numbers import unambiguous
from freni_udf.units.scale import Scale
from freni_udf.xlsx.values import Value

# Stands for the suspect part of the formula, in what replaces it.
IT = Call("", ())
_LENGTHS = (kinds.LENGTH, kinds.DIAMETER, kinds.DISTANCE)
_TEMPERATURES = (kinds.TEMPERATURE, kinds.TEMPERATURE_RISE)
# 400 rad/s is above the speed of any motor on the mains, and 2000 rad/s above nearly any shaft's.
_RPM_IF_WHOLE, _RPM_ANYWAY = 400, 2000
_TWO_READINGS = re.compile("[.,][0-9]{3}(?![0-9])")


class Wanted(NamedTuple):
    """What a call wants as one argument. With no kind, any quantity will do."""

    name: str
    kind: Kind | None
    allowed: Range | None = None
    is_radius: bool = False
    # Whether a blank does harm. It does none where it means the same as leaving the argument out.
    minds_blank: bool = True
    # For a number without a unit of its own, the unit that the call reads it in; empty for SI.
    unit: str = ""


class Suspicion(NamedTuple):
    """One doubt about an argument. `fix` replaces `part` of the formula, and `condition` says when it is right."""

    sort: str
    reason: str
    part: Node | None = None
    fix: Node | None = None
    condition: str = ""
    # Doubts about other parts of the same argument, whose fixes belong in the same formula.
    others: tuple[Suspicion, ...] = ()


def a_kind(kind: Kind) -> str:
    """The kind's name with its article: "a mass", "an angle"."""
    name = "length" if kind is kinds.DISTANCE else kind.name.en
    return f"{'an' if name[0] in 'aeiou' else 'a'} {'number of turns' if kind is kinds.TURNS else name}"


def to_si(unit: str, kind: Kind | None, converter: str = "FRENI_SI") -> Node:
    """A call of FRENI_SI, or of its inverse, on the suspect part. It names the kind only if the unit needs one."""
    if kind is None or scale_for(unit, None) == scale_for(unit, kind):
        return call(converter, IT, Literal(unit))
    return call(converter, IT, Literal(unit), Literal(kind.name.en))


def looks_like_rpm(value: Value | None) -> bool:
    """Whether a bare shaft speed is far likelier in rpm than in rad/s."""
    if not isinstance(value, float) or abs(value) < _RPM_IF_WHOLE:
        return False
    # 628 is 6000 rpm that someone has converted.
    rpm = abs(value) * 30 / math.pi
    is_converted = value % 5 != 0 and abs(rpm - 500 * round(rpm / 500)) < 5
    return not is_converted and (value % 1 == 0 or abs(value) >= _RPM_ANYWAY)


def typed_value(origin: Origin) -> Value | None:
    """What was typed at the origin, in its cell or in the formula; None for a blank or a computed value."""
    if origin.maker is None:
        return origin.home.value
    return origin.maker.value if isinstance(origin.maker, Literal) else None


def may_be_a_rise(origin: Origin, kind: Kind | None) -> bool:
    """A temperature is often the sum of one in °C and a rise in K."""
    return kind in _TEMPERATURES and "SUM" in origin.through


def _called(origin: Origin, caller: Spot, otherwise: str) -> str:
    return origin.cells[-1].name(caller) if origin.cells else otherwise


def _blank(origin: Origin, wanted: Wanted, caller: Spot) -> Suspicion:
    return Suspicion(
        "blank",
        f"{wanted.name} comes from {_called(origin, caller, '')}, which is blank and is read as 0",
        origin.part,
        call("IF", call("ISBLANK", IT), call("NA"), IT) if len(origin.cells) == 1 else None,
        "fill it in, with 0 if that is meant. To make a blank an error",
    )


def _two_readings(origin: Origin, text: str, wanted: Wanted, caller: Spot) -> Suspicion | None:
    """With a US unit, 1,100 is read as 1100, where an Italian means 1.1."""
    typed = typed_quantity(text) if _TWO_READINGS.search(text) else None
    unit = typed and (typed.unit or wanted.unit)
    if not typed or typed.thousands is None or not unit or not is_american(unit):
        return None
    read, other = (typed.thousands, typed.value) if "," in typed.digits else (typed.value, typed.thousands)
    scale = scale_for(unit, wanted.kind)
    if scale and wanted.allowed and not wanted.allowed.holds(scale.to_si(other)):
        return None
    if not wanted.allowed and read < other and kind_of_unit(unit) is kinds.LENGTH:
        return None  # nobody means 3875 inches by 3.875 in
    as_read, as_other = (text.replace(typed.digits, unambiguous(abs(number))) for number in (read, other))
    if as_read == text or "10" in text.partition(typed.digits)[2]:
        as_read, as_other = (f"{unambiguous(number)} {typed.unit}".strip() for number in (read, other))
    reason = (
        f'{wanted.name} is "{text}", which is read as an American means it, "{as_read}"; an Italian means "{as_other}"'
    )
    if origin.maker is None:
        return Suspicion("text", f"{reason}. Type one of those in {_called(origin, caller, '')}")
    is_possible = not (scale and wanted.allowed) or wanted.allowed.holds(scale.to_si(read))
    likelier, which = (as_read, "first") if is_possible else (as_other, "second")
    return Suspicion(
        "text", reason, origin.part, None if origin.cells else Literal(likelier), f"if the {which} is meant"
    )


def other_kind(origin: Origin, known: Known, wanted: Wanted) -> Suspicion | None:
    """A value in SI that is not of the kind wanted."""
    found, kind = known.kind, wanted.kind
    if kind is None or found is kind or (found in _TEMPERATURES and kind in _TEMPERATURES):
        return None
    if known.source == "FRENI_SI" and (found, kind) == (kinds.TORQUE, kinds.ENERGY):
        return None  # ft·lbf is either
    fix, gives, wants = None, a_kind(found), a_kind(kind)
    if found is kinds.DIAMETER and wanted.is_radius:
        fix, wants = op("/", IT, Literal(2.0)), "a radius"
    elif known.is_radius and kind is kinds.DIAMETER:
        fix, gives = op("*", Literal(2.0), IT), "a radius"
    elif found in _LENGTHS and kind in _LENGTHS:
        return None
    elif found.si and scale_for(found.si, kind) and found is not kinds.RATE:
        fix = to_si(found.si, kind)  # a mass for its weight, an angle for turns
    elif found is kinds.FORCE and kind is kinds.MASS:
        fix = call("FRENI_TO", IT, Literal("kgf"))
    reason = f"{wanted.name} must be {wants}, but {known.source} gives {gives}"
    return Suspicion("kind", reason, origin.part, fix)


def other_unit(origin: Origin, spot: Spot | None, label: Label, wanted: Wanted, caller: Spot) -> Suspicion | None:
    """A number that is labelled with a unit other than SI."""
    assert wanted.kind
    scale = scale_for(label.unit, wanted.kind)
    if scale and math.isclose(scale.size, 1, rel_tol=1e-9) and not scale.zero:
        return None
    converter = label.place.removeprefix("by ")
    marked = (
        f'{spot.name(caller)} has "{label.unit}" {label.place}' if spot else f"{converter} gives it in {label.unit}"
    )
    if label.unit.lower() in TONS and scale_for("t", wanted.kind):
        fix, condition = to_si("t", wanted.kind), 'use "short ton" or "long ton" for those; for metric tonnes'
        return Suspicion(
            "unit", f"{wanted.name} is read in {wanted.kind.si}, but {marked}", origin.part, fix, condition
        )
    if scale is None:
        return Suspicion("kind", f"{wanted.name} must be {a_kind(wanted.kind)}, but {marked}", origin.part)
    read_as = f"in {wanted.kind.si}" if wanted.kind.si else "as it stands"
    return Suspicion(
        "unit", f"{wanted.name} is read {read_as}, but {marked}", origin.part, to_si(label.unit, wanted.kind)
    )


def _number(tracer: Tracer, origin: Origin, number: Value | None, wanted: Wanted, caller: Spot) -> Suspicion | None:
    """A number with no unit of its own. `number` is None if it is computed."""
    for spot, label in labels_on(tracer, origin, wanted.kind):
        suspicion = other_unit(origin, spot, label, wanted, caller)
        if suspicion and spot:
            scale = scale_for(label.unit, wanted.kind) or Scale(1.0)

            def is_harmless(value: Value | None, scale: Scale = scale) -> bool:
                # 0 rpm is 0 rad/s, and 0.9 under "%" is a fraction already.
                most = 1 if wanted.kind is kinds.RATIO and scale.size != 1 else 0
                return isinstance(value, float) and abs(value) <= most and not scale.zero

            # Below a suspect cell a harmless value is only counted with the rest, so there it is not looked for.
            tracer.rests_on(spot, is_harmless if is_harmless(spot.value) else None)
            if is_harmless(spot.value) or isinstance(spot.value, str) != isinstance(typed_value(origin), str):
                return None
        return suspicion
    if wanted.kind is not kinds.SHAFT_SPEED:
        return None
    if origin.maker is None:
        tracer.rests_on(origin.home, looks_like_rpm)
    if not looks_like_rpm(number) or not isinstance(number, float):
        return None
    where = f" in {origin.cells[-1].name(caller)}" if origin.cells else ""
    reason = f"{wanted.name} is a bare {number:g}{where}, which is read as rad/s ({number * 30 / math.pi:.0f} rpm)"
    fix = to_si("rpm", None) if origin.cells else Literal(f"{unambiguous(number)} rpm")
    confirm = 'put "rad/s" beside it' if origin.cells else f'type "{unambiguous(number)} rad/s"'
    return Suspicion("speed", reason, origin.part, fix, f"if that is meant, {confirm}. If it is in rpm")


def judge(tracer: Tracer, origin: Origin, wanted: Wanted, caller: Spot) -> Suspicion | None:
    """The doubt, if there is one, about a value from that origin as that argument of a call in `caller`."""
    value = typed_value(origin)
    if origin.maker is None and value is None:
        return _blank(origin, wanted, caller) if wanted.minds_blank and not origin.through else None
    if isinstance(value, bool) or is_logical(origin.maker):
        what = _called(origin, caller, "it")
        reason = f"{wanted.name} must be a number, but {what} is TRUE or FALSE, which is read as 1 or 0"
        fix = call("IF", IT, Literal(1.0), Literal(0.0))
        return None if origin.through else Suspicion("flag", reason, origin.part, fix, "if that is meant")
    if isinstance(value, str):
        if origin.maker is None:
            tracer.rests_on(origin.home, _text_shape)
        if suspicion := _two_readings(origin, value, wanted, caller):
            return suspicion
        typed = typed_quantity(value)
        if not typed or typed.unit:
            return None
        value = typed.value
    if wanted.kind is None or may_be_a_rise(origin, wanted.kind):
        return None
    if known := known_from_call(tracer, origin.maker, origin.home):
        return other_kind(origin, known, wanted)
    labelled = known_from_label(origin, caller) if wanted.kind in _LENGTHS else None
    return _number(tracer, origin, value, wanted, caller) or (labelled and other_kind(origin, labelled, wanted))


def judge_all(tracer: Tracer, argument: Node, wanted: Wanted, caller: Spot) -> Suspicion | None:
    """The doubt, if there is one, about any origin of an argument."""
    return gathered((origin, judge(tracer, origin, wanted, caller)) for origin in tracer.origins(argument, caller))


def gathered(judgements: Iterable[tuple[Origin, Suspicion | None]]) -> Suspicion | None:
    """The first doubt about an argument, together with the fixes for its other parts, as in B3+B4."""
    by_part: dict[int, list[tuple[Origin, Suspicion | None]]] = defaultdict(list)
    for origin, doubt in judgements:
        by_part[id(origin.part)].append((origin, doubt))
    doubts = []
    for judged in by_part.values():
        if first := next((doubt for _, doubt in judged if doubt), None):
            terms = [doubt for o, doubt in judged if "SUM" in o.through and (o.maker or o.home.value)]
            # A sum of unlike terms cannot be corrected as a whole.
            is_mixed = any(not doubt or doubt.fix != first.fix for doubt in terms)
            doubts.append(first._replace(fix=None) if is_mixed else first)
    if not doubts:
        return None
    return doubts[0]._replace(others=tuple(doubts[1:]))


def _text_shape(value: Value | None) -> object:
    """Texts that have a unit and only one reading are all alike here."""
    text = str(value)
    return text if _TWO_READINGS.search(text) or not text.strip("0123456789.,+- ") else None
