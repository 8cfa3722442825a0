"""Many cases of one workbook, as `freni batch` computes them.

`grid` reads a .csv or .xlsx as rows of text, `table` finds the headings and cases in those, `columns` says what is
reported for each case, and `saving` writes the results.
"""
