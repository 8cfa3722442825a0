"""What is wrong in a workbook, worded for the first page."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

from freni_udf.engine.failures import Failure
from freni_udf.language import Text
from freni_udf.report.document import Block, Frame, Heading, Items, Paragraph, Tone, Verdict
from freni_udf.report.wording import NOT_VALID, UNCONFIRMED

# The first page has room for about this many characters of each list.
_ROOM, _LINE, _LONGEST = 1800, 100, 700
_FAILURES, _WARNINGS = (
    Text("Errors and failed checks", "Errori e verifiche non superate"),
    Text("Warnings", "Avvertenze"),
)
_MORE = Text("… and {count} more, listed at the end.", "… e altre {count} voci, elencate in fondo.")
_EXAMPLES = Text(
    "Inputs that still hold the example's value, with no source beside them: {count}. Each is marked “example”.",
    "Dati che hanno ancora il valore d'esempio, senza una fonte accanto: {count}. Ognuno è segnato con «esempio».",
)
_OVERWRITTEN = Text(
    "Warning: a formula of the template has been typed over or removed, so the sheet's verdict means nothing.",
    "Attenzione: una formula del modello è stata sovrascritta o tolta, quindi l'esito del foglio non ha valore.",
)
_ALTERED = Text(
    "Warning: the template has been altered, so the verdict is no longer the template's.",
    "Attenzione: il modello è stato alterato, quindi l'esito non è più quello del modello.",
)
_OUTDATED = Text("OK, but outdated", "OK, ma obsoleto")
_TAMPERED = Text("the template was tampered with", "il modello è stato manomesso")
_STALE = Text(
    "The file holds out-of-date values in {count} of its cells, first in {first}. "
    "This report shows them recomputed; freni recalc stores them.",
    "Il file contiene valori non aggiornati in {count} celle, a partire da {first}. "
    "Questa relazione li mostra ricalcolati; freni recalc li salva.",
)


@dataclass
class Findings:
    """Failures and warnings, each as one sentence."""

    failures: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def add(self, other: Findings, prefix: str = "") -> None:
        """Add those of a part of the report, each after the words that name that part."""
        self.failures += [prefix + failure for failure in other.failures]
        self.warnings += [prefix + warning for warning in other.warnings]

    def _lists(self) -> Iterator[tuple[Text, Tone, list[str], int]]:
        """Each list, and how many of it the first page takes."""
        lists: tuple[tuple[Text, Tone, list[str]], ...] = (
            (_FAILURES, "bad", self.failures),
            (_WARNINGS, "warning", self.warnings),
        )
        for title, tone, items in lists:
            used = fitting = 0
            while fitting < len(items) and used < _ROOM:
                used += (min(len(items[fitting]), _LONGEST) // _LINE + 1) * _LINE
                fitting += 1
            yield title, tone, items, fitting

    def first_page(self, language: str) -> Iterator[Block]:
        """A frame for the failures and one for the warnings, each cut to the room that it has."""
        for title, tone, items, fitting in self._lists():
            more = [_MORE.format(count=len(items) - fitting).of(language)] * (fitting < len(items))
            if items:
                yield Frame(title.of(language), tone, [*(shortened(item, _LONGEST) for item in items[:fitting]), *more])

    def in_full(self, language: str) -> Iterator[Block]:
        """Each list that the first page had to cut."""
        for title, _, items, fitting in self._lists():
            if fitting < len(items):
                yield from (Heading(title.of(language)), Items(items))


def shortened(text: str, room: int) -> str:
    """The text on one line, cut to this many characters."""
    text = " ".join(text.split())
    return text if len(text) <= room else text[: room - 1] + "…"


def sentence(failure: Failure, reason: str = "") -> str:
    """Its cell, its label and its reason, or the one given in its place."""
    place = "!".join(filter(None, (failure.sheet, failure.cell))) + f" ({failure.label})" * bool(failure.label)
    return f"{place}: " * bool(place) + (reason or failure.reason)


def examples_left(count: int, language: str) -> list[Block]:
    """For the first page. It is no warning, since an example may well be the right figure."""
    return [Paragraph(_EXAMPLES.format(count=count).of(language), "warning")] * bool(count)


def tampered(is_overwritten: bool, language: str) -> Verdict:
    """What takes the place of a template's verdict once a formula has been typed over, or else changed to another."""
    why = (_OVERWRITTEN if is_overwritten else _ALTERED).of(language)
    word = (NOT_VALID if is_overwritten else UNCONFIRMED).of(language)
    return Verdict(word, "bad" if is_overwritten else "warning", [("", why)], _TAMPERED.of(language))


def of_an_outdated_sheet(verdict: Verdict, language: str) -> Verdict:
    """A pass by checks that have since been found wanting is no plain OK."""
    return replace(verdict, word=_OUTDATED.of(language), tone="warning") if verdict.tone == "good" else verdict


def stale_warnings(failures: Iterable[Failure], language: str) -> list[str]:
    """One warning for all the stale values. They fail `check`, but the report has put them right."""
    stale = [f"{failure.sheet}!{failure.cell}" for failure in failures if failure.kind == "stale"]
    return [_STALE.format(count=len(stale), first=first).of(language) for first in stale[:1]]
