"""Computing a workbook, by ourselves or through LibreOffice."""
