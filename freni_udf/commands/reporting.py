"""How commands speak: results on standard output, refusals on standard error."""

from __future__ import annotations

import os
import sys
from pathlib import Path

from freni_udf import progress
from freni_udf.errors import FreniError


def explained(error: Exception) -> str:
    """The cause in words. Exit 1 means a failed check, so even our own faults must end as exit 2."""
    if isinstance(error, FreniError):
        return str(error)
    if isinstance(error, OSError) and error.strerror:
        return f"{error.strerror}: {error.filename}" if error.filename else error.strerror
    if os.environ.get("FRENI_DEBUG"):
        raise error
    if isinstance(error, MemoryError):
        return "there is not enough memory"
    return f"unexpected {type(error).__name__}: {error}. FRENI_DEBUG=1 shows where; please report it"


def complain(path: Path | None, cause: str) -> None:
    progress.show()
    print(f"freni: {path}: {cause}" if path else f"freni: {cause}", file=sys.stderr)


def report(path: Path, *remarks: str) -> None:
    progress.show()
    print(f"{path}: {'; '.join(filter(None, remarks))}")
