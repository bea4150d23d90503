"""The files that a confined worker may read: Python, its libraries, and the given code."""

from __future__ import annotations

import glob
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache

from ..solver.reference import kit_folder
from . import landlock
from .libraries import SOLVERS

_SYSTEM = ("/lib", "/lib64", "/usr/lib", "/usr/lib64", "/usr/local/lib", "/nix/store")
_KIT = os.path.dirname(os.path.dirname(os.path.realpath(__file__)))


def python_folders() -> list[str]:
    return [os.path.realpath(p) for p in (*sys.path, _KIT, kit_folder("skeleton")) if p]


def _around(path: str, secrets: Sequence[str]) -> Iterator[tuple[str, int]]:
    """A right holds for all that lies below, so a folder with a secret is granted in pieces."""
    if any(path == secret or path.startswith(secret + os.sep) for secret in secrets):
        return
    inside = [secret for secret in secrets if secret.startswith(path.rstrip(os.sep) + os.sep)]
    if not inside:
        yield path, landlock.READ
        return
    with suppress(OSError), os.scandir(path) as entries:
        for entry in entries:
            if not entry.is_symlink():
                yield from _around(entry.path, inside)


@cache
def readable(secrets: tuple[str, ...]) -> dict[str, int]:
    """Landlock's rights, by path."""
    own = [os.path.join(prefix, "lib") for prefix in (sys.prefix, sys.base_prefix)]
    system = [os.path.realpath(path) for path in (*_SYSTEM, *own)]
    python = python_folders()
    sites = [
        *python,
        *(p for lib in system for p in glob.glob(f"{glob.escape(lib)}/py*/*-packages")),
    ]
    # Every installed copy of the kit counts, not only the one that runs.
    names = ["smtlab/_data", "smtlab/grading", "solutions", *(s for s in SOLVERS if "." not in s)]
    closed = [os.path.join(site, name) for site in sites for name in names]
    closed += [kit_folder("solutions"), kit_folder("regress"), *secrets]
    closed = [os.path.realpath(path) for path in closed if os.path.exists(path)]
    rights = dict.fromkeys(python, landlock.LIST)
    for root in dict.fromkeys(system + python):
        rights.update(_around(root, [path for path in closed if not _holds(path, root)]))
    return rights | {"/etc/ld.so.cache": landlock.READ, "/dev/urandom": landlock.READ}


def _holds(secret: str, root: str) -> bool:
    """A library folder stays readable within a secret one, as `.venv` in a course's folder."""
    return root.startswith(secret + os.sep)
