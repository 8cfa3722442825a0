"""Telling a workbook that was built from an older template."""

from __future__ import annotations

from typing import NamedTuple

from freni_udf.engine.failures import Failure
from freni_udf.inputs import NamedCell, named_cells
from freni_udf.templates.recognition import marked_sheets
from freni_udf.xlsx.references import address
from freni_udf.xlsx.workbook import Workbook

_OF_A_DESIGN = ("verdict", "governing_check", "program_version")
# Format 1 bears no mark, so it is known by its cells' names, which every program keeps. The first is its verdict.
_FORMAT_1 = {
    "band_brake": (*_OF_A_DESIGN, "slack_arm"),
    "shoe_brake": (*_OF_A_DESIGN, "arc_length"),
    "hoist_brake": (*_OF_A_DESIGN, "usable_stroke"),
    "drum_brake": (*_OF_A_DESIGN, "hinge_distance"),
    "disc_brake": (*_OF_A_DESIGN, "wear_depth"),
    "ratchet": (*_OF_A_DESIGN, "pawl_length"),
    "cam_stop": (*_OF_A_DESIGN, "cam_angle"),
    "freewheel": (*_OF_A_DESIGN, "wedge_angle"),
    "textbook": ("ex1_verdict", "ex9_verdict"),
}


class Older(NamedTuple):
    """The template that a workbook of format 1 was built from, and the cell of its verdict."""

    template: str
    verdict: NamedCell


def older_template(book: Workbook) -> Older | None:
    """None for a workbook of today's format, and for one that is no template of ours."""
    names = {name for name, _ in book.names}
    template = next((template for template, needed in _FORMAT_1.items() if names.issuperset(needed)), None)
    if template is None:
        return None
    marked = {found.sheet for found in marked_sheets(book)}
    verdicts = (cell for cell in named_cells(book) if cell.name.rpartition("!")[2] == _FORMAT_1[template][0])
    return next((Older(template, cell) for cell in verdicts if cell.sheet not in marked), None)


def outdated(book: Workbook) -> list[Failure]:
    """A warning for a design sheet whose checks have since been corrected. The textbook's have not."""
    older = older_template(book)
    if older is None or older.template == "textbook":
        return []
    reason = (
        "this sheet is outdated: it holds the checks of freni 0.1, which pass some unsafe designs. "
        "Run freni upgrade on it, to carry its entries into today's template"
    )
    return [Failure(older.verdict.sheet.name, address(*older.verdict.position), "Verdict", "outdated", reason)]
