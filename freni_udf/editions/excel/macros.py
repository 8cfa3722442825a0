"""Putting our VBA into a workbook and taking it out, and leaving the user's own as it is."""

from __future__ import annotations

import re
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from freni_udf.editions.excel import vba, wizard
from freni_udf.editions.steps import set_type
from freni_udf.errors import Refusal
from freni_udf.formulas import CATALOG
from freni_udf.xlsx import markup
from freni_udf.xlsx.package import CONTENT_TYPES, Package
from freni_udf.xlsx.workbook import Workbook

_OURS = (vba.WRAPPERS, vba.RUNTIME)
_PUBLIC = re.compile(r"(?im)^(?:(?:Public|Static) +)*(?:Function|Sub|Property +Get) +(\w+)")
_NOT_CODE = re.compile(r"(?im)^(?:Attribute |Option ).*$")
# What MS-OVBA 2.3.4.1 asks a writer to put in this stream: version 0xFFFF and no cache, so Excel compiles the source.
_NOTHING_COMPILED = bytes.fromhex("cc61ffff000000")
# Excel computes a workbook on opening if an older engine than its own did so last.
_NEWEST_ENGINE = b' calcId="191029"'


def has_macros(book: Workbook) -> bool:
    """Whether the workbook has a VBA project, ours or the user's."""
    return any(link.kind == "vbaProject" for link in book.relationships.values())


@contextmanager
def _project(package: Package) -> Iterator[Any]:
    """The VBA project of `package`, which gets what is done to it."""
    from pyopenvba import ExcelFile
    from pyopenvba.exceptions import PyOpenVBAError

    set_type(package, ".xlsm")
    with tempfile.TemporaryDirectory(prefix="freni-") as folder:
        source, result = Path(folder, "in.xlsm"), Path(folder, "out.xlsm")
        source.write_bytes(package.pack())
        try:
            with ExcelFile(source) as file:
                if not file.has_vba_project():
                    file.add_vba_project()
                yield file
                file.save(result)
        except PyOpenVBAError as error:
            raise Refusal(f"its macros cannot be changed safely (are they locked or signed?): {error}") from None
        package.parts = Package.unpack(result.read_bytes()).parts
    _drop_compiled_code(package)


def _drop_compiled_code(package: Package) -> None:
    from pyopenvba.cfb import CFB

    book = Workbook(package)
    for part in package.related(book.part, "vbaProject"):
        project = CFB.from_bytes(package.read(part))
        project.write_stream_in_storage("VBA", "_VBA_PROJECT", _NOTHING_COMPILED)
        package.parts[part] = project.to_bytes()


def module_sources(package: Package) -> dict[str, str]:
    """The source of each VBA module, by its name."""
    from pyopenvba import ExcelFile
    from pyopenvba.exceptions import PyOpenVBAError

    with tempfile.TemporaryDirectory(prefix="freni-") as folder:
        path = Path(folder, "book.xlsm")
        path.write_bytes(package.pack())
        try:
            with ExcelFile(path) as file:
                return {name: file.get_module(name) for name in file.module_names()}
        except PyOpenVBAError as error:
            raise Refusal(f"its macros cannot be read: {error}") from None


def _sorted_modules(book: Workbook) -> tuple[list[str], dict[str, str]]:
    """The names of our modules, and the source of the user's."""
    modules = module_sources(book.package) if has_macros(book) else {}
    ours = [name for name, source in modules.items() if name in _OURS and vba.MARK in source]
    return ours, {name: source for name, source in modules.items() if name not in ours}


def has_wrappers(book: Workbook) -> bool:
    """Whether the workbook carries our VBA. Macros that cannot be read are not ours."""
    try:
        return bool(_sorted_modules(book)[0])
    except Refusal:
        return False


def has_old_runtime(book: Workbook) -> bool:
    """Whether its macros are those of freni 0.1, which start Python through a shell and name one xlwings."""
    try:
        source = module_sources(book.package).get(vba.RUNTIME, "") if has_macros(book) else ""
    except Refusal:
        return False
    return vba.MARK in source and "cmd.exe /K" in source


def with_wrappers(book: Workbook, language: str = "en") -> Package:
    """A copy of the file as an .xlsm with our modules, which replace any that an older release put there."""
    ours, theirs = _sorted_modules(book)
    taken = {name.upper() for name in (*CATALOG, *_OURS, "FreniCall")}
    for defined in book.names.values():
        if defined.name.upper() in CATALOG:
            raise Refusal(f"in Excel, its defined name {defined.name} would hide our function; rename that first")
    for module, source in theirs.items():
        if clashes := [name for name in (module, *_PUBLIC.findall(source)) if name.upper() in taken]:
            raise Refusal(
                f"its own macro module {module} has the name {clashes[0]}, which our wrappers need; rename that first"
            )
    package = book.package.copy()
    package.parts[book.part], category = wizard.with_help(package.read(book.part), language)
    with _project(package) as file:
        for name, source in zip(_OURS, (vba.wrappers(language, category), vba.runtime())):
            if name in ours:
                file.set_module(name, source.replace("\n", "\r\n"))
            else:
                file.vba_project().add_module(name, source.replace("\n", "\r\n"))
    return package


def not_computed_on_opening(book: Workbook) -> Package:
    """A copy of the file that Excel opens with its stored values, which must be fresh.

    Office blocks the macros of a mailed file, and computing would then turn every result into #NAME?.
    """

    def settled(found: re.Match[bytes]) -> bytes:
        return found[1] + _NEWEST_ENGINE + re.sub(rb""" (?:calcId|fullCalcOnLoad)=["']\w*["']""", b"", found[2])

    package = book.package.copy()
    package.parts[book.part] = re.sub(rb"(<(?:\w+:)?calcPr\b)([^>]*)", settled, package.read(book.part))
    return package


def without_wrappers(book: Workbook) -> Package:
    """A copy of the file without our modules. The project goes too, unless the user has code of their own in it."""
    try:
        ours, theirs = _sorted_modules(book)
    except Refusal:  # macros that cannot be read are not ours, and stay
        return book.package
    package = book.package.copy()
    package.parts[book.part] = wizard.without_help(package.read(book.part))
    if any(_NOT_CODE.sub("", source).strip() for source in theirs.values()):
        if ours:
            with _project(package) as file:
                for name in ours:
                    file.vba_project().delete_module(name)
        return package
    for link in book.relationships.values():
        if link.kind == "vbaProject":
            package.remove_part(book.part, link)
            if not any(part.endswith(".bin") for part in package.parts):
                package.parts[CONTENT_TYPES] = markup.remove_elements(package.read(CONTENT_TYPES), "Default", "bin")
    set_type(package, ".xlsx")
    return package


def build_addin(language: str = "en") -> bytes:
    """The .xlam: an empty workbook with our modules."""
    from freni_udf.xlsx.new_workbooks import new_workbook, saved

    blank = new_workbook("freni")
    blank.create_sheet("freni")
    package = with_wrappers(Workbook(saved(blank)), language)
    set_type(package, ".xlam")
    return package.pack()
