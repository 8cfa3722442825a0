"""freni beside its peers, all measured in one run: `python -m tools.benchmark [--quick]`.

Each time is the best of several, of a whole process. It needs LibreOffice and a POSIX system.
"""

from __future__ import annotations

import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from freni_udf.call_names import DOTTED
from freni_udf.engine.libreoffice.extension import extension_files
from freni_udf.engine.libreoffice.office import Office, clean_environment, run
from freni_udf.xlsx.new_workbooks import new_workbook, saved

WORKBOOKS = Path(__file__).parent.parent / "workbooks"
OURS = "BAND_TENSION_T(A{0},B{0},C{0},D{0})"
BUILT_IN = "A{0}*EXP(B{0}*C{0})/((EXP(B{0}*C{0})-1)*D{0})"
CALLS_IN_CALC = 100_000
# Work in which every row reads a whole column: its name, the command, the formula, and the exit code.
GROWING = [
    ("Sorted VLOOKUP", "recalc", "VLOOKUP(A{0}+1,$A$1:$D${1},2)", 0),
    ("#N/A cells under check", "check", "VLOOKUP(A{0}+1,A:D,2,FALSE)", 1),
]

_BARE_INTERFACE = """module org { module bare { interface XBare {
  double TENSION([in] double p0, [in] double p1, [in] double p2, [in] double p3); }; }; };"""
_BARE_COMPONENT = """
import math, unohelper
from com.sun.star.lang import XServiceName
def create(context):
    from org.bare import XBare
    class Bare(unohelper.Base, XBare, XServiceName):
        def getServiceName(self): return "org.bare.Bare"
        def TENSION(self, mfr, f, alpha, r): return mfr * math.exp(f * alpha) / (math.expm1(f * alpha) * r)
    return Bare()
g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(create, "org.bare.Bare", ("org.bare.Bare",))
"""
# Runs inside Calc when a workbook has loaded, and times its recalculation alone.
_STOPWATCH = """
import time, unohelper
from com.sun.star.task import XJob
class Stopwatch(unohelper.Base, XJob):
    def __init__(self, context): pass
    def execute(self, arguments):
        document = next(item.Value for item in arguments[0].Value if item.Name == "Model")
        times = []
        for _ in range(7):
            start = time.perf_counter(); document.calculateAll(); times.append(time.perf_counter() - start)
        if document.Sheets[0].getCellRangeByName("E1").Value > 0: print("seconds", min(times), flush=True)
g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(Stopwatch, "org.freni.Binder", ("com.sun.star.task.Job",))
"""


class Cost(NamedTuple):
    """The time and the peak memory of one process."""

    seconds: float
    megabytes: float


def write_rows(path: Path, rows: int, formula: str, is_sorted: bool = False) -> Path:
    """A sheet with four numbers and the formula in each row. With `is_sorted`, column A ascends."""
    rng, workbook = random.Random(1), new_workbook("benchmark")
    workbook.create_sheet("S")
    package, lines = saved(workbook), []
    for row in range(1, rows + 1):
        first = 2 * row if is_sorted else rng.uniform(100, 5000)
        numbers = (first, rng.uniform(0.1, 0.5), rng.uniform(2, 5), rng.uniform(0.1, 0.9))
        cells = "".join(
            f'<c r="{column}{row}" t="n"><v>{number:.6g}</v></c>' for column, number in zip("ABCD", numbers)
        )
        lines.append(f'<row r="{row}">{cells}<c r="E{row}"><f>{formula.format(row, rows)}</f><v></v></c></row>')
    part = "xl/worksheets/sheet1.xml"
    head, _, tail = package.parts[part].replace(b"<sheetData />", b"<sheetData></sheetData>").partition(b"</sheetData>")
    package.parts[part] = head.replace(b"A1:A1", b"A1:E%d" % rows) + "".join(lines).encode() + b"</sheetData>" + tail
    path.write_bytes(package.pack())
    return path


def measure(
    command: Sequence[str | Path], repeats: int, environment: dict[str, str] | None = None, exit_code: int = 0
) -> Cost:
    """The best of several runs of a command, which must end with `exit_code`."""
    costs = []
    for _ in range(repeats):
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, env=environment)
        _, status, usage = os.wait4(process.pid, 0)
        if os.waitstatus_to_exitcode(status) != exit_code:
            raise SystemExit(f"{command} failed")
        costs.append(
            Cost(time.perf_counter() - start, usage.ru_maxrss / (1024**2 if sys.platform == "darwin" else 1024))
        )
    return min(costs)


def _recalc(path: Path, folder: Path, repeats: int) -> Cost:
    return measure([sys.executable, "-m", "freni_udf", "recalc", path, "-o", folder / "out.xlsx"], repeats)


def _calc_call(folder: Path, formula: str, files: dict[str, bytes]) -> float:
    """Microseconds for one call."""
    office = Office(folder, {**files, "freni_binder.py": _STOPWATCH.encode()})
    _, said = run(
        [
            *office.command,
            "--convert-to",
            "csv",
            "--outdir",
            folder,
            write_rows(folder / "calls.xlsx", CALLS_IN_CALC, formula),
        ]
    )
    return float(said.split("seconds")[1].split()[0]) / CALLS_IN_CALC * 1e6


def _bare_extension() -> dict[str, bytes]:
    files = {name: content for name, content in extension_files().items() if not name.startswith("pythonpath")}
    wizard = (
        files["CalcAddIns.xcu"]
        .decode()
        .replace("org.freni.Functions", "org.bare.Bare")
        .replace("BAND_TENSION_T", "TENSION")
    )
    return files | {
        "XFunctions.idl": _BARE_INTERFACE.encode(),
        "freni_functions.py": _BARE_COMPONENT.encode(),
        "CalcAddIns.xcu": wizard.encode(),
    }


def _in_a_process(path: Path, rows: int, formula: str) -> Path:
    """A child's peak memory starts from its parent's, so the parent must not write the large files."""
    script = f"from tools.benchmark import *; write_rows(Path({str(path)!r}), {rows}, {formula!r})"
    subprocess.run([sys.executable, "-c", script], check=True)
    return path


def _growth(folder: Path, work: str, command: str, formula: str, exit_code: int) -> str:
    output = ["-o", str(folder / "out.xlsx")] if command == "recalc" else []
    small, large = (
        measure(
            [
                sys.executable,
                "-m",
                "freni_udf",
                command,
                write_rows(folder / "growing.xlsx", rows, formula, True),
                *output,
            ],
            3,
            exit_code=exit_code,
        ).seconds
        for rows in (4_000, 40_000)
    )
    return f"{work}: 4,000 rows {small:.2f} s; 40,000 rows {large:.2f} s; {large / small:.1f}× the time"


def main(folder: Path, is_quick: bool) -> None:
    """Print a line for each row of the manual's table. `is_quick` leaves out the longest runs."""
    office = Office(folder / "peer", {})

    def soffice(path: Path, repeats: int) -> Cost:
        return measure(
            [*office.command, "--convert-to", "xlsx", "--outdir", folder / "converted", path],
            repeats,
            clean_environment(),
        )

    def report(work: str, ours: Cost, peer: Cost) -> None:
        print(
            f"{work}: {ours.seconds:.2f} s, {ours.megabytes:.0f} MB; soffice {peer.seconds:.2f} s; "
            f"{peer.seconds / ours.seconds:.1f}× faster",
            flush=True,
        )

    soffice(write_rows(folder / "warm.xlsx", 1, BUILT_IN), 2)
    for rows, repeats in ((100, 7), (100_000, 3)):
        ours = _recalc(_in_a_process(folder / "ours.xlsx", rows, OURS), folder, repeats)
        report(f"{rows:,} rows", ours, soffice(_in_a_process(folder / "peer.xlsx", rows, BUILT_IN), repeats))
    # With any arithmetic around our calls, the workbook is loaded into formualizer.
    doubled = _recalc(_in_a_process(folder / "ours.xlsx", 100_000, f"2*{OURS}"), folder, 3)
    report("100,000 rows, doubled", doubled, soffice(_in_a_process(folder / "peer.xlsx", 100_000, f"2*{BUILT_IN}"), 3))
    if not is_quick:
        large = _recalc(_in_a_process(folder / "ours.xlsx", 1_000_000, OURS), folder, 2)
        slower, larger = large.seconds / ours.seconds, large.megabytes / ours.megabytes
        growth = f"{slower:.1f}× the time and {larger:.1f}× the memory of 100,000"
        print(f"1,000,000 rows: {large.seconds:.1f} s, {large.megabytes:.0f} MB; {growth}", flush=True)
    sheet = Path("en", "hoist_brake.xlsx")
    report("hoist_brake.xlsx", _recalc(WORKBOOKS / "addin" / sheet, folder, 7), soffice(WORKBOOKS / "plain" / sheet, 7))
    checked = _calc_call(folder / "ours", DOTTED + OURS, extension_files())
    bare = _calc_call(folder / "bare", OURS.replace("BAND_TENSION_T", "ORG.BARE.BARE.TENSION"), _bare_extension())
    print(f"One call in Calc: {checked:.1f} µs; a bare add-in {bare:.1f} µs; {checked / bare:.2f}× its time")
    for work in GROWING:
        print(_growth(folder, *work), flush=True)
    if not is_quick:
        from tools.benchmark_reports import rows as report_rows

        for line in report_rows(folder):
            print(line, flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(prefix="freni-") as scratch:
        main(Path(scratch), "--quick" in sys.argv)
