"""Typed text split into its number and its unit, the same way in every locale."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from freni_udf.errors import UnreadableError
from freni_udf.language import Text, quoted
from freni_udf.units.pasted import as_typed
from freni_udf.units.symbols import SUBDIVISIONS
from freni_udf.units.unit import read_unit
from freni_udf.units.wording import TO_ONE, lowered

_FRACTION = r"(?:(?P<whole>[0-9]+)[ -])?(?P<above>[0-9]+)/(?!1['\"])(?P<below>[0-9]+)"
_DIGITS = r"(?P<digits>(?:[0-9]{1,3}(?:[ '][0-9]{3}(?![0-9]))+)?[0-9.,]*)(?:[eE](?P<exponent>[-+]?[0-9]+))?"
_QUANTITY = re.compile(rf"(?P<sign>[-+]?) ?(?:{_FRACTION}|{_DIGITS})(?P<unit>.*)")
# A PDF gives 10⁻³ as 10-3, which is still clear. It gives 10³ as 103, which is not.
_POWER = r"(?: ?(?:\^|\*\*) ?(?:\((?P<bracketed>[-+]?[0-9]+)\)|(?P<bare>[-+]?[0-9]+))| ?(?P<raised>[⁺⁻]?[⁰¹²³⁴-⁹]+))"
_TIMES_TEN = re.compile(rf"(?:(?: ?[xX×*·] ?| )10{_POWER}| ?[xX×*·] ?10(?P<flat>-[0-9]+))(?![0-9]|[.,][0-9])")
_TEN_ALONE = re.compile(r"^([-+]?)(?=10(?:\^|⁻))")
# Other denominators are more likely two values, as in 80/90 mm.
_DENOMINATORS = (2, 3, 4, 8, 16, 32, 64)
_EITHER = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_DECIMAL = re.compile(r"[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+")
_GROUPED = re.compile(
    r"(?P<whole>[1-9][0-9]{0,2}(?P<by>[ '.,])[0-9]{3}(?:(?P=by)[0-9]{3})*)(?:(?!(?P=by))[.,](?P<part>[0-9]+))?"
)

_DIAMETER_SIGN = r"(?:[ØøΦφФ]|(?i:dia(?:m(?:eter|etro)?)?|durchmesser)\.?)"
_DIAMETER = re.compile(
    rf"^{_DIAMETER_SIGN} ?=? ?|(?<=[0-9 \"']){_DIAMETER_SIGN}$|[ØΦ]$|(?<=[0-9]) ?Ø(?= ?[a-z])",
)
_RADIUS = re.compile(r"^(?:[Rr]|(?i:radius|raggio)) ?=? ?(?=[0-9.,])")
_UNIT_FIRST = re.compile(r"(?P<unit>[^-+.,0-9]\S*) (?P<number>[-+]?[0-9][0-9 .,']*)")
# Before a number these are more likely something else: a symbol (n 1450), a thread (M 10), a minimum.
_NO_UNIT_FIRST = re.compile(r"[^mNtshWJ]|(?i:n|min|in|at)\.|(?i:min|in|at)")
_PART = re.compile(r"(?P<dash>- ?)?(?P<number>[0-9][0-9 .,/-]*?) ?(?P<unit>['\"°]|[^\W\d]+)\.? ?")
_SWISS_THOUSANDS = re.compile("[0-9]+'[0-9]{3}")


class Typed(NamedTuple):
    """A number with its unit, which is still text and may be empty.

    In 1.500 or 1,500 the separator may mark decimals or thousands: `value` is then 1.5 and `thousands` is 1500.
    """

    value: float
    unit: str
    digits: str = ""
    thousands: float | None = None
    is_diameter: bool = False
    is_radius: bool = False


def _refuse(en: str, it: str, text: str) -> UnreadableError:
    return UnreadableError(Text(en, it).format(text=quoted(text)))


def _not_a_number(text: str) -> UnreadableError:
    return _refuse("{text} does not start with a number", "{text} non inizia con un numero", text)


def _not_one_number(text: str) -> UnreadableError:
    return _refuse("{text} is not one number with a unit", "{text} non è un solo numero con l'unità", text)


def _with_point(digits: str, text: str) -> str:
    if _DECIMAL.fullmatch(digits):
        return digits.replace(",", ".")
    if grouped := _GROUPED.fullmatch(digits):
        return f"{grouped['whole'].replace(grouped['by'], '')}.{grouped['part'] or 0}"
    raise _not_a_number(text)


def _checked_unit(unit: str, text: str) -> str:
    """What follows the number, unless it starts with a second number."""
    unit = unit.strip()
    if re.fullmatch("(?::|to|zu|a) ?1", unit):
        return TO_ONE
    if re.match(": ?[0-9]", unit):
        raise _refuse(
            '{text} could be read either way round: write one number, or a ratio to one such as "25:1"',
            '{text} si può leggere nei due sensi: scrivere un solo numero, o un rapporto a uno come "25:1"',
            text,
        )
    if re.match(r"[x×*÷~…±/-]? ?[0-9]", unit) and not re.match(r"1 ?/|/ ?1['\"]", unit):
        raise _not_one_number(text)
    return unit


def _number_and_unit(plain: str, text: str) -> Typed:
    found = _QUANTITY.fullmatch(_TEN_ALONE.sub(r"\g<1>1×", plain))
    if not found:
        raise _not_a_number(text)
    sign, rest, digits, exponent = -1 if found["sign"] == "-" else 1, found["unit"], found["digits"], found["exponent"]
    if digits is None:
        above, below = int(found["above"]), int(found["below"])
        if below not in _DENOMINATORS or above >= below:
            raise _not_one_number(text)
        return Typed(sign * (int(found["whole"] or 0) + above / below), _checked_unit(rest, text))
    if digits.endswith("1") and rest.startswith("/"):
        raise _refuse(
            "{text} could be a number before 1/…, with its space lost: put a space after the number",
            "{text} può essere un numero seguito da 1/… senza lo spazio: mettere uno spazio dopo il numero",
            text,
        )
    is_ambiguous = _EITHER.fullmatch(digits) and not exponent
    if not exponent and (ten := _TIMES_TEN.match(rest)):
        exponent, rest = lowered(next(filter(None, ten.groups()))), rest[ten.end() :]
    unit = _checked_unit(rest, text)
    value = sign * float(f"{_with_point(digits, text)}e{exponent or 0}")
    thousands = sign * float(f"{re.sub('[.,]', '', digits)}e{exponent or 0}") if is_ambiguous else None
    return Typed(value, unit, digits, thousands)


def _unit_name(word: str) -> str | None:
    try:
        return "·".join(read_unit(word).names)
    except UnreadableError:
        return None


def _in_parts(plain: str, text: str) -> Typed | None:
    """A value in a unit and its subdivisions, as in 5' 6", 12°30' or 1 h 30 min; None if it is not one."""
    unsigned = re.sub("^[-+] ?", "", plain)
    parts = list(_PART.finditer(unsigned))
    if len(parts) < 2 or "".join(part[0] for part in parts) != unsigned or _SWISS_THOUSANDS.match(unsigned):
        return None
    first = parts[0]
    name = _unit_name(first["unit"])
    if name not in SUBDIVISIONS or first["dash"] or not first["number"].isdigit():
        return None
    value, share, smaller = float(first["number"]), 1.0, SUBDIVISIONS[name]
    if len(parts) > len(smaller) + 1:
        return None
    for part, (names, how_many) in zip(parts[1:], smaller):
        if _unit_name(part["unit"]) not in names:
            return None
        number = _number_and_unit(part["number"], text)
        # Only feet and inches are written with a dash. Elsewhere it makes a range.
        is_a_range = part["dash"] and name != "foot"
        if number.unit or number.value >= how_many or is_a_range or (number.value % 1 and part is not parts[-1]):
            raise _not_one_number(text)
        share /= how_many
        value += number.value * share
    return Typed(-value if plain.startswith("-") else value, first["unit"])


def _unit_last(plain: str) -> str:
    """Italian drawings and price lists put the unit first: mm 500, Kg. 500."""
    found = _UNIT_FIRST.fullmatch(plain)
    if found and not _NO_UNIT_FIRST.fullmatch(found["unit"]) and _unit_name(found["unit"]):
        return f"{found['number']} {found['unit']}"
    return plain


@lru_cache(maxsize=64)
def split_typed(text: str) -> Typed:
    """Split text such as "Ø1,5 m" into its number, its unit and its mark. Refuses what is not one number."""
    plain = re.sub(r"(?<=[^\d\s,;])[,;]$", "", as_typed(text))
    plain, diameters = _DIAMETER.subn("", plain, count=1)
    plain, radii = (plain, 0) if diameters else _RADIUS.subn("", plain)
    plain = _unit_last(plain.strip())
    typed = _in_parts(plain, text) or _number_and_unit(plain, text)
    return typed._replace(is_diameter=bool(diameters), is_radius=bool(radii))


def unambiguous(value: float) -> str:
    """A number written so that it reads back: 1.125 as 1.1250."""
    digits = f"{value:.10g}"
    return digits + "0" if _EITHER.fullmatch(digits.lstrip("-")) else digits


def with_unit(value: float, unit: str) -> str:
    """A quantity as text that reads back: "250°", "1.1250 m"."""
    return unambiguous(value) + ("" if unit == "°" else " ") + unit
