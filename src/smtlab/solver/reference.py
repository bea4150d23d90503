"""The one place that finds the reference solutions."""

from __future__ import annotations

import importlib
import importlib.util
import os
import sys
from types import ModuleType

from ..base.errors import PlainError
from ..base.paths import kit_folder

PACKAGE = "_smtlab_reference"
is_off_limits = False
"""True in a worker, which may use neither the reference nor another solver."""


def reference(module: str) -> ModuleType:
    """A module of `solutions/`, such as `idl`."""
    if PACKAGE not in sys.modules:
        path = os.path.join(kit_folder("solutions"), "__init__.py")
        spec = importlib.util.spec_from_file_location(PACKAGE, path)
        if spec is None or not os.path.exists(path):
            raise PlainError(
                "this copy of smtlab is from a handout, and has no reference solutions. To use "
                "your own code, run commands in your workspace, and in a notebook go through "
                "`mine`, as in mine.solver() or mine.validate(…)."
            )
        sys.modules[PACKAGE] = importlib.util.module_from_spec(spec)
    return importlib.import_module(f"{PACKAGE}.{module}")
