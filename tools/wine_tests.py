"""Runs tests with a Windows Python under Wine: `wine_tests.py [pytest's arguments]`.

It needs `wine` and `micromamba`, on Linux for x86-64. The first run sets everything up in `.wine/`,
and so does a run after the dependencies have changed. Without arguments, it runs `TESTS`.
"""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import tomllib
from collections.abc import Mapping
from pathlib import Path, PureWindowsPath

ROOT = Path(__file__).resolve().parent.parent
HOME = ROOT / ".wine"
PREFIX, PYTHON, WHEELS, VENV = (HOME / name for name in ("prefix", "python", "wheels", "venv"))
VENV_PYTHON = VENV / "Scripts" / "python.exe"
# Later versions copy files with CopyFile2, which Wine 8 lacks.
VERSION = "3.11"

TESTS = [
    "tests/cli",
    "tests/base/test_open_files.py",
    "tests/grading/handout/test_start.py",
    "tests/grading/marking/test_examiner.py",
    "tests/runner/test_metering.py",
    "tests/sat/test_without_cadical.py",
    "tests/project/test_from_handout_to_grade.py",
]
# What those tests need of the extra "dev", and what an editable installation needs.
TEST_TOOLS = ["editables", "hatchling", "hypothesis", "nbformat", "pysmt", "pytest", "z3-solver"]
# Even for another platform, `pip download` leaves out what is marked as needed on Windows only.
ONLY_ON_WINDOWS = ["colorama", "pywinpty"]
# Later releases are built with Rust 1.78 or later, and need bcryptprimitives.dll. Wine 8 has none.
FOR_WINE_8 = ["hypothesis<6.140", "pywinpty==2.0.13", "rpds-py==0.18.0", "watchfiles==0.21.0"]
# Microsoft's C and C++ libraries go before Wine's own, under which Z3 hangs.
BROUGHT_BY_PYTHON = "ucrtbase,msvcp140,vcruntime140,vcruntime140_1"
# The installers of Mono and Gecko, and the debugger, would wait for a click. The manager of
# drives makes each look at a file five times as slow.
SWITCHED_OFF = "mscoree,mshtml,winedbg.exe,mountmgr.sys"
# Wine starts its desktop for the first process that needs one, such as one that lists fonts. The
# desktop would hold that process's pipes for good, so pytest's own process asks for it first.
PYTEST = (
    "import ctypes, pytest, sys; ctypes.windll.user32.GetDesktopWindow(); sys.exit(pytest.main())"
)


def in_wine(path: Path) -> str:
    """Wine shows the whole file system as the drive Z."""
    return str(PureWindowsPath("Z:", path))


def wine_environment() -> dict[str, str]:
    """Settings for this system's Python and pip would mislead those of Windows."""
    kept = {k: v for k, v in os.environ.items() if not k.startswith(("PYTHON", "PIP_"))}
    return kept | {
        "LC_ALL": "C.UTF-8",  # Wine takes the encoding of file names from it.
        "WINEPREFIX": str(PREFIX),
        "WINEDEBUG": "-all",
        "WINEDLLOVERRIDES": f"{BROUGHT_BY_PYTHON}=n,b;{SWITCHED_OFF}=",
        "PIP_COMPILE": "0",  # It would take minutes, for modules that are mostly never used.
        "PIP_NO_INDEX": "1",
        "PIP_FIND_LINKS": PureWindowsPath(in_wine(WHEELS)).as_uri(),
    }


def run(*command: str | Path, environment: Mapping[str, str] | None = None) -> int:
    """Pass its output on through a pipe, since Python under Wine cannot write to a Unix file."""
    with subprocess.Popen(
        command,
        cwd=ROOT,
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    ) as process:
        assert process.stdout
        while output := os.read(process.stdout.fileno(), 2**16):
            sys.stdout.buffer.write(output)
            sys.stdout.flush()
    return process.returncode


def step(title: str, *command: str | Path, environment: Mapping[str, str] | None = None) -> None:
    print(f"{title} ...", flush=True)
    if run(*command, environment=environment) != 0:
        sys.exit(f"{title} failed.")


def requirements() -> list[str]:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    return [*project["dependencies"], *TEST_TOOLS, *ONLY_ON_WINDOWS, *FOR_WINE_8]


def set_up() -> None:
    wine = wine_environment()
    for folder in (PYTHON, WHEELS, VENV):
        shutil.rmtree(folder, ignore_errors=True)
    PREFIX.mkdir(parents=True, exist_ok=True)
    step("Setting up Wine", "wine", "winecfg", "-v", "win10", environment=wine)
    step(
        "Fetching Python",
        *("micromamba", "create", "--quiet", "--yes", "--prefix", PYTHON, "--platform", "win-64"),
        *("--channel", "conda-forge", f"python={VERSION}"),
        environment=os.environ | {"CONDA_OVERRIDE_WIN": "10"},
    )
    step(
        "Fetching wheels",
        *(sys.executable, "-m", "pip", "download", "--quiet", "--dest", WHEELS),
        *("--only-binary", ":all:", "--platform", "win_amd64", "--python-version", VERSION),
        *requirements(),
    )
    python = ("wine", PYTHON / "python.exe")
    step("Making an environment", *python, "-m", "venv", in_wine(VENV), environment=wine)
    pip = ("wine", VENV_PYTHON, "-m", "pip", "install", "--quiet")
    step("Installing smtlab", *pip, "--editable", ".", *TEST_TOOLS, environment=wine)


def main(arguments: list[str]) -> int:
    if missing := [name for name in ("wine", "micromamba") if not shutil.which(name)]:
        sys.exit(f"Install {' and '.join(missing)}. Debian has the packages wine and wine64.")
    stamp, wanted = HOME / "installed", "\n".join([VERSION, str(ROOT), *requirements()])
    if not stamp.exists() or stamp.read_text(encoding="utf-8") != wanted:
        stamp.unlink(missing_ok=True)
        set_up()
        stamp.write_text(wanted, encoding="utf-8")
    everything = wine_environment() | {"SMTLAB_TEST_ALL": "1", "SMTLAB_TEST_INSTALL": "1"}
    return run("wine", VENV_PYTHON, "-c", PYTEST, *(arguments or TESTS), environment=everything)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
