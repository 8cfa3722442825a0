"""What `check` says of a template as a whole: that it was tampered with, or is outdated."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from freni_udf.engine.failures import Failure, Labels
from freni_udf.errors import Refusal
from freni_udf.language import Text, join
from freni_udf.templates.marks import FORMAT, marked_sheets
from freni_udf.templates.recognition import our_tabs
from freni_udf.templates.revisions import history, since
from freni_udf.xlsx.references import Position, address
from freni_udf.xlsx.workbook import Workbook

if TYPE_CHECKING:
    from freni_udf.templates.saved_tab import SavedTab

_MOST_CELLS_NAMED = 10
_OVERWRITTEN = (
    "the template's formula here has been typed over, pasted over or cleared, so the verdict means nothing. "
    "Undo that, or fill in a new sheet"
)
_ALTERED = "the template's formula here has been changed, so the verdict is no longer the template's"
_ROW_DELETED = "a row of the template has been deleted, so the verdict means nothing. Undo that, or fill in a new sheet"
_COLUMNS_MOVED = "columns have been inserted or deleted, so its formulas cannot be compared with the template's"
_NO_MANIFEST = "its hidden record of the template is damaged, so its formulas cannot be compared with the template's"
_NEWER = "it was built by a newer freni, so its formulas cannot be compared with the template's. Install that version"
_OUTDATED = Text(
    "this sheet is outdated: it holds the checks of freni {version}, which pass some unsafe designs: {reasons}. "
    "Run freni upgrade on it, to carry its entries into today's template",
    "questo foglio è superato: contiene le verifiche di freni {version}, che accettano alcuni progetti non sicuri: "
    "{reasons}. Eseguire freni upgrade per portarne i dati nel modello attuale",
)


def _about_cells(tab: SavedTab, cells: Sequence[Position], kind: str, reason: str) -> Iterator[Failure]:
    labels = Labels()
    for number, at in enumerate(cells[:_MOST_CELLS_NAMED], 1):
        more = len(cells) - number if number == _MOST_CELLS_NAMED else 0
        yield labels.failure(tab.sheet, at, kind, reason + f". The same goes for {more:,} more cells" * bool(more))


def overwritten(book: Workbook) -> list[Failure]:
    """A failure for each formula of a template that is gone."""
    failures: list[Failure] = []
    for tab in our_tabs(book):
        failures += _about_cells(tab, tab.overwritten, "overwritten", _OVERWRITTEN)
        failures += [Failure(tab.sheet.name, "A1", "", "overwritten", _ROW_DELETED)] * tab.has_lost_a_row
    return failures


def refuse_overwritten(book: Workbook) -> None:
    """Refuse to work out designs on a template that has lost a formula."""
    for lost in overwritten(book):
        raise Refusal(f"{lost.sheet}!{lost.cell}" + f" ({lost.label})" * bool(lost.label) + f": {lost.reason}")


def altered(book: Workbook) -> list[Failure]:
    """A warning for each formula of a template that is now another, and for a tab in which that cannot be told."""
    warnings: list[Failure] = []
    for tab in our_tabs(book):
        warnings += _about_cells(tab, tab.altered, "altered", _ALTERED)
        if tab.manifest.formulas and not tab.is_as_built and tab.column_shift:
            warnings.append(Failure(tab.sheet.name, "A1", "", "altered", _COLUMNS_MOVED))
    read = {tab.sheet for tab in our_tabs(book)}
    for sheet, mark in marked_sheets(book).items():
        if sheet not in read:
            warnings.append(Failure(sheet.name, "A1", "", "altered", _NEWER if mark.format > FORMAT else _NO_MANIFEST))
    return warnings


def why_outdated(tab: SavedTab) -> Text | None:
    """What to say of a sheet whose checks have changed since it was built; None if they have not."""
    name, revision = tab.manifest.name, tab.manifest.revision
    reasons = [later.checks_changed for later in since(name, revision) if later.checks_changed]
    version = next((each.version for each in history(name) if each.number == revision), "")
    return _OUTDATED.format(version=version, reasons=join("; ", reasons)) if reasons else None


def outdated(book: Workbook) -> list[Failure]:
    """A warning, at its verdict, for each sheet whose checks have changed."""
    return [
        Failure(tab.sheet.name, address(*(tab.named("verdict") or (1, 1))), "Verdict", "outdated", why.en)
        for tab in our_tabs(book)
        if (why := why_outdated(tab))
    ]
