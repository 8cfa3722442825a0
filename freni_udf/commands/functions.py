"""`functions`."""

from __future__ import annotations

from argparse import Namespace

from freni_udf.catalog.reference import by_topic, entry
from freni_udf.formulas import CATALOG
from freni_udf.formulas.helpers import function_named


def functions(options: Namespace) -> int:
    if not options.name:
        for topic in by_topic(CATALOG.values()).values():
            print(
                "\n".join(f"{function.name:<26}{function.result.help.of(options.lang)}" for function in topic),
                end="\n\n",
            )
        return 0
    about = entry(function_named(options.name), options.lang)
    arguments = [f"  {a.name:<14}{a.help}" + (f"\n{'':<16}{a.allowed}" if a.allowed else "") for a in about.arguments]
    conditions = about.conditions and f"#NUM!: {about.conditions}"
    print(
        "\n\n".join(
            filter(None, [about.usage, about.help, about.equation, "\n".join(arguments), conditions, about.example])
        )
    )
    return 0
