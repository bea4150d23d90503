"""Environments that borrow this one's libraries, but not its smtlab, so they need no network."""

import io
import os
import shutil
import subprocess
import sysconfig
import venv
import zipfile

import pytest

really_installs = pytest.mark.skipif(
    "SMTLAB_TEST_INSTALL" not in os.environ,
    reason="it takes long, and may let pip fetch packages: set SMTLAB_TEST_INSTALL",
)


def run(*command, cwd=None, status=0):
    done = subprocess.run(list(map(str, command)), cwd=cwd, capture_output=True, encoding="utf-8")
    assert done.returncode == status, done.stdout + done.stderr
    assert "Traceback" not in done.stderr, done.stderr
    return done.stdout


def environment(home):
    """Make one, and return a function that finds its programs."""
    # A copy of conda's Python would not find the shared libraries of its packages.
    venv.create(home, symlinks=os.name != "nt")
    paths = sysconfig.get_paths("venv", {"base": home, "platbase": home})
    with open(os.path.join(paths["purelib"], "borrowed.pth"), "w") as file:
        file.write(sysconfig.get_path("purelib"))
    return lambda name: shutil.which(name, path=paths["scripts"])


def contents(data):
    """The files of a zip, and of the wheels in it."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        for name in archive.namelist():
            if name.endswith(".whl"):
                yield from contents(archive.read(name))
            else:
                yield name, archive.read(name).decode()
