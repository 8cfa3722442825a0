"""What makes a FRENI_CHECK suspect. It compares two bare numbers, whatever they stand for."""

from __future__ import annotations

import math
from collections.abc import Iterator

from freni_udf.checking.warnings.origins import Origin, Spot, Tracer
from freni_udf.checking.warnings.quantities import (
    Known,
    argument_of,
    kind_of_unit,
    known_from_call,
    known_from_text,
    labels_on,
    scale_for,
)
from freni_udf.checking.warnings.rules import (
    IT,
    Suspicion,
    Wanted,
    gathered,
    judge,
    may_be_a_rise,
    other_kind,
    other_unit,
    to_si,
    typed_value,
)
from freni_udf.engine.outcome import shows_failure
from freni_udf.expression.tree import OMITTED, Call, Literal, Node, Operation, call, op, walk
from freni_udf.formulas import CATALOG
from freni_udf.formulas.helpers import FAILED, PASSED
from freni_udf.units import kinds
from freni_udf.xlsx.formula import function_key
from freni_udf.xlsx.values import Value

_SIDES = ("the demand of FRENI_CHECK", "the limit of FRENI_CHECK")
# How a function's help says that its result is a lever force.
_LOCKS = "at 0 or less it locks itself"
_BRANCHES = {"IF", "IFS", "CHOOSE", "IFERROR", "IFNA"}


def _known(tracer: Tracer, origin: Origin) -> Known | None:
    if origin.maker is None:
        tracer.rests_on(origin.home, lambda value: isinstance(value, str) and value.lstrip("0123456789., "))
    return known_from_text(typed_value(origin)) or known_from_call(tracer, origin.maker, origin.home)


def _is_bare(tracer: Tracer, origin: Origin) -> bool:
    """Whether it is a number, or arithmetic on numbers alone, with no label."""
    is_arithmetic = origin.maker and all(isinstance(part, (Literal, Operation)) for part in walk(origin.maker))
    is_number = isinstance(typed_value(origin), float) or (is_arithmetic and typed_value(origin) is None)
    return bool(is_number) and not any(labels_on(tracer, origin, None))


def _as_weight(origin: Origin) -> Node:
    if isinstance(typed_value(origin), str):
        return call("FRENI_SI", IT, OMITTED, Literal("force"))
    return to_si("kg", kinds.FORCE)


def _against(tracer: Tracer, own: Origin, other: Origin, name: str, caller: Spot) -> Suspicion | None:
    """The doubt about one side, given what is known of the other."""
    known, others = _known(tracer, own), _known(tracer, other)
    is_mass = known is not None and known.kind is kinds.MASS
    is_force = is_mass and (others.kind is kinds.FORCE if others else _is_labelled_a_force(tracer, other))
    if known and is_mass and (is_force or (not others and _is_bare(tracer, other))):
        against = "a force" if is_force else "a bare number"
        reason = f"{name} is a mass, from {known.source}, so it is compared in kg with {against}"
        condition = "" if is_force else 'give that number a unit, as in "500 kg"; or, if it is a force in N'
        return Suspicion("mass", reason, own.part, _as_weight(own), condition)
    if known and others:
        # Only one of the two sides tells of it.
        is_told = name == _SIDES[1] and {known.kind, others.kind} != {kinds.MASS, kinds.FORCE}
        return other_kind(own, known._replace(is_radius=False), Wanted(name, others.kind)) if is_told else None
    if others:
        kind = kinds.FORCE if others.kind is kinds.MASS and _is_labelled_a_force(tracer, own) else others.kind
        return judge(tracer, own, Wanted(name, kind, minds_blank=False), caller)
    return None if known else _in_two_units(tracer, own, other, name, caller)


def _is_labelled_a_force(tracer: Tracer, origin: Origin) -> bool:
    return any(kind_of_unit(label.unit) is kinds.FORCE for _, label in labels_on(tracer, origin, None))


def _in_two_units(tracer: Tracer, own: Origin, other: Origin, name: str, caller: Spot) -> Suspicion | None:
    """Two labelled numbers compare rightly if their units are the same."""
    first, second = (next(labels_on(tracer, origin, None), None) for origin in (own, other))
    if not first or not second:
        return None
    for kind in (kind_of_unit(first[1].unit), kind_of_unit(second[1].unit)):
        scale, others = (kind and scale_for(label.unit, kind) for _, label in (first, second))
        if scale and others and not may_be_a_rise(own, kind) and not may_be_a_rise(other, kind):
            is_same = math.isclose(scale.size, others.size) and scale.zero == others.zero
            return None if is_same else other_unit(own, *first, Wanted(name, kind), caller)
    return None


def _lever_calls(tracer: Tracer, origin: Origin) -> Iterator[Origin]:
    maker = origin.maker
    if isinstance(maker, Call) and maker.name == "FRENI_TO":
        for inner in tracer.origins(argument_of(maker, 0), origin.home):
            yield from _lever_calls(tracer, inner._replace(through=(*origin.through, *inner.through)))
    elif isinstance(maker, Operation) and maker.operator in ("*", "/"):
        # A safety factor, or a change of unit, leaves the force as negative as it was.
        for operand in maker.operands:
            for inner in tracer.origins(operand, origin.home):
                yield from _lever_calls(tracer, inner._replace(through=(*origin.through, "*", *inner.through)))
    elif isinstance(maker, Call) and maker.name in CATALOG and _LOCKS in CATALOG[maker.name].result.meaning.en:
        yield origin


def _is_locked(value: Value | None) -> bool:
    return isinstance(value, float) and value <= 0


def _is_taken(tracer: Tracer, demand: Node, caller: Spot) -> bool:
    value = tracer.evaluate(demand, caller, _is_locked)
    return value is None or _is_locked(value)


def _self_locked(tracer: Tracer, origin: Origin, demand: Node, caller: Spot) -> Suspicion | None:
    """The force that a self-locking brake needs is 0 or less, and so is below any limit."""
    typed, force = typed_value(origin), None
    if isinstance(typed, str) and (known := known_from_text(typed)) and known.kind is kinds.FORCE:
        force = tracer.evaluate(call("FRENI_SI", Literal(typed)), caller) or None
    elif isinstance(typed, float) and "SUM" not in origin.through and _is_labelled_a_force(tracer, origin):
        tracer.rests_on(origin.home, lambda value: isinstance(value, float) and value < 0)
        force = typed or None
    for lever in _lever_calls(tracer, origin):
        assert isinstance(lever.maker, Call)
        formula = lever.home.grid.formula(lever.home.row, lever.home.column)
        if formula and tracer.tree(lever.home.grid.sheet, formula) is lever.maker:
            tracer.rests_on(lever.home, _is_locked)
            force = lever.home.value
        else:
            force = tracer.result_of(lever.maker, lever.home, _is_locked)
        # Of several branches, it counts only if it is the one that was taken.
        is_chosen = not _BRANCHES.intersection(lever.through) or _is_taken(tracer, demand, caller)
        force = force if is_chosen else None
        if _is_locked(force):
            break
    if not _is_locked(force):
        return None
    tracer.rests_on(caller, lambda value: value in PASSED)
    if caller.value not in PASSED and _is_verdict(tracer, caller):
        return None
    unit = "" if isinstance(typed, float) else " N"
    reason = f"FRENI_CHECK passes a lever force of {force:.4g}{unit}, but at 0 or less the brake locks itself"
    fix = call("IF", op(">", IT, Literal(0.0)), IT, call("NA"))
    return Suspicion("locked", reason, origin.part, None if isinstance(typed, str) else fix, "so that this cannot pass")


def _is_verdict(tracer: Tracer, caller: Spot) -> bool:
    formula = caller.grid.formula(caller.row, caller.column)
    tree = formula and tracer.tree(caller.grid.sheet, formula)
    return isinstance(tree, Call) and tree.name == "FRENI_CHECK"


def judge_side(tracer: Tracer, check: Call, side: int, minds_blank: bool, caller: Spot) -> Suspicion | None:
    """The doubt, if there is one, about the demand (side 0) or the limit (side 1) of a FRENI_CHECK."""
    own, name = argument_of(check, side), _SIDES[side]
    others = list(tracer.origins(argument_of(check, 1 - side), caller))
    judgements = []
    for origin in list(tracer.origins(own, caller)):
        suspicion = judge(tracer, origin, Wanted(name, None, minds_blank=minds_blank), caller)
        if not suspicion and side == 0:
            suspicion = _self_locked(tracer, origin, own, caller)
        # A fixed number beside others, as the 0 in MAX(0, force), says nothing of the kind.
        for other in (other for other in others if not (other.through and isinstance(other.maker, Literal))):
            if not (_BRANCHES.intersection(origin.through) and _BRANCHES.intersection(other.through)):
                suspicion = suspicion or _against(tracer, origin, other, name, caller)
        judgements.append((origin, suspicion))
    return gathered(judgements)


def _is_left_out(tracer: Tracer, check: Call, outer: Call, caller: Spot) -> bool:
    """Whether the check stands in the branch of an IF that is plainly not taken."""
    test = tracer.evaluate(argument_of(outer, 0), caller) if function_key(outer) == "IF" else None
    return isinstance(test, bool) and any(part is check for part in walk(argument_of(outer, 2 if test else 1)))


def judge_reworded(check: Call, around: tuple[Call, ...], tracer: Tracer, caller: Spot) -> Suspicion | None:
    """A FRENI_CHECK that fails inside a formula which shows something else, so that `check` cannot know it failed."""
    verdict = tracer.result_of(check, caller, lambda value: value in FAILED)
    if verdict not in FAILED:
        return None
    tracer.rests_on(caller, lambda value: shows_failure(value, verdict))
    if shows_failure(caller.value, verdict) or any(_is_left_out(tracer, check, outer, caller) for outer in around):
        return None
    reason = (
        f"a FRENI_CHECK in this formula gives {verdict}, but the cell does not show that, and so does not fail. "
        "Put the FRENI_CHECK in a cell of its own"
    )
    return Suspicion("reworded", reason)
