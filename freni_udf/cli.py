"""The command line. Exit 0: done. Exit 1: `check` found failures. Exit 2: the job could not be done."""

from __future__ import annotations

import argparse
import gc
import importlib
import os
import signal
import sys
from collections.abc import Sequence
from pathlib import Path

from freni_udf import __version__
from freni_udf.commands.reporting import complain, explained
from freni_udf.language import LANGUAGES

EDITIONS = ("addin", "excel", "plain")
HOSTS = ("libreoffice", "excel")


def _setting(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f'{text!r} is not NAME=VALUE, as in "torque=400 Nm"')
    return name, value


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="freni", description="Brake and one-way-mechanism calculations for spreadsheets."
    )
    parser.add_argument("--version", action="version", version=f"freni {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(
        name: str, module: str, does: str, *, output: bool | None = None, engine: bool = False, lang: bool = False
    ) -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=does, description=does.capitalize() + ".")
        sub.set_defaults(module=module)
        if output is not None:
            sub.add_argument(
                "-o", "--output", type=Path, required=output, metavar="OUT", help="the file to write or replace"
            )
        if engine:
            sub.add_argument(
                "--engine",
                choices=("builtin", "libreoffice"),
                default="builtin",
                help="what computes (default: builtin)",
            )
        if lang:
            sub.add_argument("--lang", choices=LANGUAGES, default="en", help="the language (default: en)")
        return sub

    build = command("build", "build", "write the template workbooks, with computed values", lang=True)
    build.add_argument("folder", type=Path, metavar="DIR")
    build.add_argument("--edition", choices=EDITIONS, default="addin", help="default: addin")
    build.add_argument("--force", action="store_true", help="replace files that have other content")

    recalc = command("recalc", "compute", "recompute workbooks and store the values", output=False, engine=True)
    recalc.add_argument("files", type=Path, nargs="+", metavar="FILE")
    recalc.add_argument(
        "--set", type=_setting, action="append", default=[], metavar="NAME=VALUE", help="fill in a named input first"
    )

    check = command("check", "compute", "fail on error cells, failed checks and stale values", engine=True)
    check.add_argument("files", type=Path, nargs="+", metavar="FILE")
    check.add_argument("--json", action="store_true", help="report for a program")

    convert = command("convert", "convert", "turn a workbook into another edition", output=True, lang=True)
    convert.add_argument("file", type=Path, metavar="FILE")
    convert.add_argument("--edition", choices=EDITIONS, required=True)
    convert.add_argument("--freeze", action="store_true", help="turn calls that have no plain form into values")

    command("pdf", "pdf", "print a workbook, with current values", output=True).add_argument(
        "file", type=Path, metavar="FILE"
    )
    command("addin", "hosts", "build the .oxt or the .xlam", output=True, lang=True).add_argument("host", choices=HOSTS)
    command("install", "hosts", "install the functions for this user", lang=True).add_argument("host", choices=HOSTS)
    command("uninstall", "hosts", "remove them").add_argument("host", choices=HOSTS)
    command("doctor", "hosts", "say what is installed, what is missing, and what mends it")
    command("functions", "functions", "list the functions, or explain one", lang=True).add_argument(
        "name", nargs="?", metavar="NAME"
    )
    return parser


def run() -> None:
    """As a process of its own."""
    # As an exit, so that a private soffice and temporary files are cleared away.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    # A large sheet is millions of small objects. Looking for cycles among them, at exit too, would cost
    # a third of the time, so commands collect between files instead.
    gc.disable()
    code = main(sys.argv[1:])
    gc.freeze()
    sys.exit(code)


def main(arguments: Sequence[str]) -> int:
    options = _parser().parse_args(arguments)
    try:
        code: int = getattr(importlib.import_module(f"freni_udf.commands.{options.module}"), options.command)(options)
        sys.stdout.flush()
        return code
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 2
    except Exception as error:
        complain(getattr(options, "file", None), explained(error))
        return 2
