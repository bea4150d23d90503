"""Copies what the site needs of a Pyodide distribution, for a classroom with no network."""

from __future__ import annotations

import hashlib
import json
import shutil
import tarfile
from pathlib import Path
from typing import Any

from ...base.errors import PlainError
from .packages import PLATFORM

_LOCK = "pyodide-lock.json"
_RUNTIME = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip")


def _unpacked(source: Path, scratch: Path) -> Path:
    """The folder that has the runtime."""
    if source.is_file():
        try:
            with tarfile.open(source) as archive:
                archive.extractall(scratch, filter="data")
        except (OSError, EOFError, tarfile.TarError):
            raise PlainError(f"{source} is neither a folder nor a whole tar archive") from None
    elif not source.is_dir():
        raise PlainError(f"there is no file or folder {source}")
    top = scratch if source.is_file() else source
    for folder in (top, *sorted(top.iterdir())):
        if all((folder / name).is_file() for name in (_LOCK, *_RUNTIME)):
            return folder
    raise PlainError(f"{source} is not Pyodide: it lacks one of {', '.join([_LOCK, *_RUNTIME])}")


def _read_lock(folder: Path, source: Path, version: str) -> dict[str, Any]:
    try:
        lock: dict[str, Any] = json.loads((folder / _LOCK).read_bytes())
        fits = f"_{lock['info']['abi_version']}_" in PLATFORM and "micropip" in lock["packages"]
    except (ValueError, LookupError, TypeError):
        fits = False
    if not fits:
        raise PlainError(f"{source} is not the Pyodide that the site needs, which is {version}")
    return lock


def _with_needs(packages: dict[str, Any], name: str) -> list[str]:
    found = [name]
    for one in found:  # It grows on the way.
        needs = (need.lower().replace("_", "-") for need in packages[one]["depends"])
        found += [need for need in needs if need not in found]
    return found


class LocalPyodide:
    """A release's archive, the npm package, or either unpacked. `version` is the one expected."""

    def __init__(self, source: Path, scratch: Path, version: str) -> None:
        self._folder = _unpacked(source, scratch)
        self._lock = _read_lock(self._folder, source, version)
        packages = self._lock["packages"]
        wanted = _with_needs(packages, "matplotlib") if "matplotlib" in packages else []
        paths = [self._folder / packages[name]["file_name"] for name in wanted]
        self.has_matplotlib = bool(paths) and all(path.is_file() for path in paths)
        self._packages = {name: packages[name] for name in wanted if self.has_matplotlib}

    def copy_to(self, target: Path, micropip: Path) -> None:
        """The kernel loads micropip by its name, and the npm package lacks it."""
        target.mkdir(parents=True)
        for name in (*_RUNTIME, *(package["file_name"] for package in self._packages.values())):
            shutil.copyfile(self._folder / name, target / name)
        shutil.copyfile(micropip, target / micropip.name)
        own = {
            "file_name": micropip.name,
            "version": micropip.name.split("-")[1],
            "sha256": hashlib.sha256(micropip.read_bytes()).hexdigest(),
        }
        packages = self._packages | {"micropip": self._lock["packages"]["micropip"] | own}
        (target / _LOCK).write_text(json.dumps(self._lock | {"packages": packages}))
