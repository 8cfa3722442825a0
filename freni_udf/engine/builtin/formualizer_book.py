"""All use of formualizer. Its values become ours here: types, lost cells and numbers that are not finite."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, Callable

import formualizer

from freni_udf.cells import CellError
from freni_udf.engine.builtin import support
from freni_udf.engine.unknown import Unsupported
from freni_udf.files import zipped
from freni_udf.xlsx import limits, markup
from freni_udf.xlsx.references import Position, address
from freni_udf.xlsx.values import Value

_PACKAGE_RELATIONSHIPS = "http://schemas.openxmlformats.org/package/2006/relationships"
# Its top row, column and bottom row, and the indices of the positions in it.
_Run = tuple[tuple[int, int, int], list[int]]
_LOST = CellError("lost")


def sheet_xml(formulas: Mapping[Position, str]) -> bytes:
    """A sheet that holds these formulas and nothing else."""
    rows: dict[int, str] = {}
    for (row, column), text in sorted(formulas.items()):
        rows[row] = rows.get(row, "") + f'<c r="{address(row, column)}"><f>{markup.escape(text)}</f></c>'
    content = "".join(f'<row r="{row}">{cells}</row>' for row, cells in rows.items())
    return f'<worksheet xmlns="{markup.MAIN_NAMESPACE}"><sheetData>{content}</sheetData></worksheet>'.encode()


def _relationships(links: Sequence[tuple[str, str]]) -> bytes:
    items = (
        f'<Relationship Id="r{i}" Type="{markup.RELATIONSHIPS}/{kind}" Target="{target}"/>'
        for i, (kind, target) in enumerate(links)
    )
    return f'<Relationships xmlns="{_PACKAGE_RELATIONSHIPS}">{"".join(items)}</Relationships>'.encode()


def _bare_workbook(sheets: Mapping[str, bytes], strings: bytes | None, from_1904: bool) -> bytes:
    """Cells alone. With no styles, a date stays the number that it is."""
    tabs = "".join(
        f'<sheet name={markup.attribute(name)} sheetId="{i + 1}" r:id="r{i}"/>' for i, name in enumerate(sheets)
    )
    workbook = (
        f'<workbook xmlns="{markup.MAIN_NAMESPACE}" xmlns:r="{markup.RELATIONSHIPS}">'
        f'<workbookPr date1904="{from_1904:d}"/><sheets>{tabs}</sheets></workbook>'
    )
    links = [("worksheet", f"worksheets/{i}.xml") for i in range(len(sheets))]
    parts = {
        "_rels/.rels": _relationships([("officeDocument", "xl/workbook.xml")]),
        "xl/workbook.xml": workbook.encode(),
        "xl/_rels/workbook.xml.rels": _relationships(
            [*links, ("sharedStrings", "sharedStrings.xml")] if strings else links
        ),
        **{f"xl/worksheets/{i}.xml": xml for i, xml in enumerate(sheets.values())},
        **({"xl/sharedStrings.xml": strings} if strings else {}),
    }
    return zipped(parts.items(), compress=False)


def _configuration(from_1904: bool) -> Any:
    settings = formualizer.EvaluationConfig()
    # Threads that wait for Python's lock make our functions ten times slower.
    settings.enable_parallel = False
    settings.date_system = "1904" if from_1904 else "1900"
    return formualizer.WorkbookConfig(mode=formualizer.WorkbookMode.Ephemeral, eval_config=settings)


@contextmanager
def _as_refusal(what: str = "this workbook") -> Iterator[None]:
    """Whatever goes wrong inside the engine. A panic in Rust is not even an Exception."""
    try:
        yield
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:
        raise Unsupported(f"{what} ({' '.join(str(error).split())[:200]})") from None


def refuse_unless_it_parses(formula: str) -> None:
    """Refuse a formula that would make formualizer refuse the whole workbook, such as one nested too deep."""
    with _as_refusal("this formula"):
        formualizer.parse(f"={formula}")


def _ours(value: Any) -> Value:
    """The engine gives None for a formula that it has lost, which must never pass for 0."""
    result: Value = _LOST if value is None else support.from_engine(value)
    return result


def _runs(positions: Sequence[Position]) -> list[_Run]:
    """The positions in stretches of one column that have no long gap, so that each is fetched in one piece."""
    by_column: dict[int, list[list[int]]] = {}
    for index, (row, column) in enumerate(positions):
        runs = by_column.get(column) or by_column.setdefault(column, [[]])
        if runs[-1] and not 0 < row - positions[runs[-1][-1]][0] <= 8:
            runs.append([])
        runs[-1].append(index)
    return [((*positions[run[0]], positions[run[-1]][0]), run) for runs in by_column.values() for run in runs]


class Book:
    """Sheets loaded into formualizer, by name, with the `functions` that their formulas call."""

    def __init__(
        self,
        sheets: Mapping[str, bytes],
        strings: bytes | None,
        from_1904: bool,
        functions: Mapping[str, Callable[..., Any]],
    ) -> None:
        self._faults: list[BaseException] = []
        self._runs: dict[str, list[_Run]] = {}
        most = dict.fromkeys(("max_input_bytes", "max_expanded_bytes", "max_part_bytes"), 4 * limits.MAX_UNPACKED_BYTES)
        with _as_refusal():
            self._book: Any = formualizer.Workbook.from_bytes(
                _bare_workbook(sheets, strings, from_1904), config=_configuration(from_1904), load_limits=most
            )
        self._book.set_temporal_egress("serial")
        for name, function in functions.items():
            self._book.register_function(name, _reporting(function, self._faults), min_args=0)

    def set(self, sheet: str, position: Position, value: Value | None) -> None:
        """Type a value into a cell; None empties it."""
        self._book.set_value(sheet, *position, support.to_engine(value))

    @_as_refusal()
    def compute(self) -> None:
        """Compute every cell that has not been, or that reads one that has changed."""
        self._book.evaluate_all()
        if self._faults:
            raise self._faults.pop()

    @_as_refusal()
    def values(self, sheet: str, positions: Sequence[Position]) -> list[Value]:
        """The values of a sheet's computed cells, whose `positions` are the same at each call."""
        values: list[Any] = [None] * len(positions)
        if sheet not in self._runs:
            self._runs[sheet] = _runs(positions)
        for (top, column, bottom), places in self._runs[sheet]:
            fetched = self._book.sheet(sheet).get_values(formualizer.RangeAddress(sheet, top, column, bottom, column))
            for index in places:
                values[index] = fetched[positions[index][0] - top][0]
        return [v if type(v) is str or (type(v) is float and 1e-300 < abs(v) < 1e300) else _ours(v) for v in values]


def _reporting(function: Callable[..., Any], faults: list[BaseException]) -> Callable[..., Any]:
    """The engine makes #VALUE! of an exception, and a fault of ours must not pass for a result."""

    def reporting(*arguments: Any) -> Any:
        try:
            return function(*arguments)
        except BaseException as error:
            faults.append(error)
            raise

    return reporting
