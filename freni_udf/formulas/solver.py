"""Any function, solved for one of its arguments."""

from typing import Annotated, Optional

from freni_udf.catalog import solve
from freni_udf.catalog.arguments import AsGiven, Number, Result
from freni_udf.catalog.function import Example, Function, formula
from freni_udf.catalog.sources import HELPER
from freni_udf.errors import FreniError, OutOfRangeError, UnreadableError
from freni_udf.formulas.helpers import FunctionName, ItsArgument, function_named
from freni_udf.language import Text, quoted
from freni_udf.units.reading import read_quantity

Target = Annotated[
    object, AsGiven("target", "The result wanted, in SI or as text", "Il risultato voluto, in SI o come testo")
]
Root = Annotated[
    float,
    Result(
        "x",
        None,
        'the value, in SI, of the argument given as "?"',
        'il valore, in SI, dell\'argomento indicato con "?"',
    ),
]


def _is_unknown(value: object) -> bool:
    return isinstance(value, str) and value.strip() == "?"


def _unknown_of(function: Function, given: list[object]) -> tuple[int, Number]:
    unknowns = [index for index, value in enumerate(given) if _is_unknown(value)]
    if len(unknowns) != 1:
        raise UnreadableError(Text('exactly one argument must be "?"', 'uno e un solo argomento deve essere "?"'))
    argument = function.parameters[unknowns[0]].argument
    if not isinstance(argument, Number):
        raise UnreadableError(Text('the "?" must stand for a quantity', 'il "?" deve stare al posto di una grandezza'))
    return unknowns[0], argument


@formula(
    HELPER,
    Example(("BAND_LEVER_FORCE", 600, 2432, 0.2, "?", 0.5, 0.6, 0.09), 3.97852),
    "Of several roots, the least that is not negative; failing that, the nearest to zero",
    "Tra più soluzioni, la minima non negativa; altrimenti la più vicina a zero",
)
def freni_solve(function_name: FunctionName, target: Target, *args: ItsArgument) -> Root:
    function = function_named(function_name)
    given = function.padded(args)
    index, unknown = _unknown_of(function, given)
    wanted = read_quantity(target, function.result.kind).si
    values = [
        None if _is_unknown(value) else function.read_argument(parameter, value)
        for parameter, value in zip(function.parameters, given)
    ]

    def curve(x: float) -> Optional[float]:
        try:
            return float(function.compute([*values[:index], x, *values[index + 1 :]]))
        except FreniError:
            return None

    roots = solve.roots(curve, wanted, unknown.allowed, [value for value in values if isinstance(value, float)])
    return _choose(roots, curve, unknown, wanted)


def _choose(roots: list[float], curve: solve.Curve, unknown: Number, wanted: float) -> float:
    if not roots:
        reason = Text("no value with {allowed} gives {wanted}", "nessun valore con {allowed} dà {wanted}")
        raise OutOfRangeError(reason.format(allowed=unknown.allowed.describe(unknown.symbol), wanted=quoted(wanted)))
    if solve.is_flat(curve, roots[0]):
        reason = Text("a whole range of {symbol} gives {wanted}", "un intero intervallo di {symbol} dà {wanted}")
        raise OutOfRangeError(reason.format(symbol=unknown.symbol, wanted=quoted(wanted)))
    if not unknown.allowed.whole:
        return roots[0]
    for root in roots:
        if abs(root - round(root)) <= 1e-9 * max(root, 1):
            return round(root)
    reason = Text(
        "{symbol} must be whole, but would have to be {root}", "{symbol} deve essere intero, ma dovrebbe valere {root}"
    )
    raise OutOfRangeError(reason.format(symbol=unknown.symbol, root=f"{roots[0]:.6g}"))
