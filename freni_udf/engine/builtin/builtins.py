"""The list of every built-in function that the engine admits, for the manual and the tests."""

from __future__ import annotations

from freni_udf.engine.builtin.declaring import BUILTINS, find

# No function has this name, so the search imports them all.
find("")
# By name, the letters that say what each takes. `compiling.lambdas` computes the last three itself.
PARAMETERS = {name: builtin.letters for name, builtin in BUILTINS.items()}
PARAMETERS |= {"LET": "ee*e", "LAMBDA": "e*e", "ISOMITTED": "e"}
