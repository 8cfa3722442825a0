"""Which cells are part of a circle. The evaluator finds one when a cell reads another that is waiting for it."""

from __future__ import annotations

from freni_udf.engine.builtin.grid import GridCell


class Circles(dict[GridCell, GridCell]):
    """Each cell that is in a circle, with the cell at which the circle was entered."""

    def note(self, read: GridCell, path: dict[GridCell, None]) -> None:
        """The last cell of `path` reads one that is earlier in it, or that is in a circle already."""
        start = read
        while start not in path and self[start] != start:
            start = self[start]
        if start not in path:
            # That circle is finished, so the reader only depends on it.
            return
        for waiting in reversed(path):
            if start in (waiting, self.get(waiting)):
                break
            self[waiting] = start
        self.setdefault(start, start)
