"""Packs the installed smtlab as a wheel, whole or cut down for a handout. It needs no checkout."""

from __future__ import annotations

import os
import tempfile
import zipfile
from collections.abc import Mapping, Sequence
from importlib import metadata

from wheel.wheelfile import WheelFile

from ... import __version__
from ...base.errors import PlainError
from ...base.paths import KIT, kit_folder
from ...course import courses, disk, workspace
from ...course.catalog import Course, Lab
from ...course.handing_in.packing import zipped
from . import selection

NAME = f"smtlab-{__version__}-py3-none-any.whl"
_INFO = f"smtlab-{__version__}.dist-info"
_TEXTS = (".py", ".pyi", ".toml", ".html", ".css", ".js", ".txt", ".json", ".lark", ".typed")


def _code() -> dict[str, str]:
    texts = disk.texts_under(KIT, _TEXTS, "smtlab/")
    return {name: text for name, text in texts.items() if "/_data/" not in name}


def _as_data(files: Mapping[str, str]) -> dict[str, str]:
    return {f"smtlab/_data/{name}": text for name, text in files.items()}


def _record(files: Mapping[str, str]) -> bytes:
    """Return the RECORD of a wheel with these files, which lists their hashes and sizes.

    `WheelFile` dates its members by the clock. So only its RECORD is taken, and `zipped` packs a
    wheel that is the same every time.
    """
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, NAME)
        with WheelFile(path, "w", zipfile.ZIP_STORED) as wheel:
            for name, text in files.items():
                wheel.writestr(name, text)
        with WheelFile(path) as wheel:
            return wheel.read(wheel.record_path)


def _wheel(files: dict[str, str]) -> bytes:
    try:
        installed = metadata.distribution("smtlab")
    except metadata.PackageNotFoundError:
        raise PlainError("smtlab must be installed for this, as by: pip install -e .") from None
    fields = [
        *("Metadata-Version: 2.1", "Name: smtlab", f"Version: {__version__}"),
        *(f"{key}: {installed.metadata[key]}" for key in ("Summary", "Requires-Python")),
        *(f"Requires-Dist: {line}" for line in installed.requires or () if "extra ==" not in line),
    ]
    tags = ["Wheel-Version: 1.0", "Generator: smtlab", "Root-Is-Purelib: true", "Tag: py3-none-any"]
    files = files | {
        f"{_INFO}/METADATA": "\n".join([*fields, ""]),
        f"{_INFO}/WHEEL": "\n".join([*tags, ""]),
        f"{_INFO}/LICENSE": installed.read_text("licenses/LICENSE") or "",
        f"{_INFO}/entry_points.txt": "[console_scripts]\nsmtlab = smtlab.cli:main\n",
    }
    return zipped(files | {f"{_INFO}/RECORD": _record(files)})


def whole() -> bytes:
    solutions = disk.texts_under(kit_folder("solutions"), _TEXTS, "solutions/")
    files = workspace.kit_files(courses.of_kit())
    return _wheel(_code() | _as_data(files | solutions))


def for_students(
    course: Course, labs: Sequence[Lab], data: Mapping[str, str], edition: str, hints: int
) -> bytes:
    """Without the solutions, the code that makes hidden tests, or other labs' judges and hints."""
    code = selection.code_for(course, labs, _code(), hints)
    return _wheel(code | _as_data(data) | {"smtlab/course/edition.json": edition})
