"""Why a cell cannot be computed, and which program knows which function."""

from __future__ import annotations

from functools import cache

from freni_udf.cells import CellError
from freni_udf.errors import Refusal
from freni_udf.expression.tree import Call
from freni_udf.formulas import CATALOG
from freni_udf.xlsx.formula import DATA_TABLE, function_key
from freni_udf.xlsx.sheet import Cell, Place, Sheet
from freni_udf.xlsx.values import Value
from freni_udf.xlsx.workbook import Workbook

# The cells that an engine could not compute, each with the reason.
Unknown = dict[Place, Refusal]

# Excel has these, and LibreOffice 7.4 has not.
NOT_IN_CALC = frozenset(
    """ANCHORARRAY ARRAYTOTEXT BYCOL BYROW CHOOSECOLS CHOOSEROWS COPILOT CUBEKPIMEMBER CUBEMEMBER CUBEMEMBERPROPERTY
    CUBERANKEDMEMBER CUBESET CUBESETCOUNT CUBEVALUE DBCS DETECTLANGUAGE DROP ECMA.CEILING EXPAND FIELDVALUE FILTER
    GROUPBY HSTACK IMAGE ISOMITTED LAMBDA LET MAKEARRAY MAP PERCENTOF PHONETIC PIVOTBY PY RANDARRAY REDUCE
    REGEXEXTRACT REGEXREPLACE REGEXTEST SCAN SEQUENCE SINGLE SORT SORTBY STOCKHISTORY TAKE TEXTAFTER TEXTBEFORE
    TEXTSPLIT TOCOL TOROW TRANSLATE TRIMRANGE UNIQUE VALUETOTEXT VSTACK WRAPCOLS WRAPROWS XLOOKUP XMATCH
    BAHTTEXT BINOM.DIST.RANGE IMCOSH IMCOT IMCSC IMCSCH IMSEC IMSECH IMSINH IMTAN USDOLLAR
    _TRO_ALL _TRO_LEADING _TRO_TRAILING""".split()
)


class Unsupported(Refusal):
    """The built-in engine cannot compute it, though LibreOffice may."""

    def __init__(self, what: str) -> None:
        super().__init__(f"the built-in engine cannot compute {what}")


class Doubtful(Refusal):
    """Excel's result is not certain here, and no stored value confirms ours."""

    def __init__(self, what: str) -> None:
        super().__init__(f"no stored value confirms freni's result, and Excel's is uncertain for {what}")


def circular() -> Refusal:
    """The reason for a cell that depends on itself."""
    return Refusal("circular reference")


def stand_in(sheet: Sheet, cell: Cell) -> Value:
    """What a cell that cannot be computed gives to those that read it: its stored value, or else #N/A."""
    stored = sheet.stored_in(cell)
    return CellError("#N/A") if stored is None else stored


def real_stored_value(book: Workbook, sheet: Sheet, cell: Cell) -> Value | None:
    """The stored value, unless it may be the 0 that some libraries store while asking Excel to compute on opening."""
    stored = sheet.stored_in(cell)
    is_zero = type(stored) is float and not stored
    return None if is_zero and book.setting("calcPr", "fullCalcOnLoad") in ("1", "true") else stored


def first_refusal(unknown: Unknown) -> Refusal:
    """The refusal of a workbook, by the first of its unknown cells."""
    (sheet, position), why = next(iter(unknown.items()))
    return sheet.refusal(*position, why)


@cache
def _classic_functions() -> frozenset[str]:
    from openpyxl.utils.formulas import FORMULAE

    return frozenset(FORMULAE) | {"AGGREGATE", "DATEDIF", "FINDB", "ISPMT", "NETWORKDAYS.INTL", "WORKDAY.INTL"}


def is_excels(node: Call) -> bool:
    """Whether Excel has a built-in function of this name. Files give a prefix to those added since 2007."""
    name = node.name.upper()
    return name.startswith("_XLFN.") or name in NOT_IN_CALC or name in _classic_functions()


def refuse_foreign(book: Workbook, node: Call) -> None:
    """Refuse a data table, or a call to a function of the workbook itself or of another add-in."""
    name = node.name.upper().removeprefix("_XLUDF.")
    if name == DATA_TABLE:
        raise Refusal("it is in a data table (what-if analysis), which only the built-in engine computes")
    if name in book.own_lambdas:
        raise Refusal(f"{book.own_functions[name]}, which only the built-in engine computes")
    if name in book.own_functions:
        raise Refusal(f"{book.own_functions[name]}, so freni cannot compute it")
    if "!" in name or node.name.lower().startswith(("_xll.", "_xludf.")):
        shown = node.name.removeprefix("_xludf.")
        raise Refusal(f"{shown} is a function of another add-in or of a macro, which freni cannot compute{_hint(name)}")


def no_such_function(node: Call) -> Refusal:
    """The reason for a function that neither freni nor Excel has."""
    name = function_key(node)
    return Refusal(f"{name} is not a function of freni or of Excel{_hint(name) or ' (it may be a macro)'}")


def _hint(name: str) -> str:
    from difflib import get_close_matches

    name = name.removeprefix("ORG.FRENI.FUNCTIONS.")
    near = [] if "!" in name or name.startswith("_") else get_close_matches(name[:60], CATALOG, cutoff=0.7)
    return f" (did you mean {' or '.join(near)}?)" if near else ""
