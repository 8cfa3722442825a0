"""A workbook's calculation as a typeset PDF."""

from __future__ import annotations

import os
import threading
from contextlib import suppress
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from freni_udf import progress
from freni_udf.engine.engines import Engines
from freni_udf.errors import Refusal
from freni_udf.files import check_writable, write_atomically
from freni_udf.workbooks.checking import failures_in, standing_warnings, suspect_arguments
from freni_udf.workbooks.opening import ComputedWorkbook, FilePath, Inputs, check_language, engines_for
from freni_udf.xlsx.limits import room_for_deep_formulas
from freni_udf.xlsx.package import Package, read_file
from freni_udf.xlsx.workbook import Workbook

if TYPE_CHECKING:
    from freni_udf.report.document import Document
    from freni_udf.report.findings import Findings
    from freni_udf.report.pdf import Typeset

# A PDF/A needs a date. This one stands in where the workbook does not say when it was saved.
_NO_DATE = date(2000, 1, 1)


class Reported(NamedTuple):
    """What `report` wrote."""

    file: Path
    # How many of each its first page lists.
    failures: int
    warnings: int
    # The characters that no font could show, by their codes: "U+4E2D".
    unprintable: list[str]


def _date_saved(package: Package) -> date:
    with suppress(Refusal, ValueError, LookupError):
        properties = package.tree(package.related("", "core-properties")[0])
        return date.fromisoformat(properties.findtext("modified", "")[:10])
    return _NO_DATE


class _Draft:
    """A template's report from its stored values, typeset on another core while the workbook is being computed."""

    def __init__(self, book: Workbook, name: str, content: bytes) -> None:
        from freni_udf.report.building import Builder
        from freni_udf.report.pdf import Attachment, typeset
        from freni_udf.templates.recognition import marked_sheets

        self._thread: threading.Thread | None = None
        self._made: tuple[Typeset, Findings] | None = None
        started = threading.Event()

        def make(document: Document, findings: Findings) -> None:
            try:
                with suppress(Refusal, OSError):
                    attachment = Attachment(name, content, _date_saved(book.package))
                    self._made = typeset(document, attachment, started.set), findings
            finally:
                started.set()

        if (os.cpu_count() or 1) > 1 and any(marked_sheets(book)):
            self._stored = {s: [s.stored.get((cell.row, cell.column), "") for cell in s.cells] for s in book.sheets}
            with suppress(Refusal):
                builder = Builder(book, self._stored, name, None)
                if builder.templates and not builder.has_users_calls:
                    self._thread = threading.Thread(target=make, args=builder.document([], []))
                    self._thread.start()
                    # Until Typst runs, the two threads would only hold each other up.
                    started.wait()

    def if_true_to(self, computed: ComputedWorkbook) -> tuple[Typeset, Findings] | None:
        """The draft, if every stored value is exactly the computed one and `check` has nothing to add."""
        if self._thread is None:
            return None
        is_true = (
            all(repr(values) == repr(self._stored[sheet]) for sheet, values in computed.results.items())
            and not failures_in(computed)
            and not standing_warnings(computed.book, computed.kept)
        )
        self._thread.join()
        return self._made if is_true else None


@room_for_deep_formulas()
def typeset_report(
    computed: ComputedWorkbook, language: str | None, name: str, content: bytes
) -> tuple[Typeset, Findings]:
    """The report of a computed workbook, with `content` attached under `name`; and what its first page lists."""
    from freni_udf.report.building import Builder
    from freni_udf.report.pdf import Attachment, typeset

    failures = failures_in(computed)
    if content is not computed.content:
        failures = [failure for failure in failures if failure.kind != "stale"]
    builder = Builder(computed.book, computed.results, name, language)
    # A template's own formulas hold no suspect argument, and looking for one would take a fifth of the time.
    suspect = suspect_arguments(computed) if builder.has_users_calls else []
    document, findings = builder.document(failures, [*standing_warnings(computed.book, computed.kept), *suspect])
    return typeset(document, Attachment(name, content, _date_saved(computed.book.package))), findings


@room_for_deep_formulas()
def report(
    file: FilePath,
    output: FilePath,
    *,
    inputs: Inputs = (),
    language: str | None = None,
    engine: str | Engines = "builtin",
    keep_unknown: bool = False,
) -> Reported:
    """Recompute the workbook, and write its calculation to `output` as a PDF/A with the workbook attached.

    `language` is "en" or "it"; a template sets its own. `inputs`, `engine` and `keep_unknown` are as for `recalc`.
    The workbook's own file is not changed: with `inputs`, the copy that is attached holds them.
    """
    path, target = Path(file), Path(output)
    check_language(language)
    if target.suffix.lower() != ".pdf":
        raise Refusal(f"{target} must end in .pdf")
    check_writable(target)
    with engines_for(engine, keep_unknown) as engines:
        content = read_file(path)
        book = engines.open(path, content)
        draft = None if inputs else _Draft(book, path.name, content)
        computed = ComputedWorkbook(path, content, engines, inputs, book)
    progress.show(f"Typesetting {target}")
    attached = computed.fresh_content if computed.inputs else computed.content
    pdf, findings = (draft and draft.if_true_to(computed)) or typeset_report(computed, language, path.name, attached)
    write_atomically(target, pdf.content)
    progress.show()
    return Reported(target, len(findings.failures), len(findings.warnings), pdf.unprintable)
