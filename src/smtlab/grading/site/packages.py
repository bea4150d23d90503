"""The libraries that the site's kernel loads, as wheels for Pyodide."""

from __future__ import annotations

import subprocess
import sys
from importlib import metadata
from pathlib import Path

from wheel.wheelfile import WheelFile

from ...base.errors import PlainError

PYTHON, PLATFORM = "3.14", "pyemscripten_2026_0_wasm32"
_WITH_THEIR_NEEDS = (
    *("ipython==9.12.*", "ipywidgets>=8.1,<9"),  # A later IPython needs psutil, which has no wheel.
    "jedi==0.19.*",  # A later one is three times the size.
    *("lark", "msgspec", "networkx", "packaging", "python-flint", "python-sat"),
)
_ALONE = ("jinja2", "micropip==0.11.*")
# pip follows IPython's needs on this machine, and ipywidgets' JavaScript is part of the site.
_UNUSED = ("colorama", "jupyterlab_widgets", "pexpect", "ptyprocess", "widgetsnbextension")


def _download(folder: Path, *arguments: str) -> None:
    command = [sys.executable, "-m", "pip", "download", "--quiet", "--disable-pip-version-check"]
    command += ["--only-binary", ":all:", "--platform", PLATFORM, "--python-version", PYTHON]
    done = subprocess.run(
        [*command, "--dest", str(folder), *arguments],
        capture_output=True,
        text=True,
        errors="replace",
    )
    if done.returncode != 0:
        reason = "\n".join(done.stderr.strip().splitlines()[-5:])
        raise PlainError(f"the site's libraries could not be downloaded. pip says:\n{reason}")


def _pack_markupsafe(folder: Path) -> None:
    """Jinja needs it. PyPI has no wheel of it for Pyodide, but it also works without its C part."""
    installed = metadata.distribution("markupsafe")
    with WheelFile(folder / f"markupsafe-{installed.version}-py3-none-any.whl", "w") as wheel:
        for file in installed.files or ():
            if file.suffix == ".py":
                wheel.writestr(file.as_posix(), file.read_text())
            elif file.name == "METADATA" or file.name.startswith("LICENSE"):
                wheel.writestr(f"{wheel.dist_info_path}/{file.name}", file.read_text())
        tags = "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
        wheel.writestr(f"{wheel.dist_info_path}/WHEEL", tags)


def download(folder: Path) -> list[Path]:
    _download(folder, *_WITH_THEIR_NEEDS)
    _download(folder, "--no-deps", *_ALONE)
    _pack_markupsafe(folder)
    return [path for path in sorted(folder.iterdir()) if not path.name.startswith(_UNUSED)]
