"""A worked exercise, beside the answers that the book prints."""

from __future__ import annotations

from openpyxl import Workbook

from freni_udf.language import Text
from freni_udf.templates.against_the_book import OWN_DATA, exercise_formulas
from freni_udf.templates.grid import BOOK, DIFFERENCE, LABEL, SYMBOL
from freni_udf.templates.layout.body import Body
from freni_udf.templates.layout.page import Page
from freni_udf.templates.layout.styles import EXTREMES, PLAIN, PROSE, RESULT, SMALL, VERDICT
from freni_udf.templates.model import Calculation

_WIDTHS = (22, 7, 9, 9, 9, 10, 8.5, 10, 8.5, 10)
_EXACT = RESULT._replace(by_size=(EXTREMES, ("{}>=1E6", "0"), ("{}>=1000", "0.00")))


def add_exercise(workbook: Workbook, number: int, exercise: Calculation, language: str) -> str:
    """Add the exercise as a sheet, and return the address of its verdict."""
    tab = Text(f"Exercise {number}", f"Esercizio {number}").of(language)
    page = Page(workbook, tab, f"{tab}. {exercise.title.of(language)}", _WIDTHS, language)
    body = Body(page, exercise, prefix=f"{exercise.name}_")
    page.line(exercise.source, SMALL._replace(ruled=False))
    page.line(exercise.introduction, PROSE._replace(size=10))
    page.next_row(5)
    row = body.keyed_row("field", "summary", 49)
    page.picture(exercise.name)
    body.inputs()
    body.working(_EXACT, [(BOOK, Text("Book", "Libro")), (DIFFERENCE, Text("Difference", "Scarto"))])
    if exercise.notes:
        body.notes(Text("Notes", "Note"), exercise.notes)
    for step in exercise.steps:
        number = body.wiring.row_number(step.name)
        page.put(BOOK, None, PLAIN._replace(align="right", wraps=False), row=number)
        page.put(DIFFERENCE, None, SMALL._replace(align="right", number_format="+0.00%;-0.00%;0.00%"), row=number)
    verdict = page.put(LABEL, None, VERDICT._replace(size=12), row=row)
    page.put(SYMBOL, None, PLAIN, DIFFERENCE - 1, row)
    page.put(DIFFERENCE, None, PLAIN._replace(align="center", number_format="0.0%"), row=row)
    page.fill_in([*body.wiring.formulas(), *exercise_formulas(body.wiring)])
    page.define(f"{exercise.name}_verdict", verdict)
    page.colour_verdict(verdict, OWN_DATA.of(language))
    body.mark()
    page.finish()
    return page.reference(verdict)
