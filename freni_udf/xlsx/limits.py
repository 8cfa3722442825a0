"""How much a workbook may ask of us. Each limit is far above real use, and docs/limits.md states it."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager

MAX_UNPACKED_BYTES = 1 << 30
MAX_PARTS = 20_000
# A sheet of repeated rows packs about 30 to 1. Small parts are exempt.
MAX_PACKING_RATIO = 200
SMALL_PART_BYTES = 16 << 20
MAX_XML_DEPTH = 200

MAX_TEXT_IN_A_CELL = 32767
MAX_FORMULAS = 3_000_000
# Excel's own limits are 8,192 characters and 64 levels.
MAX_FORMULA_LENGTH = 8192
MAX_NESTING = 100
MAX_OPERATORS_IN_A_ROW = 1000
MAX_NODES_WITH_NAMES_EXPANDED = 20_000

# What the built-in engine does for one cell.
MAX_CELLS_IN_AN_ARRAY = 1_000_000
MAX_CELLS_IN_A_RANGE = 20_000_000
MAX_LAMBDA_DEPTH = 1024
MAX_STEPS_IN_A_CELL = 20_000_000

_FRAMES_FOR_THE_DEEPEST_FORMULA = 12_000


@contextmanager
def room_for_deep_formulas() -> Iterator[None]:
    """Raise Python's recursion limit for a while. Formulas are walked by recursion, as deep as these limits allow."""
    before = sys.getrecursionlimit()
    sys.setrecursionlimit(max(before, _FRAMES_FOR_THE_DEEPEST_FORMULA))
    try:
        yield
    finally:
        sys.setrecursionlimit(before)
