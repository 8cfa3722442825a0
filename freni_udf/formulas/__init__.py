"""The physics, a file for each mechanism. Importing this package declares every function.

Functions in these files take plain SI floats and check only their own conditions.
The checked ones, with ranges and units, are `freni_udf.<name>`.
"""

import importlib
import pkgutil

from freni_udf.catalog.function import CATALOG as CATALOG

for _module in pkgutil.iter_modules(__path__):
    importlib.import_module(f"{__name__}.{_module.name}")
