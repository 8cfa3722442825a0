"""The report on a user's own cells: each one that calls our functions, in the order of calculation."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from freni_udf.catalog.function import Source
from freni_udf.cells import CellError
from freni_udf.engine.failures import Failure
from freni_udf.errors import Refusal
from freni_udf.inputs.naming import Place
from freni_udf.language import Text
from freni_udf.report.cell_steps import cell_step
from freni_udf.report.document import Block, Fields, Heading, Items, Paragraph, Row, Table, Tone
from freni_udf.report.origins import Known
from freni_udf.templates import grid
from freni_udf.xlsx.references import address

# Some four hundred pages, for which Typst needs about a gigabyte of memory.
MOST_STEPS = 2000
SIGNATURES = ("prepared_by", "checked_by", "approved_by")
WORKING, SOURCES = Text("Working", "Calcolo"), Text("Sources", "Fonti")
ASSUMPTIONS = Text("Assumptions and limits", "Ipotesi e limiti")
IN_SI = Text(
    "The numbers are in SI units and rounded for print; the workbook computes without rounding.",
    "I numeri sono in unità SI, arrotondati per la stampa; la cartella di lavoro non arrotonda.",
)
_NO_CALLS = Text(
    "No cell of this workbook calls a function of freni, so there is no working to show. "
    "In the plain edition, calls have been replaced by built-in functions.",
    "Nessuna cella di questa cartella di lavoro chiama una funzione di freni, quindi non c'è un calcolo da mostrare. "
    "Nell'edizione plain le chiamate sono sostituite da funzioni incorporate.",
)


def cell_of(place: Place) -> tuple[str, str]:
    """A place as a `Failure` names it."""
    return place[0].name, address(*place[1])


def reason_for(failure: Failure, place: Place, known: Known) -> str:
    """`check` speaks English. Where our own function gave the reason, it is told in the report's language."""
    value, own = known.values[place], known.reasons.get(place)
    if own and failure.kind in ("error", "failed") and known.language != "en":
        return f"{value.code if isinstance(value, CellError) else value}: {own}"
    return failure.reason


def own_working(known: Known, places: Sequence[Place], found: Iterable[Failure]) -> Iterator[Block]:
    """A step for each of `places`, with what `check` says of its cell."""
    if len(places) > MOST_STEPS:
        raise Refusal(
            f"{len(places):,} of its cells call freni's functions, and a report takes at most {MOST_STEPS:,}; "
            "for a table of cases, use freni batch"
        )
    about: dict[tuple[str, str], list[Failure]] = {}
    for failure in found:
        about.setdefault((failure.sheet, failure.cell), []).append(failure)
    yield Heading(WORKING.of(known.language))
    yield Paragraph((IN_SI if places else _NO_CALLS).of(known.language), "quiet" if places else "plain")
    for number, place in enumerate(places, 1):
        step = cell_step(known, place, str(number))
        for failure in about.get(cell_of(place), ()):
            tone: Tone = "bad" if failure.kind in ("error", "failed") else "warning"
            step.notes.append(Paragraph(reason_for(failure, place, known), tone))
        yield step


def assumptions(known: Known) -> Iterator[Block]:
    """What each function that was used takes for granted."""
    notes = [f"{f.name}: {f.note.of(known.language)}." for f in known.functions if f.note.en]
    if notes:
        yield from (Heading(ASSUMPTIONS.of(known.language)), Items(notes))


def sources(cited: Iterable[Source], language: str) -> Iterator[Block]:
    """The short form that the steps use for each source, and what it stands for. Places in one book share a row."""
    books: dict[str, list[str]] = {}
    for source in cited:
        short, full = source.short.of(language), source.full.of(language)
        if full:
            books.setdefault(full.removesuffix(f", {short}"), []).append(short)
    rows = [Row(["; ".join(dict.fromkeys(shorts)), full]) for full, shorts in books.items()]
    if rows:
        yield from (Heading(SOURCES.of(language)), Table("LW", (), rows))


def room_to_sign(language: str, names: Sequence[str] = ("", "", "")) -> Fields:
    """Boxes for who prepared, checked and approved the calculation."""
    captions = (grid.FIELDS[name].label.of(language) for name in SIGNATURES)
    return Fields([list(zip(captions, names))], to_sign=True)
