import json
import tarfile
from pathlib import Path

import pytest

from smtlab.base.errors import PlainError
from smtlab.cli import main
from smtlab.grading.site.local_pyodide import LocalPyodide

RUNTIME = ["pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip"]


def release(folder, abi="2026_0"):
    """Laid out as a full release of Pyodide."""
    needs = {"matplotlib": ["python_dateutil"], "python-dateutil": [], "scipy": [], "micropip": []}
    packages = {name: {"file_name": f"{name}.whl", "depends": own} for name, own in needs.items()}
    folder.mkdir(parents=True)
    for name in (*RUNTIME, *(f"{name}.whl" for name in needs)):
        (folder / name).write_text(name)
    lock = {"info": {"abi_version": abi}, "packages": packages}
    (folder / "pyodide-lock.json").write_text(json.dumps(lock))
    return folder


def test_of_a_full_release_only_matplotlib_and_its_needs_are_copied(tmp_path):
    with tarfile.open("release.tar.bz2", "w:bz2") as archive:
        archive.add(release(tmp_path / "pyodide"), "pyodide")
    (micropip := tmp_path / "micropip-1.0-py3-none-any.whl").write_text("")
    local = LocalPyodide(Path("release.tar.bz2"), tmp_path / "scratch", "1")
    local.copy_to(tmp_path / "site", micropip)
    assert local.has_matplotlib
    wheels = {path.name for path in (tmp_path / "site").glob("*.whl")}
    assert wheels == {"matplotlib.whl", "python-dateutil.whl", micropip.name}
    lock = json.loads((tmp_path / "site/pyodide-lock.json").read_text())
    assert {package["file_name"] for package in lock["packages"].values()} == wheels


@pytest.mark.parametrize(
    "name, cause",
    [
        ("absent", "there is no file or folder"),
        ("text.tgz", "nor a whole tar archive"),
        ("empty", "it lacks one of"),
        ("old", "the site needs, which is 314"),
    ],
)
def test_what_is_not_the_right_pyodide_is_refused(tmp_path, name, cause):
    Path("text.tgz").write_text("text")
    Path("empty").mkdir()
    release(Path("old"), abi="2024_0")
    with pytest.raises(PlainError, match=cause):
        LocalPyodide(Path(name), tmp_path / "scratch", "314")


def test_another_site_is_not_replaced(capsys):
    Path("site").mkdir()
    Path("site/index.html").write_text("my home page")
    assert main(["site", "--out", "site", "--labs", "03"]) == 2
    assert "index.html exists, and is not as smtlab wrote it" in capsys.readouterr().err
    assert Path("site/index.html").read_text() == "my home page"
