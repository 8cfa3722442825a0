"""The one family of errors that freni raises."""

from __future__ import annotations

from freni_udf.language import Text, same


class FreniError(ValueError):
    """Something that freni refuses, with the reason in English (`str`) and Italian (`reason.it`)."""

    cell_error = "#VALUE!"

    def __init__(self, reason: Text | str) -> None:
        self.reason = reason if isinstance(reason, Text) else same(reason)
        super().__init__(self.reason.en)


class UnreadableError(FreniError):
    """A value that cannot be read, or is of the wrong kind: #VALUE! in a cell."""


class OutOfRangeError(FreniError):
    """A value outside its range, or an impossible mechanism: #NUM! in a cell."""

    cell_error = "#NUM!"


class Refusal(FreniError):
    """A job on a file or a host that cannot be done: exit 2 on the command line."""
