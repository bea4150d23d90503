"""Runs JupyterLite's build, and adds the kit, its libraries and the page's script."""

from __future__ import annotations

import hashlib
import json
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from datetime import UTC, datetime
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

from ...base.errors import PlainError
from ...base.folder_record import RecordedFolder
from ...course import disk
from ..course_file import CourseSettings
from ..handout import bundle, wheels
from . import contents, packages
from .local_pyodide import LocalPyodide

_RECORD = ".smtlab-site.json"
_ISSUED_AT = datetime(2020, 1, 1, tzinfo=UTC)
_KERNEL = "@jupyterlite/pyodide-kernel-extension"
_EXTENSIONS = (_KERNEL, "@jupyter-widgets/jupyterlab-manager")
# The kernel's worker takes addresses as relative to its own, in extensions/@OWNER/NAME/static/.
_SITE_FROM_THE_KERNEL = "../../../../"
_SETTINGS = {
    "@jupyterlab/docmanager-extension:plugin": {"defaultViewers": {"markdown": "Markdown Preview"}},
    "@jupyterlab/notebook-extension:tracker": {"autoStartDefaultKernel": True},
    # The site's own files all have one date, by which the page tells them from the student's.
    "@jupyterlab/filebrowser-extension:browser": {"showLastModifiedColumn": False},
}


class Written(NamedTuple):
    size: int
    has_pictures: bool


def _pyodide_version() -> str:
    if not (find_spec("jupyterlite_core") and find_spec("jupyterlite_pyodide_kernel")):
        raise PlainError(
            'this needs JupyterLite. In smtlab\'s folder, run: pip install -e ".[site]"'
        )
    from jupyterlite_pyodide_kernel.constants import PYODIDE_VERSION

    return str(PYODIDE_VERSION)


def _addressed(name: str, content: bytes) -> str:
    """New content gets a new address, so that no browser takes the old from its cache."""
    return f"smtlab/{hashlib.sha256(content).hexdigest()[:12]}/{name}"


def _configuration(title: str, preloaded: list[str], is_local: bool) -> dict[str, Any]:
    startup = f"/lib/python{packages.PYTHON}/site-packages/smtlab/browser/startup.py"
    addresses = [_SITE_FROM_THE_KERNEL + path for path in preloaded]
    kernel: dict[str, Any] = {
        "loadPyodideOptions": {"packages": addresses, "env": {"PYTHONSTARTUP": startup}}
    }
    if is_local:
        kernel |= {"pyodideUrl": "./static/pyodide/pyodide.mjs", "disablePyPIFallback": True}
    settings = {
        "appName": title,
        "exposeAppInBrowser": True,
        # With it, each import asks the page for files, which doubles the time to start.
        "disabledExtensions": ["@jupyterlite/application-extension:service-worker-manager"],
        "litePluginSettings": {f"{_KERNEL}:kernel": kernel},
        "settingsOverrides": _SETTINGS,
    }
    return {"jupyter-lite-schema-version": 0, "jupyter-config-data": settings}


def _extension_folders() -> list[str]:
    """Only these, whatever else the instructor's JupyterLab has."""
    from jupyter_core.paths import jupyter_path

    found = []
    for name in _EXTENSIONS:
        places = (Path(folder, name) for folder in jupyter_path("labextensions"))
        if (place := next(filter(Path.is_dir, places), None)) is None:
            raise PlainError(f"JupyterLab's extension {name} is not installed")
        found.append(str(place))
    return found


def _build_jupyterlite(folder: Path, files: Mapping[str, str], configuration: object) -> Path:
    for name, text in files.items():
        disk.write(str(folder / "files" / name), text)
    disk.write(str(folder / "jupyter-lite.json"), json.dumps(configuration))
    build = {
        "apps": ["lab"],
        "no_sourcemaps": True,
        "no_unused_shared_packages": True,
        "source_date_epoch": int(_ISSUED_AT.timestamp()),
        "ignore_sys_prefix": ["federated_extensions"],
        "federated_extensions": _extension_folders(),
    }
    disk.write(str(folder / "jupyter_lite_config.json"), json.dumps({"LiteBuildConfig": build}))
    command = [sys.executable, "-m", "jupyterlite_core", "build", "--output-dir", "site"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    if done.returncode != 0:
        reason = "\n".join((done.stdout + done.stderr).strip().splitlines()[-10:])
        raise PlainError(f"JupyterLite could not build the site:\n{reason}")
    return folder / "site"


def _add_page_script(site: Path) -> None:
    script = Path(__file__).with_name("page.js").read_bytes()
    address, page = _addressed("page.js", script), site / "lab" / "index.html"
    disk.write(str(site / address), script)
    tags = (
        f'<meta name="smtlab-issued-at" content="{_ISSUED_AT.isoformat()}">\n'
        f'<script type="module" src="../{address}"></script>\n</head>'
    )
    disk.write(str(page), page.read_text(encoding="utf-8").replace("</head>", tags, 1))


def write(settings: CourseSettings, out: str, pyodide: str | None) -> Written:
    """Without a local `pyodide`, browsers load it from that project's own distribution."""
    version = _pyodide_version()
    if not bundle.labs_of(settings):
        raise PlainError("there is no lab for the site. Name some, as in --labs 00,01")
    # The whole folder is checked later. The usual slips are refused before the long part.
    target = RecordedFolder(out, _RECORD, settings.own_paths)
    target.check(["index.html", "jupyter-lite.json"])
    with tempfile.TemporaryDirectory(prefix="smtlab-site-") as folder:
        scratch, starter = Path(folder), bundle.starter_files(settings)
        local = LocalPyodide(Path(pyodide), scratch / "pyodide", version) if pyodide else None
        libraries = packages.download(scratch / "wheels")
        micropip = next(path for path in libraries if path.name.startswith("micropip"))
        named = {path.name: path.read_bytes() for path in libraries if path != micropip}
        named[wheels.NAME] = bundle.wheel(settings, starter)
        preloaded = {_addressed(name, content): content for name, content in named.items()}
        configuration = _configuration(settings.title, list(preloaded), local is not None)
        site = _build_jupyterlite(
            scratch / "lite", contents.files(settings, starter), configuration
        )
        for address, content in preloaded.items():
            disk.write(str(site / address), content)
        if local:
            local.copy_to(site / "static" / "pyodide", micropip)
        _add_page_script(site)
        disk.write(str(site / ".nojekyll"), "")  # GitHub Pages would leave out every __init__.py.
        paths = filter(Path.is_file, site.rglob("*"))
        files = {path.relative_to(site).as_posix(): path.read_bytes() for path in paths}
    target.write(files)
    return Written(sum(map(len, files.values())), local is None or local.has_matplotlib)
