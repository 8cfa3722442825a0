"""The number at the start of a typed quantity, read the same in every locale."""

from __future__ import annotations

import re
from typing import NamedTuple

from freni_udf.errors import UnreadableError
from freni_udf.language import Text, quoted

_VULGAR = {"½": "1/2", "¼": "1/4", "¾": "3/4", "⅛": "1/8", "⅜": "3/8", "⅝": "5/8", "⅞": "7/8"}
_PLAIN = str.maketrans({"−": "-", "–": "-", "’": "'", "⁄": "/", **{k: f" {v}" for k, v in _VULGAR.items()}})
_QUANTITY = re.compile(
    r"""(?P<diameter>[Øø⌀∅])?\ ?(?P<sign>[-+]?)\ ?
        (?: (?:(?P<whole>[0-9]+)[\ -])?(?P<above>[0-9]+)/(?P<below>[0-9]+)
          | (?P<digits>(?:[0-9]{1,3}(?:[\ '][0-9]{3}(?![0-9]))+)?[0-9.,]*)(?:[eE](?P<exponent>[-+]?[0-9]+))?
        )(?P<unit>.*)""",
    re.VERBOSE,
)
# Other denominators are more likely two values, as in 80/90 mm.
_DENOMINATORS = (2, 3, 4, 8, 16, 32, 64)
_EITHER = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_DECIMAL = re.compile(r"[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+")
_GROUPED = re.compile(
    r"(?P<whole>[1-9][0-9]{0,2}(?P<by>[ '.,])[0-9]{3}(?:(?P=by)[0-9]{3})*)(?:(?!(?P=by))[.,](?P<part>[0-9]+))?"
)


class Typed(NamedTuple):
    """Typed text, split. `thousands` is the other reading of 1.500 or 1,500."""

    value: float
    unit: str
    is_diameter: bool
    digits: str = ""
    thousands: float | None = None


def _refuse(en: str, it: str, text: str) -> UnreadableError:
    return UnreadableError(Text(en, it).format(text=quoted(text)))


def _not_a_number(text: str) -> UnreadableError:
    return _refuse("{text} does not start with a number", "{text} non inizia con un numero", text)


def _with_point(digits: str, text: str) -> str:
    if _DECIMAL.fullmatch(digits):
        return digits.replace(",", ".")
    if grouped := _GROUPED.fullmatch(digits):
        return f"{grouped['whole'].replace(grouped['by'], '')}.{grouped['part'] or 0}"
    raise _not_a_number(text)


def split_typed(text: str) -> Typed:
    found = _QUANTITY.fullmatch(" ".join(text.translate(_PLAIN).split()))
    if not found:
        raise _not_a_number(text)
    sign, unit, digits = -1 if found["sign"] == "-" else 1, found["unit"].strip(), found["digits"]
    several = _refuse("{text} is not one number with a unit", "{text} non è un solo numero con l'unità", text)
    if re.match(r"[x×*÷~…±/-]? ?[0-9]", unit) and not re.match(r"1 ?/", unit):
        raise several
    if digits is None:
        above, below = int(found["above"]), int(found["below"])
        if below not in _DENOMINATORS or above >= below:
            raise several
        return Typed(sign * (int(found["whole"] or 0) + above / below), unit, bool(found["diameter"]))
    if digits.endswith("1") and found["unit"].startswith("/"):
        raise several  # 6001/min may be 600 1/min
    value = sign * float(f"{_with_point(digits, text)}e{found['exponent'] or 0}")
    is_ambiguous = _EITHER.fullmatch(digits) and not found["exponent"]
    thousands = sign * float(re.sub("[.,]", "", digits)) if is_ambiguous else None
    return Typed(value, unit, bool(found["diameter"]), digits, thousands)


def unambiguous(value: float) -> str:
    """A number written so that it reads back: 1.125 as 1.1250."""
    digits = f"{value:.10g}"
    return digits + "0" if _EITHER.fullmatch(digits.lstrip("-")) else digits
