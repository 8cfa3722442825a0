"""`report` and `batch` beside their peers: `python -m tools.benchmark_reports`. `tools.benchmark` runs it too.

Each time is the best of several, of a whole process. Memory is that of all the processes together, read from /proc.
"""

from __future__ import annotations

import compileall
import csv
import math
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from freni_udf.engine.libreoffice.office import Office, clean_environment

WORKBOOKS = Path(__file__).parent.parent / "workbooks"
SHEET = Path("en", "hoist_brake.xlsx")
# Each input's name, the unit that the sheet has beside it, and the range that its cases are drawn from.
INPUTS = (("load", "kN", 20, 90), ("load_speed", "m/min", 6, 16), ("rope_drum", "mm", 300, 500))
RESULTS = ("verdict", "governing_check", "utilisation")
_TIME_LIMIT = 900

# The peer, for LibreOffice's own Python: one office and one loaded workbook for all the cases.
_THROUGH_UNO = """
import csv, subprocess, sys, time, uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException
book, cases, results, names, pipe, *command = sys.argv[1:]
office = subprocess.Popen([*command, f"--accept=pipe,name={pipe};urp;"])
here = uno.getComponentContext()
resolver = here.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", here)
for _ in range(3000):
    try:
        context = resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
        break
    except NoConnectException:
        time.sleep(0.02)
desktop = context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", context)
try:
    document = desktop.loadComponentFromURL(book, "_blank", 0, (PropertyValue("Hidden", 0, True, 0),))
    def cell(name): return document.NamedRanges.getByName(name).ReferredCells.getCellByPosition(0, 0)
    headings, *rows = csv.reader(open(cases))
    inputs, (verdict, governing, utilisation) = [cell(h.split()[0]) for h in headings], map(cell, names.split())
    with open(results, "w", newline="") as file:
        for row in rows:
            for each, value in zip(inputs, row):
                each.setValue(float(value))
            csv.writer(file).writerow([verdict.getString(), governing.getString(), utilisation.getValue()])
    document.close(True)
finally:
    desktop.terminate()
    office.wait(60)
"""


def _megabytes(pid: int) -> float:
    """The memory of a process and its children, with shared pages counted in each."""
    with suppress(OSError):
        pages = int(Path(f"/proc/{pid}/statm").read_text().split()[1])
        children = (
            int(n) for task in Path(f"/proc/{pid}/task").iterdir() for n in (task / "children").read_text().split()
        )
        return pages * os.sysconf("SC_PAGE_SIZE") / 2**20 + sum(map(_megabytes, children))
    return 0


def _seconds(command: Sequence[str | Path], repeats: int, environment: dict[str, str] | None = None) -> float:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        # With output to a pipe, the wait ends when the process does; without one, a time limit is polled for.
        subprocess.run(command, check=True, stdout=subprocess.PIPE, env=environment, timeout=_TIME_LIMIT)
        times.append(time.perf_counter() - start)
    return min(times)


def _peak_megabytes(command: Sequence[str | Path]) -> float:
    peak = 0.0
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        while process.poll() is None:
            peak = max(peak, _megabytes(process.pid))
            time.sleep(0.05)
    return peak


def _write_cases(path: Path, count: int) -> Path:
    chance = random.Random(1)
    rows = ([f"{chance.uniform(low, high):.2f}" for _, _, low, high in INPUTS] for _ in range(count))
    with path.open("w", newline="") as file:
        csv.writer(file).writerows([[f"{name} [{unit}]" for name, unit, _, _ in INPUTS], *rows])
    return path


def _check_agreement(ours: Path, theirs: Path) -> None:
    """A time means nothing unless both did the same work."""
    with ours.open(encoding="utf-8") as first, theirs.open(encoding="utf-8") as second:
        for row, (verdict, _, utilisation) in zip(csv.DictReader(first), csv.reader(second), strict=True):
            if row["verdict"] != verdict or not math.isclose(float(row["utilisation"] or 0), float(utilisation)):
                raise SystemExit(f"freni and LibreOffice differ on case {row['case']}")


def rows(folder: Path) -> Iterator[str]:
    """A line of text for each measurement. `folder` is for its files."""
    # As an install does, so that no run is timed compiling our source.
    compileall.compile_dir(WORKBOOKS.parent / "freni_udf", quiet=1)
    freni: list[str | Path] = [sys.executable, "-m", "freni_udf"]
    sheet, results = WORKBOOKS / "addin" / SHEET, folder / "results.csv"
    report = _seconds([*freni, "report", sheet, "-o", folder / "report.pdf"], 7)
    printed = _seconds([*freni, "pdf", sheet, "-o", folder / "printed.pdf"], 3)
    yield f"report on hoist_brake.xlsx: {report:.2f} s; freni pdf {printed:.2f} s; {printed / report:.1f}× faster"

    cases = _write_cases(folder / "cases.csv", 1000)
    batch = [*freni, "batch", sheet, cases, "-o", results]
    small = _seconds(batch, 5)
    office, book, theirs = Office(folder / "uno", {}), (WORKBOOKS / "plain" / SHEET).as_uri(), folder / "uno.csv"
    peer: list[str | Path] = ["python3", "-c", _THROUGH_UNO, book, cases, theirs, " ".join(RESULTS), folder.name]
    # The first run makes its profile, and the best is taken.
    uno = _seconds([*peer, *office.command], 4, clean_environment())
    _check_agreement(results, theirs)
    yield f"batch, 1,000 cases: {small:.2f} s; LibreOffice through UNO {uno:.2f} s; {uno / small:.1f}× faster"

    _write_cases(cases, 10_000)
    large = _seconds(batch, 2)
    yield f"batch, 10,000 cases: {large:.1f} s, {_peak_megabytes(batch):.0f} MB; {large / small:.1f}× the time of 1,000"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(prefix="freni-") as scratch:
        for line in rows(Path(scratch)):
            print(line, flush=True)
