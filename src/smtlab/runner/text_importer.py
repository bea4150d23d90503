"""Importing code that came as text, since a confined worker cannot read its folder."""

from __future__ import annotations

import os
from collections.abc import Mapping
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any


class TextFinder:
    """Finds modules below `package` among `texts`, which are by relative path.

    A traceback shows each one as a file in `folder`. It is both a finder and a loader, but does
    not inherit from `importlib.abc`, which is slow to import.
    """

    def __init__(self, package: str, texts: Mapping[str, str], folder: str = "skeleton") -> None:
        self._package, self._texts, self._folder = package, texts, folder

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        if not name.startswith(f"{self._package}."):
            return None
        stem = name.removeprefix(f"{self._package}.").replace(".", "/")
        loader: Any = self
        for origin in (f"{stem}.py", f"{stem}/__init__.py"):
            if origin in self._texts:
                return ModuleSpec(name, loader, origin=origin, is_package=origin != f"{stem}.py")
        return None

    def create_module(self, spec: ModuleSpec) -> None:
        """Python makes an ordinary module."""

    def exec_module(self, module: ModuleType) -> None:
        assert module.__spec__ and module.__spec__.origin
        origin = module.__spec__.origin
        exec(compile(self._texts[origin], os.path.join(self._folder, origin), "exec"), vars(module))
