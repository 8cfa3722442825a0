"""`report`."""

from __future__ import annotations

from argparse import Namespace

from freni_udf import workbooks
from freni_udf.commands import reporting
from freni_udf.commands.reporting import counted


def report(options: Namespace) -> int:
    """Typeset the calculation. Failures and warnings are results: they are on the first page, and counted here."""
    done = workbooks.report(
        options.files,
        options.output,
        inputs=options.set,
        language=options.lang,
        engine=options.engine,
        brief=options.brief,
        since=options.since,
        keep_unknown=options.keep_unknown,
    )
    found = [counted(count, noun) for count, noun in ((done.failures, "failure"), (done.warnings, "warning")) if count]
    reporting.report(
        done.file,
        "written",
        f"its first page lists {' and '.join(found)}" if found else "",
        f"no font here has a glyph for {', '.join(done.unprintable)}, so it shows the code" if done.unprintable else "",
    )
    return 0
