"""How a built-in function is declared, and how its arguments reach it in the types that it declares.

A letter for each parameter says what it takes. Those after `|` are optional, and those after `*` repeat.

    n  a number        k  a number, but not TRUE or FALSE        t  text        b  TRUE or FALSE
    v  any one value but an error        e  any one value, an error too
    r  a range, as `Cells`               a  the same, with any expression in it computed as an array
    N  as r; a single value that is no cell is made a number     B  as r; such a value is made TRUE or FALSE
    p  a reference, as a `Range`, for where it is and not for what it holds
    f  anything as it comes, such as a LAMBDA

Given an array where it takes one value, a function is applied to each element.
"""

from __future__ import annotations

from functools import cache, partial
from importlib import import_module
from itertools import chain, cycle, islice
from typing import Any, Callable, NamedTuple, TypeVar

from freni_udf.cells import CellError
from freni_udf.engine.builtin.coercion import read_number, to_boolean, to_text
from freni_udf.engine.builtin.context import Context
from freni_udf.engine.builtin.grid import Range
from freni_udf.engine.builtin.values import (
    CALC_ERROR,
    DIV_ERROR,
    LEFT_OUT,
    NUM_ERROR,
    Cells,
    Gives,
    Lambda,
    checked,
    first,
    storable,
)
from freni_udf.engine.unknown import Unsupported
from freni_udf.errors import Refusal

# The letters of parameters that take an argument whole, and never element by element.
WHOLE = "raNBpf"
_READ_IN_A_STEP = 4
_Function = TypeVar("_Function", bound=Callable[..., Any])
_ANY_BUT_AN_ERROR = {float, str, bool, type(None)}
# For each letter, the types that need no conversion.
_READY: dict[str, set[type]] = {"n": {float}, "k": {float}, "t": {str}, "b": {bool}, "v": _ANY_BUT_AN_ERROR}
_READY |= {"e": {*_ANY_BUT_AN_ERROR, CellError}, "f": {Lambda}}
_READY |= {letter: {Range} for letter in "raNBp"}


def as_cells(value: Any) -> Cells:
    """Anything that a part of a formula gives, as a range or an array."""
    if isinstance(value, Cells):
        return value
    return Cells(None if value is LEFT_OUT else CALC_ERROR if type(value) is Lambda else value)


def _as_whole(context: Context, value: Any) -> Cells:
    cells = as_cells(value)
    if type(value) is list:
        # A LAMBDA may pass one large array to a function again and again.
        context.spend(cells.shape[0] * cells.shape[1] // _READ_IN_A_STEP)
    return cells


def _as_numbers(context: Context, value: Any) -> Cells:
    """SUM("2",TRUE) is 3, though SUM passes over text and booleans in a range or an array. A computed blank is 0."""
    if isinstance(value, Cells):
        return value
    if type(value) is tuple:
        return Cells([list(value)])
    if type(value) is list:
        return _as_whole(context, [[0.0 if cell is None else cell for cell in row] for row in value])
    try:
        return Cells(context.number(as_cells(value).rows[0][0]))
    except Gives as gives:
        return Cells(gives.error)


def _as_truths(context: Context, value: Any) -> Cells:
    """AND("TRUE") is TRUE, and AND("1",1) an error. Other text is passed over."""
    if type(value) is str and (value.upper() in ("TRUE", "FALSE") or read_number(value).number is not None):
        return Cells(to_boolean(value))
    if type(value) is str and value:
        context.doubts.append("text that is given straight to AND, OR or XOR")
    return _as_whole(context, False if value is LEFT_OUT else value)


def _strict_number(context: Context, value: Any) -> float:
    require(type(value) is not bool, "#VALUE!")
    return context.number(value)


def _as_reference(value: Any) -> Range:
    require(type(checked(value)) is Range, "#VALUE!")
    return value  # type: ignore[no-any-return]


def _converter(context: Context, letter: str) -> Callable[[Any], Any]:
    converters: dict[str, Callable[[Any], Any]] = {
        **{"n": context.number, "k": partial(_strict_number, context), "t": to_text, "b": to_boolean, "v": checked},
        **{"N": partial(_as_numbers, context), "B": partial(_as_truths, context), "p": _as_reference},
        **dict.fromkeys("ra", partial(_as_whole, context)),
        **dict.fromkeys("ef", lambda value: value),
    }
    return converters[letter]


def _or_none(convert: Callable[[Any], Any]) -> Callable[[Any], Any]:
    return lambda value: None if value is LEFT_OUT else convert(value)


@cache
def letters_for(letters: str, count: int) -> str | None:
    """The letter for each of `count` arguments; None if the function does not take that many."""
    fixed, _, repeated = letters.partition("*")
    fewest, fixed = len(fixed.partition("|")[0]), fixed.replace("|", "")
    if count < fewest or (count > len(fixed) and (not repeated or (count - len(fixed)) % len(repeated))):
        return None
    return "".join(islice(chain(fixed, cycle(repeated)), count))


class Builtin(NamedTuple):
    """A function that formulas may call. `declare` explains the fields."""

    letters: str
    function: Callable[..., Any]
    gives_array: bool = False
    gives_reference: bool = False
    has_context: bool = False
    needs_its_cell: bool = False
    sees_left_out: bool = False
    on_numbers: Callable[..., Any] | None = None

    def bound(self, context: Context, count: int) -> Callable[..., Any]:
        """The function as a formula calls it with `count` arguments: they are converted, and errors are values."""
        letters = "p" * self.needs_its_cell + (letters_for(self.letters, count) or "")
        converters = [_converter(context, letter) for letter in letters]
        if self.sees_left_out:
            converters = [_or_none(convert) for convert in converters]
        function = partial(self.function, context) if self.has_context else self.function
        ready = [_READY[letter] for letter in letters]
        is_single = [letter not in WHOLE for letter in letters]
        # Most calls have only types that need no conversion, and take the short way.
        is_ready: dict[tuple[type, ...], bool] = {}

        def on_any(*arguments: Any) -> Any:
            types = tuple(map(type, arguments))
            if types not in is_ready:
                is_ready[types] = all(kind in kinds for kind, kinds in zip(types, ready))
            try:
                if is_ready[types]:
                    result = function(*arguments)
                elif list in types and any(yes and kind is list for yes, kind in zip(is_single, types)):
                    return on_each(arguments)
                else:
                    result = function(*[convert(given) for convert, given in zip(converters, arguments)])
                return result if type(result) is bool else storable(result)
            except Gives as gives:
                return gives.error
            except Refusal:
                raise
            except ZeroDivisionError:
                return DIV_ERROR
            except (ValueError, ArithmeticError):
                return NUM_ERROR

        def on_each(arguments: tuple[Any, ...]) -> Any:
            if self.gives_reference and not self.gives_array:
                if any(type(given) is list and len(given) + len(given[0]) > 2 for given in arguments):
                    raise Unsupported("an array of references")
                return on_any(*map(first, arguments))
            # An array that is taken whole is converted here, once for all the elements.
            given = [
                convert(value) if not yes and type(value) is list else value
                for yes, convert, value in zip(is_single, converters, arguments)
            ]
            return context.on_each(on_element if self.gives_array else on_any, given)

        def on_element(*arguments: Any) -> Any:
            result = on_any(*arguments)
            return result.corner() if type(result) is Range else first(result)

        return on_any


BUILTINS: dict[str, Builtin] = {}
# The modules of `functions`, the most used first.
_TOPICS = "logic maths statistics text lookups places criteria dates formats arrays matrices convert finance".split()


def find(name: str) -> Builtin | None:
    """The function of this name, if there is one. To start quickly, modules are imported only until it is found."""
    for topic in _TOPICS:
        if name in BUILTINS:
            break
        import_module(f"{__package__}.functions.{topic}")
    return BUILTINS.get(name)


def declare(names: str, letters: str, **traits: Any) -> Callable[[_Function], _Function]:
    """Admit a function under each of `names`.

    `gives_array`: its result may have several cells. `gives_reference`: its result may be a `Range`.
    `has_context`: it gets the `Context` first. `needs_its_cell`: it then gets the formula's own cell, as a `Range`.
    `sees_left_out`: an empty argument reaches it as None, and not as 0, "" or FALSE.
    `on_numbers`: a quicker form of a function of ranges, for when each argument is one number.
    A ValueError or an overflow in it gives #NUM!, and a division by zero #DIV/0!.
    """

    def add(function: _Function) -> _Function:
        BUILTINS.update(dict.fromkeys(names.split(), Builtin(letters, function, **traits)))
        return function

    return add


def require(condition: object, code: str = "#NUM!") -> None:
    """Make this error the function's result unless the condition holds."""
    if not condition:
        raise Gives(code)
