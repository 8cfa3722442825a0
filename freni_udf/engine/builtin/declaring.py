"""How a built-in function is declared, and how its arguments reach it in the types that it declares.

A letter for each parameter says what it takes. Those after `|` are optional, and those after `*` repeat.

    n  a number        k  a number, but not TRUE or FALSE        t  text        b  TRUE or FALSE
    v  any one value but an error        e  any one value, an error too
    r  a range, as `Cells`               a  the same, with any expression in it computed as an array
    N  as r; a single value that is no cell is made a number     B  as r; such a value is made TRUE or FALSE

Given an array where it takes one value, a function is applied to each element.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from itertools import chain, cycle, islice, repeat
from typing import Any, Callable, NamedTuple, TypeVar

from freni_udf.engine.builtin import support
from freni_udf.engine.builtin.calendar import DAYS_TO_1904
from freni_udf.engine.builtin.coercion import read_number, to_boolean, to_text
from freni_udf.engine.builtin.support import LEFT_OUT, Cells, Gives, checked, error, storable
from freni_udf.engine.unknown import Unsupported
from freni_udf.errors import Refusal
from freni_udf.xlsx.workbook import Workbook

WHOLE_RANGES = "raNB"
_Function = TypeVar("_Function", bound=Callable[..., Any])
_ANY_BUT_AN_ERROR = {float, str, bool, type(None)}
_READY: dict[str, set[type]] = {"n": {float}, "k": {float}, "t": {str}, "b": {bool}}
_READY |= {"v": _ANY_BUT_AN_ERROR, "e": _ANY_BUT_AN_ERROR}
_PLAIN_WORDS = re.compile(r"Cannot convert '\D*' to")


class Guess(str):
    """A doubt so strong that the result is refused unless the stored value confirms it."""


class Context:
    """What functions know of the workbook, and what they note while they compute one cell."""

    def __init__(self, book: Workbook) -> None:
        self.book = book
        # To add to the workbook's serial numbers to count them from 1900.
        self.days_before = DAYS_TO_1904 * book.from_1904
        # Fixed ranges, by the text that formulas pass in their place.
        self.held: dict[str, Cells] = {}
        self.forget_notes()

    def forget_notes(self) -> None:
        """Begin afresh, for another cell or another case."""
        self.refusals: list[Refusal] = []
        # Reasons why Excel may give another result than ours.
        self.doubts: list[str] = []
        # Whether a function saw a #VALUE! that formualizer may have made where Excel makes none.
        self.saw_suspect_error = False
        # Whether the cell shows only a part of an array.
        self.is_cut = False

    def number(self, value: Any) -> float:
        """The value as arithmetic takes it."""
        if type(value) is not str:
            return float(checked(value) or 0)
        number, is_certain, has_a_rival = read_number(value, self.days_before)
        if not is_certain:
            why = f'the text "{value}" as a number, which depends on Excel\'s language settings'
            self.doubts.append(Guess(why) if has_a_rival else why)
        if number is None:
            raise Gives("#VALUE!")
        return number

    def _strict_number(self, value: Any) -> float:
        if type(value) is bool:
            raise Gives("#VALUE!")
        return self.number(value)

    def _anything(self, value: Any) -> Any:
        if type(value) is dict and value["kind"] == "Value":
            # An error that comes from a cell has no message, and is seen among the results.
            message = value.get("message", support.OUR_MESSAGE)
            self.saw_suspect_error |= message != support.OUR_MESSAGE and not _PLAIN_WORDS.match(message)
        return value

    def _cells(self, value: Any) -> Cells:
        if type(value) is Cells:
            return value
        return (type(value) is str and self.held.get(value)) or Cells(value)

    def converter(self, letter: str) -> Callable[[Any], Any]:
        """What makes an argument fit a parameter with this letter."""
        singles: dict[str, Callable[[Any], Any]] = {"n": self.number, "k": self._strict_number, "e": self._anything}
        return (singles | {"t": to_text, "b": to_boolean, "v": checked}).get(letter, self._cells)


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
    has_context: bool = False
    sees_left_out: bool = False
    on_singles: Callable[..., Any] | None = None

    def for_engine(self, context: Context, count: int) -> Callable[..., Any]:
        """The function as formualizer calls it with `count` arguments."""
        letters = letters_for(self.letters, count) or ""
        converters = [context.converter(letter) for letter in letters]
        if self.sees_left_out:
            converters = [_or_none(convert) for convert in converters]
        function = partial(self.function, context) if self.has_context else self.function
        # The types that need no conversion. Most calls have only those, and take the short way.
        ready = [_READY.get(letter, set()) - ({str} if self.sees_left_out else set()) for letter in letters]
        short = self.on_singles or function
        if self.on_singles:
            ready = [{bool if letter == "B" else float} for letter in letters]
        singles = [index for index, letter in enumerate(letters) if letter not in WHOLE_RANGES]
        is_ready: dict[tuple[type, ...], bool] = {}

        def on_any(*arguments: Any) -> Any:
            types = tuple(map(type, arguments))
            if types not in is_ready:
                is_ready[types] = all(kind in kinds for kind, kinds in zip(types, ready))
            try:
                if is_ready[types]:
                    result = short(*arguments)
                elif list in types and any(types[index] is list for index in singles):
                    return on_each(arguments)
                else:
                    result = function(*[convert(given) for convert, given in zip(converters, arguments)])
                return result if type(result) is bool else storable(result)
            except Gives as gives:
                return gives.error
            except Unsupported as why:
                context.refusals.append(why)
                return error("#N/A")
            except ZeroDivisionError:
                return error("#DIV/0!")
            except (ValueError, ArithmeticError):
                return error("#NUM!")

        def on_each(arguments: Sequence[Any]) -> support.Rows:
            shape = (
                max(support.shape(arguments[i])[0] for i in singles),
                max(support.shape(arguments[i])[1] for i in singles),
            )
            # A range is converted here, once for all the elements.
            columns = [
                support.spread(given, *shape) if index in singles else repeat(converters[index](given) or given)
                for index, given in enumerate(arguments)
            ]
            results = list(map(on_any, *columns))
            results = list(map(support.first, results)) if self.gives_array else results
            return [results[start : start + shape[1]] for start in range(0, len(results), shape[1])]

        return on_any


def _or_none(convert: Callable[[Any], Any]) -> Callable[[Any], Any]:
    return lambda value: None if value == LEFT_OUT else convert(value)


BUILTINS: dict[str, Builtin] = {}
# The functions that become other calls when a formula is rewritten, each with its letters.
REWRITTEN = {"ROW": "|r", "COLUMN": "|r", "ROWS": "r", "COLUMNS": "r", "INDIRECT": "t|b", "OFFSET": "rnn|nn"}
REWRITTEN |= {"SUBTOTAL": "nr*r", "LET": "ee*e"}
# The modules of `functions`, the most used first.
_TOPICS = "operators logic maths statistics text lookups places criteria dates formats matrices convert finance".split()


def find(name: str) -> Builtin | None:
    """The function of this name, if there is one. To start quickly, modules are imported only until it is found."""
    for topic in _TOPICS:
        if name in BUILTINS:
            break
        import_module(f"{__package__}.functions.{topic}")
    return BUILTINS.get(name)


def declare(names: str, letters: str, **traits: Any) -> Callable[[_Function], _Function]:
    """Admit a function under each of `names`. Those that begin with FRENI. serve our rewritten formulas only.

    `gives_array`: its result may have several cells. `has_context`: it gets the `Context` first.
    `sees_left_out`: an empty argument reaches it as None, and not as 0, "" or FALSE.
    `on_singles`: a quicker form of a function of ranges, for when each argument is one number or one boolean.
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
