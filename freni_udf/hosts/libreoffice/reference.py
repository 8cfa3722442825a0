"""The function reference that freni > Help opens. It is a workbook, so that it needs no browser."""

from __future__ import annotations

from textwrap import wrap

from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.worksheet.worksheet import Worksheet

from freni_udf.catalog.function import Function
from freni_udf.catalog.reference import by_topic, entry
from freni_udf.catalog.tips import tip
from freni_udf.formulas import CATALOG
from freni_udf.language import Text
from freni_udf.xlsx.new_workbooks import new_workbook, saved

_TITLE = Text("freni: function reference", "freni: guida alle funzioni")
_GUIDE = (
    Text(
        "A bare number is in SI: m, kg, s, N, Pa, rad, rad/s. For any other unit, type text: "
        '"250°", "8 kN", "600 rpm". Results are in SI.',
        "Un numero senza unità è in SI: m, kg, s, N, Pa, rad, rad/s. Per altre unità, scrivere un testo: "
        '"250°", "8 kN", "600 giri/min". I risultati sono in SI.',
    ),
    Text(
        "If a cell shows an error, select it and choose freni > Explain this cell. Ctrl+F finds a word on this page.",
        "Se una cella mostra un errore, selezionarla e scegliere freni > Spiega questa cella. "
        "Ctrl+F cerca in questa pagina.",
    ),
    Text(
        "A call on a range gives a result for each cell: select that many cells, type the formula, and press "
        "Ctrl+Shift+Enter. With Enter alone, only the first result shows.",
        "Su un intervallo, una funzione dà un risultato per cella: selezionare altrettante celle, scrivere la "
        "formula e premere Ctrl+Maiusc+Invio. Con il solo Invio compare solo il primo risultato.",
    ),
)
_HEADINGS = (
    Text("Function and example", "Funzione ed esempio"),
    Text("Result, equation and source", "Risultato, formula e fonte"),
    Text("Arguments", "Argomenti"),
)
_WIDTHS = {"A": 42, "B": 50, "C": 66}
_LINE_HEIGHT = 12.5
_WRAPPED = Alignment(wrap_text=True, vertical="top")


def _row(function: Function, language: str) -> list[str]:
    about = entry(function, language)
    arguments = (f"{argument.name}: {tip(function, at).of(language)}" for at, argument in enumerate(about.arguments))
    usage = about.usage if language == "it" else about.usage.replace(";", ",")
    return [f"{usage}\n{about.example}", f"{about.help}.\n{about.equation}".strip(), "\n".join(arguments)]


def _append(sheet: Worksheet, texts: list[str], fill: str | None = None, is_bold: bool = False) -> None:
    sheet.append(texts)
    # Calc 7.4 does not fit a row to its text on opening.
    lines = max(
        sum(len(wrap(line, width)) or 1 for line in text.split("\n")) for text, width in zip(texts, _WIDTHS.values())
    )
    sheet.row_dimensions[sheet.max_row].height = _LINE_HEIGHT * (lines + 0.5)
    for cell in sheet[sheet.max_row]:
        cell.alignment, cell.font = _WRAPPED, Font(name="Arial", size=10, bold=is_bold)
        if fill:
            cell.fill = PatternFill("solid", fgColor=fill)


def reference_workbook(language: str) -> bytes:
    """How to type a call, then a row for each function."""
    workbook = new_workbook(_TITLE.of(language))
    sheet = workbook.create_sheet(Text("Functions", "Funzioni").of(language))
    for column, width in _WIDTHS.items():
        sheet.column_dimensions[column].width = width
    _append(sheet, [paragraph.of(language) for paragraph in _GUIDE])
    _append(sheet, [heading.of(language) for heading in _HEADINGS], "D9E1F2", is_bold=True)
    for function in (function for topic in by_topic(CATALOG.values()).values() for function in topic):
        _append(sheet, _row(function, language), "F2F2F2" if sheet.max_row % 2 else None)
    sheet.freeze_panes = "A3"
    return saved(workbook).pack()
