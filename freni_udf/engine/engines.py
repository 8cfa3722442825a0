"""Opening workbooks and computing them, with LibreOffice started only if something needs it."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import ExitStack, suppress
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from freni_udf import progress
from freni_udf.engine.failures import Failure
from freni_udf.engine.outcome import Outcome, refuse_lost_names
from freni_udf.engine.unknown import Unknown, Unsupported, first_refusal
from freni_udf.errors import Refusal
from freni_udf.xlsx import limits, ods
from freni_udf.xlsx.package import Package
from freni_udf.xlsx.workbook import Results, Workbook

if TYPE_CHECKING:
    from freni_udf.engine.libreoffice.office import Office


def is_ods(path: Path) -> bool:
    """Whether the file is named as an OpenDocument spreadsheet."""
    return path.suffix.lower() == ".ods"


def open_workbook(path: Path, content: bytes) -> Workbook:
    """The .xlsx or .xlsm whose bytes are `content`. `path` is only for its name, and is not read."""
    progress.show(f"Reading {path}")
    book = Workbook(Package.unpack(content))
    book.package.path = path
    if path.suffix.lower() not in (".xlsx", ".xlsm", ".ods"):
        raise Refusal("it holds an .xlsx or .xlsm workbook, but is not named as one")
    return book


class Engines(ExitStack):
    """Opens and computes workbooks inside a `with` block, at whose end a private LibreOffice is cleared away.

    `engine` is "builtin" or "libreoffice". `keep_unknown` lets a cell that it cannot compute keep its stored value.
    """

    def __init__(self, engine: str, keep_unknown: bool = False) -> None:
        super().__init__()
        self.engine, self.keep_unknown = engine, keep_unknown

    def __enter__(self) -> Engines:
        self.enter_context(limits.room_for_deep_formulas())
        return self

    @cached_property
    def office(self) -> Office:
        """A LibreOffice with a profile of its own and our extension, set up at its first use."""
        from freni_udf.engine.libreoffice.office import private_office

        return self.enter_context(private_office())

    def open(self, path: Path, content: bytes) -> Workbook:
        """An .ods is opened as the .xlsx that LibreOffice makes of it, with the values that it holds."""
        if not is_ods(path):
            return open_workbook(path, content)
        package = Package.unpack(content)
        ods.check_is_spreadsheet(package)
        converted = self.office.convert(content, ".ods", "xlsx", recalculate=False)
        return ods.with_stored_numbers(open_workbook(path, converted), package)

    def compute(self, path: Path, book: Workbook) -> Results:
        """Every value of the workbook, or a refusal."""
        return self.outcome(path, book).results

    def outcome(self, path: Path, book: Workbook, original: Workbook | None = None) -> Outcome:
        """Compute `book`. If inputs were set in it, `original` is the workbook as it was before."""
        progress.show(f"Computing {path}")
        with limits.room_for_deep_formulas():
            if is_ods(path):
                # LibreOffice saves it anew, so no value can be kept.
                results, unknown = self._in_libreoffice(book)
                if unknown:
                    raise first_refusal(unknown)
                outcome = Outcome(results, [])
            else:
                outcome = self._outcome(book, original)
        refuse_lost_names(outcome.results)
        return outcome

    def _in_libreoffice(self, book: Workbook) -> tuple[Results, Unknown]:
        from freni_udf.engine.libreoffice import engine

        return engine.compute(self.office, book)

    def _attempt(self, book: Workbook, original: Workbook | None = None) -> tuple[Results, Unknown]:
        if self.engine == "libreoffice":
            return self._in_libreoffice(book)
        from freni_udf.engine.builtin.recalculation import Recalculation

        try:
            done = Recalculation(book)
        except Unsupported as why:
            raise _with_advice(why, [self._other_engine(book, [why])]) from None
        if original and done.evaluator.doubts.is_any_open:
            # With other inputs the stored value proves nothing, so the workbook as it was saved settles the doubt.
            done = Recalculation(book, Recalculation(original).evaluator.doubts)
        for grid in done.evaluator.grids.values():
            grid.release()
        return done.results, done.unknown

    def _outcome(self, book: Workbook, original: Workbook | None) -> Outcome:
        results, unknown = self._attempt(book, original)
        if not unknown:
            return Outcome(results, [])
        try:
            kept = self._kept(book, original, results, unknown)
        except Refusal as why:
            refusal, keeping = why if self.keep_unknown else first_refusal(unknown), ""
        else:
            if self.keep_unknown:
                return Outcome(results, kept)
            cells = "its stored value" if len(kept) == 1 else f"the stored values of the {len(kept):,} such cells"
            refusal, keeping = first_refusal(unknown), f"--keep-unknown, which keeps {cells}"
        raise _with_advice(refusal, [self._other_engine(book, unknown.values()), keeping])

    def _kept(self, book: Workbook, original: Workbook | None, results: Results, unknown: Unknown) -> list[Failure]:
        from freni_udf.engine.kept_values import Keeper, typed_differences

        if original is None or original is book:
            return Keeper(book, results).kept(unknown, results)
        own = dict(zip(book.sheets, original.sheets))
        return Keeper(original, self._attempt(original)[0]).kept(
            {(own[sheet], position): why for (sheet, position), why in unknown.items()},
            {own[sheet]: values for sheet, values in results.items()},
            typed_differences(original, book),
        )

    def _other_engine(self, book: Workbook, reasons: Iterable[Refusal]) -> str:
        """The option that chooses the other engine, if that one can compute the whole workbook."""
        from freni_udf.engine.builtin.recalculation import calculate
        from freni_udf.engine.libreoffice.engine import is_within_reach

        if self.engine == "libreoffice":
            with suppress(Refusal):
                calculate(book)
                return "--engine builtin"
        elif all(isinstance(why, Unsupported) for why in reasons) and is_within_reach(book):
            return "--engine libreoffice"
        return ""


def _with_advice(why: Refusal, options: list[str]) -> Refusal:
    helpful = ", or ".join(filter(None, options))
    return Refusal(f"{why}; try {helpful}") if helpful else why
