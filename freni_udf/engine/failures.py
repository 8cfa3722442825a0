"""What `check` says about one cell, and the label by which a reader knows that cell."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from freni_udf.xlsx.references import Area, Position, address, cell_name, read_area
from freni_udf.xlsx.sheet import Sheet


class Failure(NamedTuple):
    """A failure or a warning.

    A failure's `kind` is "error", "failed" or "stale". A warning's is "suspect", "kept", "outdated" or "own_check".
    """

    sheet: str
    cell: str
    label: str
    kind: str
    reason: str


def _as_ranges(cells: Sequence[Failure]) -> list[str]:
    """The cells, with those that stand one below another as a range. Any on another sheet than the first says which."""
    runs: list[tuple[str, Area]] = []
    for sheet, area in sorted(((c.sheet, read_area(c.cell)) for c in cells), key=lambda c: (c[0], c[1].left, c[1].top)):
        if runs and (runs[-1][0], runs[-1][1].left, runs[-1][1].bottom + 1) == (sheet, area.left, area.top):
            area = runs.pop()[1]._replace(bottom=area.bottom)
        runs.append((sheet, area))
    return [
        (address(*area[:2]) if sheet == cells[0].sheet else cell_name(sheet, *area[:2]))
        + f":{address(*area[2:])}" * (area.size > 1)
        for sheet, area in runs
    ]


def by_reason(warnings: Iterable[Failure]) -> list[Failure]:
    """One warning for all those that give the same reason. It is at the first of their cells, and names them all."""
    groups: dict[str, list[Failure]] = {}
    for warning in warnings:
        groups.setdefault(warning.reason, []).append(warning)
    return [
        cells[0]._replace(reason=f"{reason}; in {len(cells):,} cells: {', '.join(_as_ranges(cells))}")
        if len(cells) > 1
        else cells[0]
        for reason, cells in groups.items()
    ]


class _SheetLabels:
    def __init__(self, sheet: Sheet) -> None:
        self.texts = dict(sorted(sheet.typed_texts.items()))
        self.first_column = dict(reversed(self.texts))
        self.rows: dict[int, list[int]] = {}
        for row, column in self.texts:
            self.rows.setdefault(column, []).append(row)

    def of(self, row: int, column: int) -> str:
        rows = self.rows.get(column, [])
        above = rows[max(bisect_left(rows, row) - 1, 0)] if rows and rows[0] < row else 0
        left = self.first_column.get(row, column)
        return " ".join(self.texts.get((row, left) if left < column else (above, column), "").split())[:120]


class Labels:
    """A cell's label is the first typed text in its row, or else the nearest above it. Each sheet is read once."""

    def __init__(self) -> None:
        self._sheets: dict[Sheet, _SheetLabels] = {}

    def of(self, sheet: Sheet, position: Position) -> str:
        """The label of one cell; empty if it has none."""
        if sheet not in self._sheets:
            self._sheets[sheet] = _SheetLabels(sheet)
        return self._sheets[sheet].of(*position)

    def failure(self, sheet: Sheet, position: Position, kind: str, reason: str) -> Failure:
        """A failure or warning about one cell, under its label."""
        return Failure(sheet.name, address(*position), self.of(sheet, position), kind, reason)
