"""A unit as a product of named factors, and how one is read from text."""

from __future__ import annotations

import json
import math
import os
import re
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple

from freni_udf.errors import UnreadableError
from freni_udf.language import Text, quoted
from freni_udf.units.symbols import GLUED, POWERS, SPELLINGS


class Dimension(NamedTuple):
    """Exponents. The angle counts as a dimension, so that 250° is no friction coefficient."""

    length: float = 0
    mass: float = 0
    time: float = 0
    temperature: float = 0
    angle: float = 0


class Factor(NamedTuple):
    name: str
    size: float
    dimension: Dimension
    power: float


class Unit:
    def __init__(self, factors: Iterable[Factor] = ()) -> None:
        self.factors = tuple(factors)
        self.names = tuple(factor.name for factor in self.factors)
        self.size: float = math.prod((factor.size**factor.power for factor in self.factors), start=1.0)
        self.dimension = Dimension(*(sum(f.dimension[i] * f.power for f in self.factors) for i in range(5)))


SIZES_FILE = os.path.join(os.path.dirname(__file__), "sizes.json")

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_LOOKALIKES = str.maketrans("º˚−–∆⁄", "°°--Δ/")
_TERM = re.compile(
    r"""(?P<word>(?:[^\W\d]|[°℃℉%"″”'′])+)
        (?:(?:\ ?(?:\^|\*\*)\ ?)?(?P<power>-?[1-4])(?![0-9]))?""",
    re.VERBOSE,
)
_BETWEEN = re.compile(r" ?(?P<sign>[/·⋅•∙*×.-]|x(?= ))? ?")

_Product = tuple[tuple[str, int], ...]


@cache
def _sizes() -> dict[str, list[float]]:
    with open(SIZES_FILE, encoding="utf-8") as file:
        sizes: dict[str, list[float]] = json.load(file)
    return sizes


@cache
def _words() -> tuple[dict[str, _Product], dict[str, set[_Product]]]:
    """Every word that names a unit: as spelled, and in lower case with all that it could mean."""
    names = {word: name for name, words in SPELLINGS.items() for word in words.split()}
    exact: dict[str, _Product] = {
        left + right: ((names[left], 1), (names[right], 1))
        for lefts, rights in GLUED
        for left in lefts.split()
        for right in rights.split()
    }
    exact.update({word: ((name, 1),) for word, name in names.items()})
    exact.update({word: (power,) for word, power in POWERS.items()})
    folded: dict[str, set[_Product]] = {}
    for word, product in exact.items():
        folded.setdefault(word.lower(), set()).add(product)
    return exact, folded


def _look_up(word: str) -> _Product:
    exact, folded = _words()
    if word in exact:
        return exact[word]
    meanings = folded.get(word.lower(), set())
    if len(meanings) == 1:
        return next(iter(meanings))
    if meanings:
        choices = ", ".join(known for known in exact if known.lower() == word.lower())
        reason = Text("{word} could be any of {choices}", "{word} può essere uno tra {choices}")
        raise UnreadableError(reason.format(word=quoted(word), choices=choices))
    raise _not_a_unit(word)


def _not_a_unit(text: str) -> UnreadableError:
    return UnreadableError(Text("{text} is not a unit", "{text} non è un'unità").format(text=quoted(text)))


def _tidy(text: str) -> str:
    text = " ".join(text.translate(_LOOKALIKES).split())
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda raised: "^" + raised[0].translate(_SUPERSCRIPTS), text)
    text = re.sub(r"(?i)(°|\bdeg|\bgradi) (?=[CF]\b)", "°", text)
    text = re.sub(r"(?i) (?:per|al) ", "/", text)
    text = re.sub(r"\( ?(.*?) ?\)", r"(\1)", text.replace("''", '"'))
    return re.sub(r"^1 ?/", "/", text).removesuffix(".")


def _read_product(text: str) -> list[tuple[str, int]]:
    """All that follows a slash is below the line, as in J/kg K."""
    product: list[tuple[str, int]] = []
    position, side = (1, -1) if text.startswith("/") else (0, 1)
    while True:
        if text.startswith("(", position) and (close := text.find(")", position)) > 0:
            term, position = _read_product(text[position + 1 : close]), close + 1
        elif found := _TERM.match(text, position):
            term, position = list(_look_up(found["word"])), found.end()
            # In kgm2 the power belongs to the metre alone.
            term[-1] = (term[-1][0], term[-1][1] * int(found["power"] or 1))
        else:
            raise _not_a_unit(text)
        product += [(name, power * side) for name, power in term]
        if position == len(text):
            return product
        between = _BETWEEN.match(text, position)
        assert between  # the pattern also matches nothing
        position = between.end()
        if between["sign"] == "/":
            side = -1


@lru_cache(maxsize=2048)
def read_unit(text: str) -> Unit:
    product = _read_product(_tidy(text))
    sizes = _sizes()
    return Unit(Factor(name, sizes[name][0], Dimension(*sizes[name][1:]), power) for name, power in product)
