"""The files of the Calc extension, generated from the catalogue. It needs no SDK to build and no pip to run."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from xml.sax.saxutils import escape

import freni_udf
from freni_udf.call_names import SERVICE, TEXT_ARRAY
from freni_udf.catalog.function import Function
from freni_udf.catalog.tips import tip
from freni_udf.files import addin_folder
from freni_udf.formulas import CATALOG
from freni_udf.language import LANGUAGES, Text, same

IDENTIFIER = "org.freni.extension"

# What runs inside Calc. It keeps to Python 3.9 and the standard library.
_INSIDE_CALC = ("__init__.py", "call_names.py", "cells.py", "errors.py", "language.py")
_INSIDE_CALC_PACKAGES = ("catalog", "expression", "formulas", "tables", "units")
_MEDIA_TYPES = {
    ".idl": "application/vnd.sun.star.uno-typelibrary;type=RDB",
    ".py": "application/vnd.sun.star.uno-component;type=Python",
    ".xcu": "application/vnd.sun.star.configuration-data",
}
_ABOUT = Text(
    "Spreadsheet functions for brakes, clutches, ratchets and freewheels, which take quantities with their units. "
    "The freni menu in Calc opens ready calculation sheets, explains a cell, and shows the function reference.",
    "Funzioni per il calcolo di freni, innesti, arpionismi e ruote libere, che accettano grandezze con le loro unità. "
    "Il menu freni di Calc apre fogli di calcolo pronti, spiega una cella e mostra la guida alle funzioni.",
)
_XML = '<?xml version="1.0" encoding="UTF-8"?>\n'


def _text_arrays() -> dict[str, Function]:
    return {name + TEXT_ARRAY: function for name, function in CATALOG.items() if function.gives_text}


def _interface() -> str:
    """LibreOffice reads IDL source as a type library. An `any` takes numbers, text and ranges.

    A name may hold an underscore only if it starts with a capital.
    """
    methods = (
        f"  any {name}({', '.join(f'[in] any p{i}' for i in range(len(function.parameters)))});\n"
        for name, function in {**CATALOG, **_text_arrays()}.items()
    )
    return f"module org {{ module freni {{ interface XFunctions {{\n{''.join(methods)}}}; }}; }};\n"


def text_property(name: str, text: Text) -> str:
    """A property of LibreOffice's configuration, in both languages."""
    values = f'<value xml:lang="en-US">{escape(text.en)}</value><value xml:lang="it">{escape(text.it)}</value>'
    return f'<prop oor:name="{name}">{values}</prop>'


def node(name: str, content: str) -> str:
    """A node that the extension adds to LibreOffice's configuration."""
    return f'<node oor:name="{name}" oor:op="replace">{content}</node>\n'


def settings(component: str, content: str) -> str:
    """An .xcu file with settings for that part of LibreOffice's configuration."""
    return (
        f'{_XML}<oor:component-data xmlns:oor="http://openoffice.org/2001/registry" oor:name="{component}" '
        f'oor:package="org.openoffice.Office">{content}</oor:component-data>'
    )


def _wizard_entry(name: str, function: Function) -> str:
    parameters = (
        node(
            f"p{index}",
            text_property("DisplayName", same(f"[{parameter.name}]" if parameter.optional else parameter.name))
            + text_property("Description", tip(function, index)),
        )
        for index, parameter in enumerate(function.parameters)
    )
    return node(
        name,
        text_property("DisplayName", same(name))
        + text_property("CompatibilityName", same(name))
        + text_property("Description", function.help)
        + '<prop oor:name="Category"><value>Add-In</value></prop>'
        + f'<node oor:name="Parameters">{"".join(parameters)}</node>',
    )


def _wizard(functions: Mapping[str, Function]) -> str:
    """Calc knows only the functions that are listed here."""
    entries = "".join(_wizard_entry(name, function) for name, function in functions.items())
    service = node(SERVICE, f'<node oor:name="AddInFunctions">{entries}</node>')
    return settings("CalcAddIns", f'<node oor:name="AddInInfo">{service}</node>')


def _description() -> str:
    texts = "".join(f'<src xlink:href="description_{language}.txt" lang="{language}"/>' for language in LANGUAGES)
    return (
        f'{_XML}<description xmlns="http://openoffice.org/extensions/description/2006" '
        f'xmlns:xlink="http://www.w3.org/1999/xlink"><identifier value="{IDENTIFIER}"/>'
        f'<version value="{freni_udf.__version__}"/><display-name>'
        '<name lang="en">freni: brake calculations</name><name lang="it">freni: calcolo dei freni</name>'
        f"</display-name><extension-description>{texts}</extension-description></description>"
    )


def _manifest(names: list[str]) -> str:
    entries = (
        f'<manifest:file-entry manifest:full-path="{name}" manifest:media-type="{_MEDIA_TYPES[Path(name).suffix]}"/>'
        for name in names
    )
    return f'{_XML}<manifest:manifest xmlns:manifest="http://openoffice.org/2001/manifest">{"".join(entries)}</manifest:manifest>'


def extension_files(components: Mapping[str, bytes] | None = None, with_text_arrays: bool = False) -> dict[str, bytes]:
    """The extension's files by their paths. `components` are further ones for LibreOffice to register.

    `with_text_arrays` adds the functions that our LibreOffice engine calls by name: see `TEXT_ARRAY`.
    """
    functions = {**CATALOG, **(_text_arrays() if with_text_arrays else {})}
    folder = addin_folder() / "libreoffice"
    files = {"XFunctions.idl": _interface().encode(), "CalcAddIns.xcu": _wizard(functions).encode()}
    files.update({path.name: path.read_bytes() for path in sorted(folder.glob("*.*"))})
    files.update(components or {})
    files["META-INF/manifest.xml"] = _manifest(list(files)).encode()
    files["description.xml"] = _description().encode()
    files.update({f"description_{language}.txt": _ABOUT.of(language).encode() for language in LANGUAGES})
    for path in sorted(folder.glob("pythonpath/*/*.py")):
        files[path.relative_to(folder).as_posix()] = path.read_bytes()
    package = Path(freni_udf.__file__).parent
    paths = [package / name for name in _INSIDE_CALC]
    paths += [path for name in _INSIDE_CALC_PACKAGES for path in sorted((package / name).glob("*.*"))]
    files.update({f"pythonpath/freni_udf/{path.relative_to(package).as_posix()}": path.read_bytes() for path in paths})
    return files
