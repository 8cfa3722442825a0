"""A choice among models, such as THRUSTER_BRAKE_PICK makes, in built-in functions."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from freni_udf.expression.tree import Literal, Node, Verbatim, call, op


def first_that_fits(models: Sequence[tuple[float, float, str]], figure: Node) -> Node:
    """The name of the first model whose range holds the figure, or #NUM!.

    A model that could never be the first is left out, which keeps the IFs within Excel's limit on nesting.
    """
    ends = sorted({end for low, high, _ in models for end in (low, high)})
    trials = [*ends, *((low + high) / 2 for low, high in pairwise(ends))]
    ever_first = {next((name for low, high, name in models if low <= trial <= high), None) for trial in trials}
    result: Node = Verbatim("#NUM!")
    for low, high, name in reversed(models):
        if name in ever_first:
            fits = op("*", op(">=", figure, Literal(float(low))), op("<=", figure, Literal(float(high))))
            result = call("IF", fits, Literal(name), result)
    return result
