"""Ending a command on Ctrl+C or SIGTERM.

The signal becomes an exception, so that a private soffice and temporary files are cleared away. That exception can come
anywhere: a library may raise another in its place, and in a finaliser Python drops it. So the signal is noted too.
"""

from __future__ import annotations

import signal
import sys
from typing import Any

_received: list[int] = []


def stop_if_signalled() -> None:
    """Raise the exception for a signal that has come, once more."""
    if _received:
        raise KeyboardInterrupt if _received[0] == signal.SIGINT else SystemExit(128 + _received[0])


def _on_signal(number: int, _: object) -> None:
    _received.append(number)
    stop_if_signalled()


def _on_dropped_exception(dropped: Any) -> None:
    if not _received:
        sys.__unraisablehook__(dropped)
    elif isinstance(dropped.exc_value, (KeyboardInterrupt, SystemExit)):
        from threading import Timer

        # By then the finaliser has returned.
        again = Timer(0.01, signal.raise_signal, _received[:1])
        again.daemon = True
        again.start()


def stop_on_signals() -> None:
    """For a process of our own. Ctrl+C stays ignored if it was, as in a job in the background."""
    signal.signal(signal.SIGTERM, _on_signal)
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, _on_signal)
    sys.unraisablehook = _on_dropped_exception
