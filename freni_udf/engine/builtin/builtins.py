"""The list of every built-in function that the engine admits, for the manual and the tests."""

from __future__ import annotations

from freni_udf.engine.builtin.declaring import BUILTINS, REWRITTEN, find

# No function has this name, so the search imports them all.
find("")
# By name, the letters that say what each takes.
PARAMETERS = {name: builtin.letters for name, builtin in BUILTINS.items() if not name.startswith("FRENI.")} | REWRITTEN
