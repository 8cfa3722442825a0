"""Many cases of one workbook, as `freni batch` computes them.

`grid` reads a file as rows of cells. `headings` says what a heading stands for, `locating` finds the headings, `cases`
reads one case, and `table` puts those together. `columns` says what is reported for each case, and `saving` writes it.
"""
