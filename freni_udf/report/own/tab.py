"""A user's sheet as it looks on the screen: what its visible cells hold, and how they show it."""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress
from datetime import datetime, timedelta
from functools import cached_property

from freni_udf.checking.warnings.formats import PERCENTAGE, units_by_style
from freni_udf.errors import Refusal
from freni_udf.inputs.settings import CellSettings
from freni_udf.report.values import as_text, with_unit
from freni_udf.xlsx import markup
from freni_udf.xlsx.formula import Formula
from freni_udf.xlsx.references import Position
from freni_udf.xlsx.sheet import Place, Sheet
from freni_udf.xlsx.values import Value

# Two formulas were filled from one another if they read the same once both are copied to this cell.
_FAR_AWAY = (500_000, 5_000)


class Looks(CellSettings):
    """How a workbook's cells are formatted."""

    @cached_property
    def _units(self) -> list[str]:
        return units_by_style(self.book)

    @cached_property
    def _fonts(self) -> list[tuple[bool, float]]:
        fonts = []
        for font in self._styles.findall("fonts/font"):
            bold, size = font.find("b"), font.find("sz")
            points = size.get("val", "") if size is not None else ""
            is_bold = bold is not None and bold.get("val") not in ("0", "false")
            fonts.append((is_bold, float(points) if re.fullmatch(r"[0-9]+(\.[0-9]+)?", points) else 0))
        return fonts

    def stands_out(self, place: Place) -> bool:
        """Whether the cell is bold, or in larger type than the workbook's own."""
        with suppress(ValueError, LookupError):
            is_bold, size = self._fonts[int(self._style(*place).get("fontId", 0))]
            return is_bold or size > self._fonts[0][1] + 1 > 1
        return False

    def unit(self, place: Place) -> str:
        """What the cell's format shows after its number: "rpm", or PERCENTAGE."""
        with suppress(ValueError, LookupError):
            return self._units[self._style_number(*place)]
        return ""

    def as_formatted(self, place: Place, value: Value | None, language: str) -> str:
        """A date, a time or a percentage, which the bare number would not be known for. Empty for any other value."""
        if not isinstance(value, float):
            return ""
        if self.unit(place) == PERCENTAGE:
            return with_unit(as_text(value * 100, language), "%")
        code = self.number_format(*place).lower().replace("general", "")
        if re.search("[yd]|h+:m", code) and 0 <= value < 2e6:
            moment = datetime(*((1904, 1, 1) if self.book.from_1904 else (1899, 12, 30))) + timedelta(value + 1e-8)
            has_time = bool(value % 1) or value < 1
            return " ".join([f"{moment:%Y-%m-%d}"] * (value >= 1) + [f"{moment:%H:%M}"] * has_time)
        return ""


def hidden_columns(sheet: Sheet) -> list[range]:
    """The runs of columns that are hidden."""
    columns = map(markup.attributes, re.findall(rb"<col ([^>]*)>", sheet.xml))
    hidden = (c for c in columns if c.get("hidden") in ("1", "true") or c.get("width") == "0")
    return [range(int(c["min"]), int(c["max"]) + 1) for c in hidden if (c.get("min", "") + c.get("max", "")).isdigit()]


class Tab:
    """`held` has what each visible cell holds, row by row; `hidden` lists the cells in hidden rows and columns."""

    def __init__(self, sheet: Sheet, values: Mapping[Place, Value], looks: Looks) -> None:
        self.sheet, self.looks = sheet, looks
        typed = {at: value for at, value in sheet.stored.items() if not isinstance(value, str) or value.strip()}
        everything = typed | {at: values[sheet, at] for at in sheet.cell_at}
        self.hidden_columns = {c for run in hidden_columns(sheet) for c in run if c <= sheet.last_column}
        self.hidden = sorted(at for at in everything if at[0] in sheet.hidden_rows or at[1] in self.hidden_columns)
        self.held = {at: everything[at] for at in sorted(everything.keys() - self.hidden)}
        self._patterns: dict[Formula, object] = {}

    def pattern(self, at: Position) -> object:
        """What is equal for cells whose formulas were filled from one another; None for a cell that was typed."""
        cell = self.sheet.cell_at.get(at)
        if cell and cell.formula not in self._patterns:
            self._patterns[cell.formula] = cell.formula
            if not cell.formula.array or cell.formula.array.size == 1:
                with suppress(Refusal):
                    self._patterns[cell.formula] = cell.formula.moved_to(*_FAR_AWAY)
        return self._patterns[cell.formula] if cell else None

    def text(self, at: Position, language: str = "en") -> str:
        """What a cell shows. A typed number has all its digits, and a computed one is rounded."""
        value = self.held.get(at)
        if formatted := self.looks.as_formatted((self.sheet, at), value, language):
            return formatted
        if isinstance(value, float) and at not in self.sheet.cell_at and "e" not in (typed := f"{value:.10g}"):
            return typed.replace("-", "−").replace(".", "," if language == "it" else ".")
        return as_text(value, language).strip()
