"""Zip files that come out the same every time, and a workspace's work as one."""

from __future__ import annotations

import io
import json
import os
import zipfile
from collections.abc import Container, Mapping
from contextlib import suppress

from .. import disk, workspace
from ..work_files import WorkFiles


def zipped(files: Mapping[str, str | bytes], executable: Container[str] = ()) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            info = zipfile.ZipInfo(name.encode(errors="replace").decode(), (2020, 1, 1, 0, 0, 0))
            info.create_system = 3  # Unix, whose permissions follow.
            info.external_attr = (0o100755 if name in executable else 0o100644) << 16
            data = content.encode(errors="replace") if isinstance(content, str) else content
            archive.writestr(info, data, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def without_outputs(name: str, text: str) -> str:
    """The file's text, with the outputs cleared if it is an undamaged notebook.

    They can be large, and an instructor's may show a solution or a hint.
    """
    if not name.endswith(".ipynb"):
        return text
    with suppress(ValueError, LookupError, TypeError, AttributeError, RecursionError):
        notebook = json.loads(text)
        if run := [c for c in notebook["cells"] if c.get("outputs") or c.get("execution_count")]:
            for cell in run:
                cell.update(outputs=[], execution_count=None)
            return json.dumps(notebook, indent=1, ensure_ascii=False) + "\n"
    return text


def work(root: str) -> dict[str, str]:
    """The notebooks and Python files of a workspace, and its marker, by relative path."""
    files = {name: without_outputs(name, text) for name, text in WorkFiles(root).items()}
    marker = disk.read(os.path.join(root, workspace.MARKER))
    return files if marker is None else files | {workspace.MARKER: marker}
