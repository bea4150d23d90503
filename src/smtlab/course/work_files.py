"""The files of a workspace that hold a student's work: those that are checked and handed in."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cached_property

from . import disk

FOLDERS = ("labs", "skeleton", "regress")
SOLVED = "solved"
_LEFT_OUT = (SOLVED, "failures", "regress")
_INSTALLED = ("site-packages", "node_modules")
# A folder with one of these is an environment of venv or conda.
_ENVIRONMENTS = ("pyvenv.cfg", "conda-meta")


class WorkFiles(Mapping[str, str]):
    """The notebooks and Python files by relative path. Each is read when it is first asked for."""

    def __init__(self, root: str | None) -> None:
        self._root = root
        self._texts: dict[str, str] = {}

    @cached_property
    def _paths(self) -> dict[str, str]:
        found, seen = {}, set()
        for parent, folders, names in os.walk(self._root, followlinks=True) if self._root else ():
            is_top = parent == self._root
            is_environment = not is_top and not {*folders, *names}.isdisjoint(_ENVIRONMENTS)
            if is_environment or (real := os.path.realpath(parent)) in seen:
                folders.clear()
                continue
            seen.add(real)
            folders[:] = [name for name in folders if self._is_entered(parent, name)]
            prefix = (
                "" if is_top else os.path.relpath(parent, self._root).replace(os.sep, "/") + "/"
            )
            for name in names:
                if name.endswith((".py", ".ipynb")) and not name.startswith("."):
                    found[prefix + name] = os.path.join(parent, name)
        return dict(sorted(found.items()))

    def _is_entered(self, parent: str, name: str) -> bool:
        """A link may lead anywhere, so only `labs/` and `skeleton/` may be links."""
        if parent == self._root and name in (*FOLDERS, *_LEFT_OUT):
            return name not in _LEFT_OUT
        is_link = os.path.islink(os.path.join(parent, name))
        return not (name.startswith((".", "__")) or name in _INSTALLED or is_link)

    def __getitem__(self, name: str) -> str:
        if name not in self._texts:
            self._texts[name] = disk.read(self._paths[name]) or ""
        return self._texts[name]

    def __contains__(self, name: object) -> bool:
        return name in self._paths

    def __iter__(self) -> Iterator[str]:
        return iter(self._paths)

    def __len__(self) -> int:
        return len(self._paths)

    def saves(self) -> dict[str, int]:
        """When each notebook was last written, in nanoseconds."""
        found = {}
        for name in (name for name in self if name.endswith(".ipynb")):
            with suppress(OSError):
                found[name] = os.stat(self._paths[name]).st_mtime_ns
        return found
