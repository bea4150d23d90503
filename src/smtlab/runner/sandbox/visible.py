"""The files that a confined worker may read: Python, its libraries, and the given code.

Landlock, a jail and Seatbelt each enforce the same `View`.
"""

from __future__ import annotations

import glob
import importlib
import os
import sys
import tempfile
import threading
from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from ...base.paths import KIT, kit_folder
from ..libraries import SOLVERS

_ON_LINUX = """
    /lib /lib64 /usr/lib /usr/lib64 /usr/local/lib /nix/store /etc/alternatives /etc/ld.so.cache
"""
_ON_MACOS = """
    /usr/lib /System/Library /System/Cryptexes/OS /System/Volumes/Preboot/Cryptexes/OS
    /opt/homebrew/Cellar /opt/homebrew/lib /usr/local/Cellar /usr/local/lib /opt/local/lib
"""
# `course` has the judges, the hints and, in a handout, own labs' judges and released solutions.
_CLOSED_PARTS = ("_data", "course", "labs", "grading")
_MOST_LINKS = 40


def is_within(path: str, folder: str) -> bool:
    """True if the path is the folder, or lies below it."""
    return path == folder or path.startswith(folder.rstrip(os.sep) + os.sep)


class View(NamedTuple):
    """A path can be read if the nearest of these at or above it is `open`, and not `closed`.

    So a secret among the libraries is closed, and a `.venv` in a course's folder is open.
    All are real paths. `aliases` are names by which Python reaches open ones, through links.
    """

    open: tuple[str, ...]
    closed: tuple[str, ...]
    aliases: tuple[str, ...]

    def allows(self, path: str) -> bool:
        above = [place for place in (*self.open, *self.closed) if is_within(path, place)]
        return bool(above) and max(above, key=len) not in self.closed

    def borders(self) -> list[tuple[str, bool]]:
        """The places where access changes, outermost first, and whether it opens there."""
        found = []
        for place in sorted({*self.open, *self.closed}, key=lambda place: (len(place), place)):
            is_open_above = place != os.sep and self.allows(os.path.dirname(place))
            if self.allows(place) != is_open_above:
                found.append((place, self.allows(place)))
        return found


def _existing(paths: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(os.path.realpath(path) for path in paths if os.path.exists(path)))


def _python_names() -> list[str]:
    return [os.path.abspath(path) for path in (*sys.path, KIT, kit_folder("skeleton")) if path]


def python_folders() -> tuple[str, ...]:
    return _existing(_python_names())


@cache
def view(secrets: tuple[str, ...]) -> View:
    system = (_ON_MACOS if sys.platform == "darwin" else _ON_LINUX).split()
    system += [os.path.join(prefix, "lib") for prefix in (sys.prefix, sys.base_prefix)]
    sites = list(python_folders())
    for folder in _existing(system):
        sites += glob.glob(f"{glob.escape(folder)}/py*/*-packages")
    # Every installed copy of the kit counts, not only the one that runs.
    names = ["solutions", *(f"smtlab/{part}" for part in _CLOSED_PARTS)]
    names += [solver for solver in SOLVERS if "." not in solver]
    closed = [os.path.join(site, name) for site in sites for name in names]
    closed += [os.path.join(KIT, part) for part in _CLOSED_PARTS]
    closed += [kit_folder("solutions"), kit_folder("regress"), *secrets]
    aliases = (*system, *_python_names())
    return View(_existing(aliases), _existing(closed), aliases)


def links_along(path: str) -> Iterator[str]:
    """Each symbolic link that the system follows to find this path."""
    for _ in range(_MOST_LINKS):
        reached, parts = os.sep, path.split(os.sep)
        while parts and not os.path.islink(reached):
            reached = os.path.normpath(os.path.join(reached, parts.pop(0)))
        if not os.path.islink(reached):
            return
        yield reached
        path = os.path.join(os.path.dirname(reached), os.readlink(reached), *parts)


def self_test() -> None:
    """Do what a confined worker must still be able to do. Raise if that fails."""
    # Neither is loaded yet, and the second is compiled and needs shared libraries.
    for module in ("statistics", "gmpy2"):
        importlib.import_module(module)
    with open(os.path.join(kit_folder("skeleton"), "__init__.py"), "rb"):
        pass
    with tempfile.TemporaryFile(dir=os.getcwd()):
        pass
    thread = threading.Thread()
    thread.start()
    thread.join()
