"""Results on which Excels differ, by their language or version, and how a stored value settles them.

A doubt is a few words that say what is uncertain. Our result stands unless the stored value speaks against it.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

from freni_udf.engine.unknown import Doubtful, real_stored_value
from freni_udf.xlsx.references import Position
from freni_udf.xlsx.sheet import Place
from freni_udf.xlsx.values import Value, agree
from freni_udf.xlsx.workbook import Workbook


class Guess(str):
    """A doubt so strong that the result is refused unless the stored value confirms it."""


class Rival(str):
    """A doubt that counts only if the stored value holds `text`, which an Excel in another language would give."""

    text: str

    def is_in(self, stored: object) -> bool:
        """Whether the stored value holds that text, and not as a part of a longer number."""
        return isinstance(stored, str) and bool(re.search(rf"(?<![0-9.,]){re.escape(self.text)}(?![.,]?[0-9])", stored))


class Doubts:
    """What the stored values have shown of each cell's doubts. It holds for the same workbook with other inputs too."""

    def __init__(self) -> None:
        # By a sheet's name, a position and a doubt: whether our result was Excel's.
        self._settled: dict[tuple[str, Position, str], bool] = {}
        # Whether any cell with an open doubt was not confirmed by its stored value.
        self.is_any_open = False

    def refusal(self, book: Workbook, place: Place, value: Value, doubts: Sequence[str]) -> Doubtful | None:
        """Why a cell that gave this value, with these doubts, must be refused; None if it need not be."""
        sheet, position = place
        open_doubts = [doubt for doubt in doubts if not self._settled.get((sheet.name, position, doubt))]
        stored = real_stored_value(book, sheet, sheet.cell_at[position]) if open_doubts else None
        if stored is None:
            return next((Doubtful(doubt) for doubt in open_doubts if isinstance(doubt, Guess)), None)
        if agree(stored, value):
            self._settled.update({(sheet.name, position, doubt): True for doubt in open_doubts})
            return None
        self.is_any_open = True
        for doubt in open_doubts:
            if not isinstance(doubt, Rival) or doubt.is_in(stored) or (sheet.name, position, doubt) in self._settled:
                self._settled[sheet.name, position, doubt] = False
                return Doubtful(doubt)
        return None
