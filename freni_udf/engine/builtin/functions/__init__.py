"""Built-in functions as Excel computes them, by topic. `declaring.find` imports each module when it is needed.

formualizer's own differ from Excel's on blanks, text, booleans, arrays or the last digit, so formulas call these.
"""
