"""A formula rewritten for formualizer, so that the result is Excel's.

formualizer keeps arithmetic, conditions on one value, and sums of long ranges. Every other built-in becomes a call to
our own in `functions`. `formulas.Rewriter` does it, and is built on `references`, which is built on `terms`.
"""
