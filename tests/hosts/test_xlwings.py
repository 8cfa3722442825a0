import pickle
import subprocess
import sys

import pytest

from freni_udf.formulas import CATALOG
from tests.support import samples, windows
from tests.support.books import book, close, computed, values

DIV_ZERO, NOT_AVAILABLE, SPILL = -2146826281, -2146826246, -2146826243


def through_xlwings(calls):
    run = subprocess.run(
        [sys.executable, windows.__file__], input=pickle.dumps(calls), capture_output=True, timeout=1200
    )
    assert run.returncode == 0, run.stderr.decode()
    return pickle.loads(run.stdout)


@pytest.mark.slow
@pytest.mark.parametrize("as_range", [False, True], ids=["our wrappers", "xlwings' wrappers"])
def test_every_function_agrees_with_the_embedded_engine(as_range):
    def from_com(argument):
        value = None if argument is samples.BLANK else DIV_ZERO if argument is samples.DIV_ZERO else argument
        return windows.MISSING if argument is samples.LEFT_OUT else {"range": value} if as_range else value

    calls = [
        (function, arguments) for function in CATALOG.values() for arguments in samples.good_and_bad(function, seed=2)
    ]
    results, _ = through_xlwings(
        [(f.name, [from_com(argument) for argument in f.padded(arguments)]) for f, arguments in calls]
    )
    embedded = values(computed(book(samples.sheet_of_calls(calls))))
    assert results == [close(embedded.get(f"A{row}", ""), 1e-14) for row in range(1, len(calls) + 1)]


def test_a_range_in_one_call_with_errors_in_place():
    results, wrappers = through_xlwings(
        [
            ("HOIST_TORQUE", [((10.0,), (NOT_AVAILABLE,), (None,), ("x",), (SPILL,)), ((2.0, "4 m"),)]),
            ("HOIST_TORQUE", [(10.0, 20.0), 2]),
        ]
    )
    assert results == [[[10, 20], ["#N/A"] * 2, ["#NUM!"] * 2, ["#VALUE!"] * 2, ["#SPILL!"] * 2], [10, 20]]
    assert "Function BAND_RATIO(Optional f, Optional alpha)" in wrappers
    assert all(f"Function {name}(" in wrappers for name in CATALOG)
