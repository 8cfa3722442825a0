"""The built-in engine, which computes a workbook as Excel does.

`compiling` turns each formula into a Python function. `evaluator` runs those, a cell at a time and when the cell is
asked for, and keeps the values in a `grid`. `functions` has Excel's functions, and `values` says what a value is.
"""
