"""The reading order of a user's sheet: which cells are text, which are entries with their labels, and which a table."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple, Union

from freni_udf.report.own.captions import Caption, caption_from, is_symbol, unit_in
from freni_udf.report.own.tab import Tab
from freni_udf.xlsx.references import Position

# A formula in this many rows, one below another, was filled down.
_FILLED = 3
_MOST_HEAD_ROWS = 3
# The cells of one row that hold something, from the left.
Line = list[Position]


class Prose(NamedTuple):
    """A row that holds only text."""

    cells: Line


class Entry(NamedTuple):
    """One value, typed or computed."""

    at: Position


class Grid(NamedTuple):
    """A table: its rows of headings, and the rest."""

    heads: list[Line]
    rows: list[Line]


Piece = Union[Prose, Entry, Grid]


class Layout:
    """`pieces` is the tab in reading order. `read` are the cells that some formula reads by themselves."""

    def __init__(self, tab: Tab, read: Collection[Position]) -> None:
        self.tab = tab
        lines = [list(cells) for _, cells in groupby(tab.held, lambda at: at[0])]
        self._values = {at for line in lines for at in self._values_in(line, read)}
        self._captions: dict[Position, Caption] = {}
        self._in_grid: dict[Position, tuple[Grid, Line]] = {}
        self.pieces = [piece for region in self._regions(lines) for piece in self._pieces(region)]

    def is_value(self, at: Position) -> bool:
        """As against the text that labels one."""
        return at in self._values

    def _values_in(self, line: Line, read: Collection[Position]) -> Iterator[Position]:
        """Text is a value where a formula gives it, or where it is an input: "Steel", "250°". A unit is not."""
        follows_a_value = False
        for at in line:
            held = self.tab.held[at]
            if not isinstance(held, str) or at in self.tab.sheet.cell_at:
                follows_a_value = True
            else:
                is_input = at in read and (at != line[0] or len(line) == 1 or held[0].isdigit())
                follows_a_value = is_input and not (follows_a_value and unit_in(held.strip()) is not None)
            if follows_a_value:
                yield at

    def _regions(self, lines: list[Line]) -> Iterator[list[Line]]:
        """The blocks that empty rows set apart, and within those the blocks that stand side by side."""
        start, hidden = 0, self.tab.sheet.hidden_rows
        for end, line in enumerate(lines, 1):
            if end == len(lines) or not hidden.issuperset(range(line[0][0] + 1, lines[end][0][0])):
                band, start = lines[start:end], end
                gap = self._gap(band)
                if gap is None:
                    yield band
                    continue
                for is_left in (True, False):
                    side = ([at for at in line if (at[1] < gap) == is_left] for line in band)
                    yield from self._regions([line for line in side if line])

    def _gap(self, band: list[Line]) -> int | None:
        """The first column of a block that has values and labels of its own, after an empty column."""
        tops: dict[int, Position] = {}
        for line in band[:200]:
            for at in line if any(map(self.is_value, line)) or len(line) > 1 else ():
                tops.setdefault(at[1], at)
        with_values = [at[1] for line in band[:200] for at in line if self.is_value(at)]
        for column, top in sorted(tops.items()):
            is_after_a_gap = column - 1 not in tops and column - 1 not in self.tab.hidden_columns
            if is_after_a_gap and with_values and min(with_values) < column <= max(with_values):
                rows = sum(line[-1][1] >= column for line in band[:200])
                text = self.tab.text(top)
                if rows > 1 and not self.is_value(top) and (unit_in(text) is None or is_symbol(text)):
                    return column
        return None

    def is_filled_down(self, at: Position) -> bool:
        """Whether the cell is one of several, one below another, that hold the same formula."""
        pattern, (row, column), run = self.tab.pattern(at), at, 0
        for other in range(row - _FILLED + 1, row + _FILLED) if pattern else ():
            run = run + 1 if self.tab.pattern((other, column)) == pattern else 0
            if run == _FILLED:
                return True
        return False

    def _kind(self, line: Line) -> str:
        """ "text", "entries", or "grid" for what may be a row of a table."""
        flags = [at in self._values for at in line]
        if not any(flags):
            return "text"
        is_a_row = all(flags) or any(a and b for a, b in zip(flags, flags[1:])) or any(map(self.is_filled_down, line))
        return "grid" if is_a_row else "entries"

    def _kinds(self, region: list[Line]) -> list[str]:
        kinds = [self._kind(line) for line in region]
        for index in range(1, len(kinds) - 1):
            if kinds[index - 1] == kinds[index + 1] == "grid" and kinds[index] == "entries":
                kinds[index] = "grid"
        start = 0
        for kind, run in groupby(list(kinds)):
            lines = region[start : start + len(list(run))]
            widest = max(sum(map(self.is_value, line)) for line in lines)
            if kind == "grid" and len(lines) * widest < 4 and not any(map(self.is_filled_down, lines[0])):
                kinds[start : start + len(lines)] = ["entries"] * len(lines)
            start += len(lines)
        return kinds

    def _pieces(self, region: list[Line]) -> Iterator[Piece]:
        texts: list[Line] = []
        for kind, run in groupby(zip(self._kinds(region), region), lambda pair: pair[0]):
            lines = [line for _, line in run]
            if kind == "text":
                texts = lines
            elif kind == "grid":
                heads = self._take_heads(texts, lines)
                grid = Grid(heads, lines)
                self._in_grid.update((at, (grid, line)) for line in lines for at in line)
                yield from (*self._prose(texts), grid)
            else:
                above = texts[-1] if texts else []
                entries = [entry for line in lines for entry in self._entries(line, above)]
                if above and all(
                    self._captions.get((row + 1, column)) == self._head([(row, column)]) for row, column in above
                ):
                    texts.pop()
                yield from (*self._prose(texts), *entries)
            texts = texts if kind == "text" else []
        yield from self._prose(texts)

    def _take_heads(self, texts: list[Line], rows: list[Line]) -> list[Line]:
        """Move the last of the `texts` to the table, as far as they head its columns."""
        columns = {at[1] for line in rows[:200] for at in line}
        heads: list[Line] = []
        while texts and len(heads) < _MOST_HEAD_ROWS and (len(texts[-1]) > 1 or (len(columns) == 1 and not heads)):
            if not columns & {at[1] for at in texts[-1]}:
                break
            heads.insert(0, texts.pop())
        return heads

    def _prose(self, lines: list[Line]) -> Iterator[Piece]:
        """Rows of several texts, one below another, are a table too."""
        for has_columns, run in groupby(lines, lambda line: len(line) > 1):
            rows = list(run)
            yield from [Grid([], rows)] if has_columns and len(rows) > 1 else map(Prose, rows)

    def _head(self, cells: Sequence[Position]) -> Caption:
        return caption_from([self.tab.text(at) for at in cells])

    def _row_captions(self, line: Line) -> dict[Position, Caption]:
        """For each value of a row, what the texts of that row say of it."""
        runs = [list(run) for _, run in groupby(line, self.is_value)]
        texts = [[] if self.is_value(run[0]) else [self.tab.text(at) for at in run] for run in runs]
        captions: dict[Position, Caption] = {}
        for index, run in enumerate(runs):
            if not self.is_value(run[0]):
                continue
            before, after = texts[index - 1] if index else [], texts[index + 1] if index + 1 < len(runs) else []
            is_last, unit = index + 2 >= len(runs), unit_in(after[0]) if after else None
            # In T | 1000 | t | 400, the t is the symbol of the next value.
            if unit and not is_last and len(after) == 1 and is_symbol(after[0]) and len(after[0]) == 1:
                unit = None
            del after[: unit is not None]
            own = caption_from(before, unit is not None)
            remark = "; ".join(after) if is_last else ""
            if not own.label and own.symbol and remark:
                own, remark = own._replace(label=remark), ""
            for at in run:
                # A symbol or a unit goes for another value of the row only if that is the same thing in another case.
                like_first, like_last = (self.tab.pattern(at) == self.tab.pattern(end) for end in (run[0], run[-1]))
                captions[at] = Caption(
                    own.label or (own.symbol if not like_first else ""),
                    own.symbol * like_first,
                    (unit or "") * like_last or own.unit * like_first,
                    remark * (at == run[-1]),
                )
        return captions

    def _entries(self, line: Line, above: Line) -> Iterator[Entry]:
        label = ""
        for at, caption in self._row_captions(line).items():
            if not caption.label and not caption.symbol and (at[0] - 1, at[1]) in above:
                head = self._head([(at[0] - 1, at[1])])
                caption = head._replace(unit=caption.unit or head.unit, remark=caption.remark)
            # In Torque | 900 | < | 1200, the sign is no label by itself.
            sign = caption.label * (not any(map(str.isalnum, caption.label)))
            label = label if sign else caption.label or label * (not caption.symbol)
            self._captions[at] = caption._replace(label=f"{label} {sign * (at not in self.tab.sheet.cell_at)}".strip())
            yield Entry(at)

    def caption(self, at: Position) -> Caption:
        """A value's label, symbol and unit. In a table they come from its column's heading and from its row."""
        if at not in self._captions and at in self._in_grid and self.is_value(at):
            grid, line = self._in_grid[at]
            head = self._head([cell for heads in grid.heads for cell in heads if cell[1] == at[1]])
            own = self._row_captions(line)[at]
            by_column = self.is_filled_down(at) or bool(head.symbol and not own.symbol) or bool(head.unit)
            first, second = (head, own) if by_column and grid.heads else (own, head)
            label = ", ".join(
                filter(None, (first.label or first.symbol * bool(second.label), second.label or second.symbol))
            )
            self._captions[at] = Caption(label, first.symbol, first.unit or second.unit)
        return self._captions.get(at, Caption())
