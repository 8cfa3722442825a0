"""`batch`."""

from __future__ import annotations

import os
from argparse import Namespace
from collections.abc import Sequence

from freni_udf import workbooks
from freni_udf.checking.verdict_words import says_it_passes
from freni_udf.commands.reporting import complain, counted, report, report_findings
from freni_udf.language import quoted
from freni_udf.xlsx.references import column_letters

# Each process holds the workbook, so more would cost memory for little gain.
_MOST_PROCESSES = 3
_MOST_LINES_PRINTED = 20


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _checks(what: str, failed: Sequence[tuple[str, str]]) -> str:
    if not failed:
        return ""
    name, cell = failed[0]
    return f"a check {what} for {len(failed):,} (first {cell}, in case {quoted(' '.join(name.split()))})"


def batch(options: Namespace) -> int:
    """Compute a row of results for each case. A design that fails is a result; a row that cannot be read is exit 2."""
    done = workbooks.batch(
        options.file,
        options.cases,
        options.output,
        show=options.show,
        workbooks=options.workbooks,
        reports=options.reports,
        language=options.lang,
        engine=options.engine,
        keep_unknown=options.keep_unknown,
        processes=min(_cores(), _MOST_PROCESSES),
    )
    report_findings(options.file, (), done.warnings)
    for sentence in done.account[:_MOST_LINES_PRINTED]:
        report(options.cases, sentence)
    if done.account[_MOST_LINES_PRINTED:]:
        report(options.cases, f"and {counted(len(done.account) - _MOST_LINES_PRINTED, 'more line')} like these")
    for row, name, problem in done.problems[:_MOST_LINES_PRINTED]:
        where = f"column {column_letters(row)}" if done.in_columns else f"row {row}"
        complain(options.cases, f"{where}, case {quoted(' '.join(name.split()))}: {problem}")
    verdicts = [heading for heading in done.rows[0] if heading.rpartition("!")[2].casefold() == "verdict"]
    failing = sum(any(says_it_passes(str(row[heading])) is False for heading in verdicts) for row in done.rows)
    report(
        options.output,
        f"{counted(len(done.rows) - len(done.problems), 'case')} computed",
        f"the verdict is FAIL for {failing:,}" if failing else "",
        _checks("fails", done.failed_checks),
        _checks("is an error", done.checks_in_error),
        f"{len(done.problems):,} not computed: the column problem says why" if done.problems else "",
    )
    return 2 if done.problems else 0
