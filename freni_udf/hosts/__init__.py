"""Building, installing and driving the LibreOffice extension and the Excel add-in."""
