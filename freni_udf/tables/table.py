"""A table of figures whose rows are found by name, in English or Italian."""

from __future__ import annotations

import re
import unicodedata
from typing import NamedTuple

from freni_udf.catalog.derive import BUT_FOR_ROUNDING
from freni_udf.catalog.function import Source, require
from freni_udf.errors import UnreadableError
from freni_udf.language import Text, join, quoted

TYPICAL = Source(
    Text("Typical figure with no source: confirm it", "Valore tipico senza fonte: da confermare"),
    Text("typical: confirm", "tipico: confermare"),
)


def cited(en: str, it: str, short: str) -> Source:
    """A source whose short form, for a sheet's column, is the same in both languages."""
    return Source(Text(en, it), Text(short, short))


class TableRow(NamedTuple):
    """One named row of figures."""

    name: Text
    source: Source
    # In SI, a figure for each column; None where the source gives none.
    figures: tuple[float | None, ...]
    # In a table whose rows are of different kinds, the unit of this row's figures.
    unit: str = ""


def name_key(name: str) -> str:
    """A name without its case, accents, punctuation or word order."""
    plain = unicodedata.normalize("NFKD", name.lower().replace("molded", "moulded").replace("semi-", "semi"))
    return " ".join(sorted(re.findall(r"\w+", re.sub("[\u0300-\u036f]", "", plain))))


class Table:
    """Rows of figures. `units` names each column, and gives its SI unit."""

    def __init__(self, units: dict[str, str], rows: list[TableRow]) -> None:
        self.columns, self._units, self.rows = tuple(units), units, rows
        self.names = [name for row in rows for name in dict.fromkeys(row.name)]
        self._by_key = {name_key(name): row for row in rows for name in row.name}

    def row(self, name: str) -> TableRow:
        """The row of that name, in either language and any letter case or word order."""
        key = name_key(name[:200])
        if key in self._by_key:
            return self._by_key[key]
        from difflib import get_close_matches

        close = get_close_matches(key, self._by_key, cutoff=0.6)
        near = [
            known for known in self.names if name_key(known) in close or set(key.split()) & set(name_key(known).split())
        ]
        choices = Text(*("; ".join(near or names) for names in zip(*(row.name for row in self.rows))))
        reason = Text("{name} is not in the table; try: {choices}", "{name} non è in tabella; provare: {choices}")
        raise UnreadableError(reason.format(name=quoted(name), choices=choices))

    def unit(self, name: str, column: str) -> str:
        """The SI unit of a figure; empty if it has none."""
        return self.row(name).unit or self._units[column.strip().lower()]

    def figure(self, name: str, column: str) -> float:
        """One figure, in SI."""
        figures = dict(zip(self.columns, self.row(name).figures))
        figure = figures.get(column.strip().lower())
        if figure is None:
            given = ", ".join(known for known, value in figures.items() if value is not None)
            reason = Text("{name} has no {column}; it has: {given}", "{name} non ha {column}; ha: {given}")
            raise UnreadableError(reason.format(name=quoted(name), column=quoted(column), given=given))
        return figure


class Pick(NamedTuple):
    """Models to choose among by a figure that must lie within their range, such as the torque of a brake."""

    # For each kind, its models in order of preference: the low end of the range, the high end, and the name.
    kinds: dict[Text, list[tuple[float, float, str]]]
    none_fits: Text

    @property
    def words(self) -> list[str]:
        """The kinds, in both languages."""
        return [word for kind in self.kinds for word in kind]

    def first(self, kind: str, figure: float) -> str:
        """The first model of that kind whose range holds the figure."""
        models = next((m for name, m in self.kinds.items() if kind.strip().lower() in map(str.lower, name)), None)
        if models is None:
            reason = Text("{kind} is not one of: {kinds}", "{kind} non è uno tra: {kinds}")
            raise UnreadableError(reason.format(kind=quoted(kind), kinds=join(", ", self.kinds)))
        fitting = [name for low, high, name in models if low / BUT_FOR_ROUNDING <= figure <= high * BUT_FOR_ROUNDING]
        require(bool(fitting), *self.none_fits)
        return fitting[0]
