"""Zip files that come out the same every time, and a workspace's work as one."""

from __future__ import annotations

import io
import json
import os
import zipfile
from collections.abc import Container, Mapping
from contextlib import suppress

from . import disk, workspace
from .work_files import WorkFiles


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


def _without_outputs(text: str) -> str:
    """They can be large, and are not graded. A damaged notebook is left as it is."""
    with suppress(ValueError, LookupError, TypeError, RecursionError):
        notebook = json.loads(text)
        for cell in notebook["cells"]:
            if "outputs" in cell:
                cell["outputs"], cell["execution_count"] = [], None
        return json.dumps(notebook, indent=1) + "\n"
    return text


def work(root: str) -> dict[str, str]:
    """The notebooks and Python files of a workspace, and its marker, by relative path."""
    files = {
        name: _without_outputs(text) if name.endswith(".ipynb") else text
        for name, text in WorkFiles(root).items()
    }
    marker = disk.read(os.path.join(root, workspace.MARKER))
    return files if marker is None else files | {workspace.MARKER: marker}
