"""How Excel turns a value of one type into another, and how it orders values."""

from __future__ import annotations

import math
import re
import unicodedata
from functools import lru_cache
from typing import Any

from freni_udf.cells import CellError
from freni_udf.engine.builtin.calendar import Reading, read_moment
from freni_udf.engine.builtin.values import Gives

# Most workbooks read no text as a number, so these patterns are compiled only when they are used.
_NUMBER = r"""(?x)(?P<before>[-+($€£% ]*)
        (?: (?P<whole>[0-9]+)[ ](?P<top>[0-9]+)/(?P<bottom>[1-9][0-9]*)
          | (?P<digits>(?:[0-9]+(?:,[0-9]{3,})*(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3})?) )
        (?P<after>[-)€% ]*)"""
_SIGNS_AROUND = r"[-+]?(?:[$€£]?#|#[€%]|%#)|[$€£][-+]#|\((?:[$€£]?#|#[€%])\)|[$€£]\(#\)"
_WITH_A_DECIMAL_COMMA = r"[-+€ ]*[0-9.]*,[0-9]+(?:[eE][-+]?[0-9]+)?[€% ]*"
_LONGEST_NUMBER = 255
# Two numbers that differ by this share or more never compare equal.
NEAR = 2e-14
# Excel sorts these before digits and letters, in this order.
_PUNCTUATION = ' !"#$%&()*,./:;?@[\\]^_`{|}~+<=>'


@lru_cache(maxsize=4096)
def read_number(text: str, days_before: int = 0) -> Reading:
    """Text as an Excel set to English reads it: a number, percentage, amount of money, fraction, date or time."""
    if re.match(" +[0-9]+[-/][0-9]+[-/]", text):  # a date may not begin with a space, though a number may
        return Reading(None)
    text = text.strip(" ")
    if len(text) > _LONGEST_NUMBER:
        return Reading(None)
    is_certain = not re.fullmatch(_WITH_A_DECIMAL_COMMA, text)
    found = re.fullmatch(_NUMBER, text)
    if not found:
        return read_moment(text, days_before) if is_certain else Reading(None, False)
    signs = f"{found['before']}#{found['after']}".replace(" ", "")
    if found["whole"]:
        number = int(found["whole"]) + int(found["top"]) / int(found["bottom"])
    else:
        number = float(found["digits"].replace(",", ""))
    if not re.fullmatch(_SIGNS_AROUND, signs) or not math.isfinite(number):
        return Reading(None, signs != "#-")
    # Nobody writes 1,000 for 1.
    has_a_rival = not is_certain and not text.endswith(",000")
    number = number / 100 if "%" in signs else number
    return Reading(-number if "-" in signs or "(" in signs else number, is_certain, has_a_rival)


def to_text(value: Any) -> str:
    """A number gets 15 digits, and a power of ten only if it would otherwise take more than 20 characters."""
    if type(value) is str:
        return value
    if value is None or type(value) is bool:
        return "" if value is None else str(value).upper()
    if type(value) is CellError:
        raise Gives(value)
    digits = f"{value + 0.0:.15G}"
    if "E" not in digits:
        return digits
    from decimal import Decimal

    plain = f"{Decimal(digits):f}"
    return plain if len(plain) - (value < 0) <= 20 else digits


def to_boolean(value: Any) -> bool:
    """Any number but 0 is true. Of text, only the words TRUE and FALSE will do."""
    if type(value) is CellError:
        raise Gives(value)
    if type(value) is str and value.upper() not in ("TRUE", "FALSE"):
        raise Gives("#VALUE!")
    return value.upper() == "TRUE" if type(value) is str else bool(value)


def to_15_digits(number: float) -> float:
    """Without the last bits, which Excel ignores when it compares or rounds."""
    return float(f"{number:.15g}") if abs(number) < 1e308 else number


def final_sum(a: float, b: float) -> float:
    """The last addition of a formula: Excel gives 0 where the two cancel but for their last three bits."""
    return 0.0 if abs(a + b) < 8 * math.ulp(a) else a + b


@lru_cache(maxsize=65536)
def text_order(text: str) -> tuple[str, str, str]:
    """A key that sorts text as Excel does. Letters decide first, then accents, then hyphens and apostrophes."""
    lower = unicodedata.normalize("NFD", text.lower())
    accented = lower.replace("-", "").replace("'", "")
    letters = (c for c in accented if not unicodedata.combining(c))
    ranked = (chr(_PUNCTUATION.index(c)) if c in _PUNCTUATION else c for c in letters)
    return "".join(ranked), accented, lower.replace("-", "\uffff").replace("'", "\ufffe")


def order(value: Any) -> tuple[int, Any]:
    """A key that sorts as Excel does: numbers, then text in any letter case, then FALSE and TRUE."""
    return (1, text_order(value)) if type(value) is str else (2 if type(value) is bool else 0, value)


def compare(a: Any, b: Any) -> int:
    """-1, 0 or 1, as = and < see two values. Numbers are equal if their first 15 digits are."""
    if type(a) is float and type(b) is float:
        if a != b and abs(a - b) < NEAR * abs(a):
            # Two that differ in their last bits may round apart by chance; Calc and we take them as equal.
            a, b = (to_15_digits(a), to_15_digits(b)) if final_sum(a, -b) else (a, a)
    elif type(a) is str and type(b) is str:
        a, b = text_order(a), text_order(b)
    elif a is None or b is None:
        # A blank is 0, "" or FALSE, whichever the other side is.
        return 0 if a is b else compare(type(b)(), b) if a is None else compare(a, type(a)())
    else:
        a, b = order(a), order(b)
    return 0 if a == b else 1 if a > b else -1


@lru_cache(maxsize=1024)
def _pieces(pattern: str) -> list[re.Pattern[str]]:
    pieces = [""]
    for token in re.findall("~.|.", pattern, re.DOTALL):
        if token == "*":
            pieces.append("")
        elif token != "~":
            pieces[-1] += "." if token == "?" else re.escape(token[-1])
    return [re.compile(piece, re.IGNORECASE | re.DOTALL) for piece in (*pieces, pieces[-1] + r"\Z")]


def wildcard_search(pattern: str, text: str, start: int = 0, whole: bool = False) -> int | None:
    """Where a pattern with * ? and ~ first occurs in the text, in any letter case; with `whole`, it must be all of it.

    The pieces between stars are found in turn, so that many stars cost no more than one.
    """
    *pieces, last, last_at_the_end = _pieces(pattern)
    position, began = start, None
    for piece in (*pieces, last_at_the_end if whole else last):
        found = (piece.match if whole and began is None else piece.search)(text, position)
        if not found:
            return None
        position, began = found.end(), found.start() if began is None else began
    return began


def has_wildcards(value: Any) -> bool:
    """Whether this is text in which some character has a special meaning."""
    return type(value) is str and ("*" in value or "?" in value or "~" in value)
