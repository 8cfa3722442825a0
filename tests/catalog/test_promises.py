"""What users' formulas and saved workbooks depend on. The two lists beside this file only ever grow."""

from pathlib import Path

import pytest

from freni_udf.call_names import DOTTED
from freni_udf.formulas import CATALOG
from tests.support.books import load

HERE = Path(__file__).parent


def test_released_signatures_still_hold():
    for released in (HERE / "released.txt").read_text(encoding="utf-8").splitlines():
        usage, start = CATALOG[released.partition("(")[0]].usage, released.removesuffix(")")
        assert usage == released or usage.startswith(start + "; [")


@pytest.mark.slow
def test_released_cell_names_still_exist(workbooks):
    for line in (HERE / "released_names.txt").read_text(encoding="utf-8").splitlines():
        file, *names = line.split()
        assert set(names) <= set(load(workbooks / "addin" / "en" / file).defined_names)


def test_the_name_that_libreoffice_stores():
    assert DOTTED == "ORG.FRENI.FUNCTIONS."
