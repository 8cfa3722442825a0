"""The Calc add-in: a UNO method for each function of the catalogue."""

from __future__ import annotations

import struct
from typing import Any, Callable

import unohelper
from com.sun.star.lang import XServiceName

from freni_udf import cells
from freni_udf.call_names import SERVICE
from freni_udf.catalog.function import Function
from freni_udf.formulas import CATALOG


def _calc_error(number: int) -> float:
    """Calc keeps an error as a NaN whose payload is the error's number."""
    return float(struct.unpack("<d", struct.pack("<Q", 0x7FF8 << 48 | number))[0])


_ERRORS = {"#NUM!": _calc_error(503), "#VALUE!": _calc_error(519)}


def _for_calc(value: cells.Single) -> object:
    return _ERRORS[value.code] if isinstance(value, cells.CellError) else value


def _method(function: Function) -> Callable[..., object]:
    def in_general(*arguments: object) -> object:
        answer = cells.call(function, arguments)
        rows = answer if isinstance(answer, list) else [[answer]]
        return tuple(tuple(map(_for_calc, row)) for row in rows)

    return cells.with_shortcut(function, in_general, as_array=True)


def _create(context: Any) -> object:
    # Our interface is not known yet while LibreOffice registers this file.
    from org.freni import XFunctions

    class Functions(unohelper.Base, XFunctions, XServiceName):  # type: ignore[misc]
        def getServiceName(self) -> str:
            return SERVICE

    functions = Functions()
    vars(functions).update({name: _method(function) for name, function in CATALOG.items()})
    return functions


g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(_create, SERVICE, (SERVICE,))
