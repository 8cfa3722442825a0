"""`build`."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from freni_udf import progress
from freni_udf.commands.reporting import report
from freni_udf.editions.steps import suffix_of
from freni_udf.errors import Refusal
from freni_udf.files import check_writable, write_atomically
from freni_udf.templates.collection import built_workbook, workbook_names


def built(edition: str, language: str) -> Iterator[tuple[str, bytes]]:
    """Each template's file name and content."""
    for name in workbook_names(edition):
        progress.show(f"Building {name}")
        package = built_workbook(name, edition, language)
        yield f"{name}{suffix_of(package)}", package.pack()


def build(options: Namespace) -> int:
    """Write the templates into a folder. Nothing is written if a file there would be lost without --force."""
    folder: Path = options.folder
    if folder.exists() and not folder.is_dir():
        raise Refusal(f"{folder} is not a folder")
    files = {folder / name: content for name, content in built(options.edition, options.lang)}
    others = [
        path for path, content in files.items() if path.exists() and (path.is_dir() or path.read_bytes() != content)
    ]
    if others and not options.force:
        raise Refusal(f"{', '.join(map(str, others))} would be replaced by other content; --force allows that")
    folder.mkdir(parents=True, exist_ok=True)
    due = [path for path in files if path in others or not path.exists()]
    for path in due:
        check_writable(path)
    for path, content in files.items():
        if path in due:
            write_atomically(path, content)
        report(path, "written" if path in due else "up to date")
    return 0
