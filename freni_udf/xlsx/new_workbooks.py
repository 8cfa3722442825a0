"""openpyxl workbooks whose bytes depend on their content alone."""

from __future__ import annotations

import io
import re

import openpyxl

from freni_udf.xlsx.package import Package

_PROPERTIES, _STYLES = "docProps/core.xml", "xl/styles.xml"


def new_workbook(title: str) -> openpyxl.Workbook:
    """A workbook with no sheets."""
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.worksheets[0])
    workbook.properties.title, workbook.properties.creator = title, "freni"
    return workbook


def saved(workbook: openpyxl.Workbook) -> Package:
    """The workbook as a file, without the time at which it was made."""
    content = io.BytesIO()
    workbook.save(content)
    package = Package.unpack(content.getvalue())
    package.parts[_PROPERTIES] = re.sub(rb"<(dcterms:\w+)[ >].*?</\1>", b"", package.parts[_PROPERTIES])
    # A column's width counts digits of the first font, so that must be one which every system has or mimics.
    first_font = rb'<font><name val="Calibri" ?/>.*?</font>'
    package.parts[_STYLES] = re.sub(
        first_font, b'<font><sz val="10"/><name val="Arial"/></font>', package.parts[_STYLES], count=1
    )
    for part in [part for part in package.parts if part.startswith("xl/worksheets/sheet")]:
        # An empty cell that calls itself a number is 0 to some programs.
        package.parts[part] = package.parts[part].replace(b' t="n" />', b" />").replace(b' t="n"/>', b"/>")
    return package
