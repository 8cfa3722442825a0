"""Changes that make a design sheet pass.

`variables` says what may change and to what, `shortfall` how far a design is from passing, and `search` finds the
changes on the sheet's own calculation. `job` reads the user's tab, and tries each change there before it is offered.
"""
