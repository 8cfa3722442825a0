"""A computed workbook as a document: its templates, then the user's own cells, with all that is wrong on page one."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache
from pathlib import PurePath

from freni_udf.engine.failures import Failure
from freni_udf.errors import Refusal
from freni_udf.inputs.listing import by_place, value_at
from freni_udf.inputs.naming import Directory
from freni_udf.language import Text
from freni_udf.report import own_part
from freni_udf.report.calls import Calls
from freni_udf.report.document import Block, Document, Fields, Heading, Paragraph, Part, Row, Table, Verdict
from freni_udf.report.findings import Findings, sentence, shortened, stale_warnings
from freni_udf.report.origins import Known
from freni_udf.report.own_part import cell_of
from freni_udf.report.template_part import TemplatePart
from freni_udf.report.template_sheet import TemplateSheet, as_text
from freni_udf.templates import grid
from freni_udf.templates.recognition import marked_sheets, template_sheets
from freni_udf.xlsx.workbook import Results, Workbook

# The header of a page has room for this many characters of project, document and revision.
_HEADER_ROOM = (110, 56, 16)
_REPORT, _OWN_CELLS = Text("Calculation report", "Relazione di calcolo"), Text("Further calculations", "Altri calcoli")
_EXERCISES, _SHEET = Text("Worked exercises", "Esercizi svolti"), Text("Sheet {name}", "Foglio {name}")
_NO_FAILURE = Text(
    "No cell holds an error or a failed check.", "Nessuna cella contiene un errore o una verifica fallita."
)
_NOT_RECOGNISED = Text(
    "Sheet {name} was one of freni's templates, but rows or columns have been removed or added. "
    "It is reported as a sheet of your own, cell by cell.",
    "Il foglio {name} era un modello di freni, ma sono state tolte o aggiunte righe o colonne. "
    "È riportato come un foglio proprio, cella per cella.",
)


class Builder:
    """Makes the report on the workbook in the file `name`. `language` counts where no template sets one."""

    def __init__(self, book: Workbook, results: Results, name: str, language: str | None) -> None:
        self.book, self.name, self.values = book, name, by_place(results)
        self.files: dict[str, bytes] = {}
        sheets = [TemplateSheet(book, found, self.values) for found in template_sheets(book)]
        self.language = sheets[0].language if sheets else language or "en"
        self.ours = {(sheet.sheet, at) for sheet in sheets for at in sheet.written}
        changed = {(sheet.sheet, at) for sheet in sheets for at in sheet.changed}
        self.calls = Calls(book, self.values, self.ours - changed)
        self.known_in = cache(lambda language: Known(self.calls, self.values, language))
        self.templates = [TemplatePart(sheet, self.known_in(sheet.language), self.files) for sheet in sheets]
        self.own_places = [place for place in self.calls.in_order() if place not in self.ours]

    @property
    def has_users_calls(self) -> bool:
        """Whether a formula that the user wrote calls one of our functions."""
        return bool(self.calls.places)

    def _header(self) -> list[tuple[str, str]]:
        """That of the first design sheet; else the cells that the user has named for it; else the file's name."""
        if header := next((each.header for each in self.templates if each.header), None):
            return header
        directory, header = Directory(self.book), []
        for name in ("project", "document", "revision"):
            text = PurePath(self.name).stem if name == "document" else ""
            with suppress(Refusal):
                if cell := directory.find(name):
                    text = as_text(value_at(cell.place, self.values), "en", 15) or text
            header.append((grid.FIELDS[name].label.of(self.language), text))
        return header

    def _findings(self, failures: Sequence[Failure], warnings: Sequence[Failure]) -> Findings:
        found, known = Findings(), self.known_in(self.language)
        for each in self.templates:
            prefix = f"{each.sheet.sheet.name}: " * (len(self.templates) > 1)
            found.failures += [prefix + failure for failure in each.findings.failures]
            found.warnings += [prefix + warning for warning in each.findings.warnings]
        # A template that has named a cause needs no list of every cell that follows from it.
        explained = {each.sheet.sheet for each in self.templates if each.findings.failures}
        told = {cell_of(place) for place in self.ours if place[0] in explained}
        places = {cell_of(place): place for place in self.own_places}
        for failure in failures:
            if failure.kind != "stale" and failure[:2] not in told:
                place = places.get(failure[:2])
                found.failures.append(sentence(failure, own_part.reason_for(failure, place, known) if place else ""))
        recognised = {each.sheet.sheet for each in self.templates}
        lost = (m for m in marked_sheets(self.book) if m.sheet not in recognised and m.format == str(grid.FORMAT))
        found.warnings += [_NOT_RECOGNISED.format(name=marked.sheet.name).of(self.language) for marked in lost]
        found.warnings += [*map(sentence, warnings), *stale_warnings(failures, self.language)]
        return found

    def _own_blocks(self, found: Sequence[Failure]) -> list[Block]:
        known = self.known_in(self.language)
        return [
            *own_part.own_working(known, self.own_places, [failure for failure in found if failure.kind != "stale"]),
            *own_part.assumptions(known),
            *own_part.sources(known.sources, self.language),
            own_part.room_to_sign(self.language),
        ]

    def _overview(self) -> Iterator[Block]:
        heads = [Text("Sheet", "Foglio"), Text("Calculation", "Calcolo"), grid.FIELDS["verdict"].label]
        has_checks = any(not each.calculation.is_exercise for each in self.templates)
        heads[2:2] = [grid.FIELDS[name].label for name in ("governing_check", "utilisation")] * has_checks
        rows = []
        for each in self.templates:
            verdict: Verdict = each.verdict
            details = [*(value for _, value in verdict.details), ""][: 2 * has_checks]
            cells = [each.sheet.sheet.name, each.calculation.title.of(self.language), *details, verdict.word]
            rows.append(Row(cells, verdict.tone))
        yield Heading(Text("Summary", "Riepilogo").of(self.language))
        yield Table("lLLrr" if has_checks else "lLr", [head.of(self.language) for head in heads], rows)
        if not has_checks:
            yield Paragraph(own_part.IN_SI.of(self.language), "quiet")
            yield own_part.room_to_sign(self.language)

    def document(self, failures: Sequence[Failure], warnings: Sequence[Failure]) -> tuple[Document, Findings]:
        """The report, given what `check` finds in the workbook; and what its first page lists."""
        language, header = self.language, self._header()
        own = self._own_blocks([*failures, *warnings]) if self.own_places or not self.templates else []
        findings = self._findings(failures, warnings)
        first_page = list(findings.first_page(language))
        if not self.templates:
            summary: list[Block] = [] if findings.failures else [Paragraph(_NO_FAILURE.of(language))]
            parts = [Part(_REPORT.of(language), self.name, language, [*summary, *first_page, *own])]
        elif len(self.templates) == 1:
            parts = [self.templates[0].part(first_page, "")]
        else:
            title = _EXERCISES if all(each.calculation.is_exercise for each in self.templates) else _REPORT
            cases = [
                each.part(
                    list(each.findings.first_page(each.language)),
                    _SHEET.format(name=each.sheet.sheet.name).of(each.language),
                )
                for each in self.templates
            ]
            overview = Part(
                title.of(language),
                self.name,
                language,
                [Fields([[(c, shortened(t, 200)) for c, t in header]]), *first_page, *self._overview()],
            )
            overview.logo, overview.logo_width = cases[0].logo, cases[0].logo_width
            parts = [overview, *cases]
        if self.templates and own:
            parts.append(Part(_OWN_CELLS.of(language), "", language, own, (), parts[0].logo, parts[0].logo_width))
        parts[-1].blocks += findings.in_full(language)
        for part in parts:
            cut = zip(part.header or header, _HEADER_ROOM)
            part.header = [(caption, shortened(text, room)) for (caption, text), room in cut]
        return Document(parts, self.files), findings
