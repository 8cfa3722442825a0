"""`upgrade`."""

from __future__ import annotations

from argparse import Namespace

from freni_udf import progress
from freni_udf.commands.reporting import report
from freni_udf.editions.steps import suffix_of
from freni_udf.engine.engines import open_workbook
from freni_udf.errors import Refusal
from freni_udf.files import check_writable, write_atomically
from freni_udf.templates.upgrade import carrying
from freni_udf.xlsx.package import read_file


def upgrade(options: Namespace) -> int:
    """Write today's template with an older one's entries, and say what is new and whether the verdict changed."""
    check_writable(options.output)
    book = open_workbook(options.file, read_file(options.file))
    progress.show(f"Upgrading {options.file}")
    package, remarks = carrying.upgrade(book)
    if options.output.suffix.lower() != (suffix := suffix_of(package)):
        raise Refusal(f"upgrade keeps the edition, so {options.output} must end in {suffix}")
    write_atomically(options.output, package.pack())
    for remark in ("written", *remarks):
        report(options.output, remark)
    return 0
