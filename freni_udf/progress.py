"""A line on the terminal that says what long work is doing."""

import sys


def show(doing: str = "") -> None:
    """Replace the line; with no words, clear it."""
    if sys.stderr is not None and sys.stderr.isatty():
        print(f"\r{doing[:78]:<78}\r", end="", file=sys.stderr, flush=True)
