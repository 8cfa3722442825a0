"""`build`."""

from __future__ import annotations

from argparse import Namespace

from freni_udf import workbooks
from freni_udf.commands.reporting import report


def build(options: Namespace) -> int:
    """Write the templates into a folder, and say what became of each."""
    done = workbooks.build(
        options.folder, edition=options.edition, language=options.lang, office=options.office, force=options.force
    )
    for path in sorted([*done.written, *done.up_to_date]):
        report(path, "written" if path in done.written else "up to date")
    return 0
