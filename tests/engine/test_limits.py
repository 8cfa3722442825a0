"""Nothing hangs or crashes the built-in engine: long chains, endless recursion, huge arrays, and signals."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from freni_udf.engine.builtin.recalculation import Recalculation, calculate
from freni_udf.errors import Refusal
from freni_udf.xlsx import limits
from tests.support.books import book, computed, edited, opened, saved, values

SHEET = "xl/worksheets/sheet1.xml"
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")


def column_of(formula, count, last):
    """Column A: the formula in each row, with {0} for the row below, and `last` under them."""
    rows = "".join(f'<row r="{n}"><c r="A{n}"><f>{formula.format(n + 1)}</f></c></row>' for n in range(1, count + 1))
    end = f'<row r="{count + 1}"><c r="A{count + 1}"><f>{last}</f></c></row>'
    return opened(edited(book({}), SHEET, b"<sheetData></sheetData>", f"<sheetData>{rows}{end}</sheetData>".encode()))


@pytest.mark.parametrize(
    ("formula", "count"),
    [
        pytest.param("A{0}+1", 100_000, marks=pytest.mark.slow),
        ("IF(TRUE,SUM(A{0}:A{0},1))", 3000),
        ('INDIRECT("A"&amp;ROW()+1)+1', 1000),
        ("LAMBDA(x,x+A{0})(1)", 3000),
        ("A{0}" + "*1" * 900 + "+1", 120),
    ],
    ids=["plain", "in a range", "INDIRECT", "LAMBDA", "long formulas"],
)
def test_a_chain_in_which_each_cell_waits_for_the_next(formula, count):
    assert calculate(column_of(formula, count, "0")).popitem()[1] == list(map(float, range(count, -1, -1)))


def test_every_cell_of_a_long_circle_is_refused():
    done = Recalculation(column_of("A{0}+A$1", 3000, "A1"))
    assert len(done.unknown) == 3001 and {str(why) for why in done.unknown.values()} == {"circular reference"}


def test_a_circle_takes_in_its_side_paths_and_nothing_else():
    cells = {"A1": "=B1+C1+E1", "B1": "=A1", "C1": "=B1", "D1": "=IFERROR(A1,5)", "E1": "=2", "F1": "=IF(E1,1,F1)"}
    done = Recalculation(opened(book(cells)))
    assert [at[1] for _, at in done.unknown] == [1, 2, 3, 6] and done.results.popitem()[1][3:5] == [5, 2]


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ("IFERROR(forever(1),0)", "deeper than the limit of 1,024"),
        ("LET(f,LAMBDA(g,g(g)),f(f))", "deeper than the limit"),
        ("twice(60)", "steps"),
        ("wide(1)", "nests so deep"),
        ("SUM(SEQUENCE(1E9))", "the limit is 1,000,000 cells"),
        ("SUM(SEQUENCE(1E300,1E300))", "the limit is 1,000,000 cells"),
        ("SUM(SEQUENCE(2000)*SEQUENCE(1,2000))", "the limit is 1,000,000 cells"),
        ("SUM(HOIST_TORQUE(SEQUENCE(2000),SEQUENCE(1,2000)))", "the limit is 1,000,000 cells"),
        ("SUM(MMULT(SEQUENCE(2000),SEQUENCE(1,2000)))", "the limit is 1,000,000 cells"),
        ('COUNTA(REPT("x",30000+SEQUENCE(1000)))', "steps"),
        ("MEDIAN(Far!A:XFD)", "the limit is 20,000,000 cells"),
    ],
)
def test_too_much_work_is_refused_under_a_stated_limit(formula, words, monkeypatch):
    monkeypatch.setattr(limits, "MAX_STEPS_IN_A_CELL", 100_000)
    names = {"forever": "LAMBDA(n,forever(n+1))", "twice": "LAMBDA(n,IF(n<1,1,twice(n-1)+twice(n-1)))"}
    names["wide"] = "LAMBDA(n," + "MAX(1,2,3,4," * 60 + "wide(n)" + ")" * 61
    with pytest.raises(Refusal, match=f"S!A1: .*{words}") as refusal:
        calculate(opened(book({"A1": f"={formula}"}, names, Far={"XFD1000000": 1})))
    assert len(str(refusal.value)) < 200


def test_what_excel_has_an_answer_for_gets_it():
    cells = {
        "A1": '=REPT("x",1E15)',
        "A2": '=CONCAT(REPT("x",20000+{1,2}))',
        "A3": "=SUM(Far!A:XFD)",
        "A4": "=down(1000)",
        "A5": "=" + "+".join("1" * 900),
        "A6": "=" + "ABS(" * 99 + "1" + ")" * 99,
    }
    content = book(cells, {"down": "LAMBDA(n,IF(n<1,0,1+down(n-1)))"}, Far={"A1": 2, "XFD1000000": 1})
    assert list(values(computed(content)).values()) == ["#VALUE!", "#VALUE!", 3, 1000, 900, 1]


def started(*arguments):
    command = [sys.executable, "-m", "freni_udf", *arguments]
    return subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, start_new_session=True)


def wait_until_busy(pid, seconds=1.0):
    """By processor time, so that a busy machine does not matter."""
    while int(Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[11]) < seconds * 100:
        time.sleep(0.05)


def other_worker(run):
    while run.poll() is None:
        for pid in Path(f"/proc/{run.pid}/task/{run.pid}/children").read_text().split():
            if b"spawn_main" in Path(f"/proc/{pid}/cmdline").read_bytes():
                return int(pid)
        time.sleep(0.05)


@pytest.fixture
def slow_book(freni):
    """Minutes of work, in which every error is caught by a formula."""
    cells = {"A1": 1, **{f"B{row}": f"=IFERROR(twice(A$1*{row}),0)" for row in range(1, 400)}}
    twice = "LAMBDA(n,IF(n<1,1,IFERROR(twice(MIN(n,15)-1)+twice(MIN(n,15)-1),0)))"
    saved("a.xlsx", book(cells, {"twice": twice}))
    saved("b.xlsx", book({**cells, "A1": 0}, {"twice": twice, "size": "S!$A$1"}))
    saved("cases.csv", b"size\n" + b"1\n" * 1000)


@on_linux
@pytest.mark.slow
@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM])
@pytest.mark.parametrize("command", ["recalc a.xlsx -o out.xlsx", "batch b.xlsx cases.csv -o out.csv"])
def test_a_signal_stops_a_run_in_the_middle_of_a_formula(slow_book, command, how):
    before = set(Path().iterdir())
    with started(*command.split()) as run:
        wait_until_busy(run.pid, 1.5)
        os.killpg(run.pid, how) if how == signal.SIGINT else run.send_signal(how)
        # The pipe closes only when every process has ended.
        assert (run.communicate(timeout=30)[1], run.returncode) == (b"", 128 + how)
    assert set(Path().iterdir()) == before


@on_linux
@pytest.mark.slow
@pytest.mark.skipif((os.cpu_count() or 1) < 2, reason="needs a second process")
def test_a_killed_worker_gives_one_line_and_no_results(freni, monkeypatch):
    monkeypatch.delenv("FRENI_DEBUG")
    saved("a.xlsx", book({"A1": 1, "B1": "=SUM(SEQUENCE(20000)*A1)"}, {"size": "S!$A$1"}))
    # Each case differs from the one before, or there would be nothing to compute.
    saved("cases.csv", b"size\n" + b"2\n3\n" * 10_000)
    with started("batch", "a.xlsx", "cases.csv", "-o", "out.csv") as run:
        wait_until_busy(worker := other_worker(run))
        os.kill(worker, signal.SIGKILL)
        said = run.communicate(timeout=60)[1].decode()
    assert said == "freni: a.xlsx: a process that was computing cases ended before it had finished\n"
    assert run.returncode == 2 and not Path("out.csv").exists()


HIDDEN_SIGNAL = """
import signal, sys, time
from freni_udf import cli, workbooks

class Finalised:
    def __del__(self):
        signal.raise_signal({how})

def dropped(*arguments, **options):
    Finalised()
    for _ in range(2000):
        time.sleep(0.01)
    print("it went on")

def replaced(*arguments, **options):
    try:
        signal.raise_signal({how})
    finally:
        raise ValueError("the file is still open")

workbooks.recalc = {way}
sys.argv[1:] = ["recalc", "a.xlsx", "a.xlsx"]
cli.run()
"""


@on_linux
@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM])
@pytest.mark.parametrize("way", ["dropped", "replaced"])
def test_a_signal_stops_a_run_though_its_exception_is_lost(freni, way, how):
    saved("a.xlsx", book({}))
    run = subprocess.run([sys.executable, "-c", HIDDEN_SIGNAL.format(way=way, how=int(how))], capture_output=True)
    assert (run.stdout, run.stderr, run.returncode) == (b"", b"", 128 + how)
