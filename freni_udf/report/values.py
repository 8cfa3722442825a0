"""Values as a report prints them: a cell's, or a figure from one of our tables."""

from __future__ import annotations

from collections.abc import Sequence

from freni_udf.catalog.function import Function, Source
from freni_udf.cells import CellError
from freni_udf.expression import typeset
from freni_udf.expression.arithmetic import Quantity
from freni_udf.expression.figures import USUAL_DIGITS, after_a_number, rounded
from freni_udf.expression.typeset import Math
from freni_udf.formulas.lookups import TABLES
from freni_udf.language import Text
from freni_udf.report.findings import shortened
from freni_udf.xlsx.values import Value

# Text in an equation is not broken into lines, so it is cut to this length.
LONGEST_WORDS = 60
TRUTH = (Text("FALSE", "FALSO"), Text("TRUE", "VERO"))
_FROM_TABLE = Text("table row “{row}” ({source})", "riga «{row}» della tabella ({source})")


def as_text(value: Value | None, language: str, digits: int = USUAL_DIGITS) -> str:
    """Whatever a cell holds, in plain text."""
    if isinstance(value, bool):
        return TRUTH[value].of(language)
    if isinstance(value, float):
        return rounded(value, digits).text(language)
    return value.code if isinstance(value, CellError) else value or ""


def with_unit(number: str, unit: str) -> str:
    """A number and its unit, which no line break parts."""
    return number + ("" if unit in ("", "°") else "\u00a0") + after_a_number(unit)


def is_table(function: Function) -> bool:
    """Whether it reads a figure from one of our tables."""
    return function.name in TABLES


def table_figure(function: Function, arguments: Sequence[object], language: str) -> tuple[Quantity, Source]:
    """A table's figure, with words that name its row; and that row's source."""
    name, column = (str(argument) for argument in arguments[:2])
    table, column = TABLES[function.name], column.strip().lower()
    row = table.row(name)
    origin = _FROM_TABLE.format(row=row.name, source=row.source.short).of(language)
    return Quantity("", float(table.figure(name, column)), table.unit(name, column), origin), row.source


def measured(value: float, unit: str, language: str, digits: int = USUAL_DIGITS) -> Math:
    """A value with its unit, rounded for print."""
    return typeset.number(rounded(value, digits), unit, language)


def value_as_math(value: Value | None, unit: str, language: str) -> Math:
    """Whatever a cell holds."""
    if isinstance(value, bool):
        return typeset.words(TRUTH[value].of(language))
    if isinstance(value, float):
        return measured(value, unit, language)
    return typeset.words(value.code if isinstance(value, CellError) else f"“{shortened(value or '', LONGEST_WORDS)}”")
