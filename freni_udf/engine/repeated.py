"""The name that `case_runner.CaseRunner` has replaced, until nothing imports it."""

from freni_udf.engine.case_runner import CaseRunner as Repeated
from freni_udf.xlsx.sheet import Place

__all__ = ["Place", "Repeated"]
