"""A handout's `start.py`, when the installation fails."""

import shutil
import subprocess
import sys
from pathlib import Path
from types import ModuleType

import pytest

from smtlab.course.handing_in.packing import zipped
from smtlab.grading.reports import pages
from support.grading import put
from support.installing import really_installs, run

WHEEL = "smtlab-1-py3-none-any.whl"
NO_MATCH = "ERROR: No matching distribution found for gmpy2>=2.2"
FULL = "ERROR: Could not install packages due to an OSError: [Errno 28] No space left on device"
RETRYING = "WARNING: Retrying (Retry(total=0)) after connection broken by"
OFFLINE = f"{RETRYING} 'NewConnectionError('[Errno 11001] getaddrinfo failed')'\n{NO_MATCH}"


def wheel(name, *fields):
    info = f"{name}-1.dist-info"
    metadata = ["Metadata-Version: 2.1", f"Name: {name}", "Version: 1", *fields]
    return zipped(
        {
            f"{name}/__main__.py": "print('running')",
            f"{info}/METADATA": "\n".join(metadata),
            f"{info}/WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
            f"{info}/RECORD": "",
        }
    )


@pytest.fixture(autouse=True)
def handout():
    """Its smtlab does nothing, and needs one more package."""
    put(".", {"start.py": pages.render("start.txt", signature="", wheel=WHEEL), "starter/a": ""})
    put("kit", {WHEEL: wheel("smtlab", "Requires-Dist: needed")})


class Tools:
    """Plays venv and pip. `failures` has what each says while it fails."""

    def __init__(self, start):
        self.start, self.failures, self.clearings = start, {}, 0

    def __call__(self, command):
        tool = command[2]
        if tool in self.failures:
            return 1, self.failures[tool]
        if tool == "venv":
            if "--clear" in command:
                self.clearings += 1
                shutil.rmtree(self.start.HOME, ignore_errors=True)
            put(self.start.SCRIPTS, {"python": "", "python.exe": ""})
            Path(self.start.PYTHON).chmod(0o755)
        return 0, ""


@pytest.fixture
def tools():
    start = ModuleType("start")
    start.__file__ = "start.py"
    exec(Path("start.py").read_text(encoding="utf-8"), vars(start))
    start.output_of = Tools(start)
    return start.output_of


@pytest.mark.parametrize(
    ("tool", "said", "advice"),
    [
        ("pip", OFFLINE, "Go online"),
        ("pip", NO_MATCH, "no ready-made version for Python 3."),
        ("pip", "error: subprocess-exited-with-error", "no ready-made version"),
        ("pip", f"{RETRYING} 'SSLError(CERTIFICATE_VERIFY_FAILED)'\n{NO_MATCH}", "not trusted"),
        ("pip", FULL, "The disk is full"),
        ("pip", "OSError: [WinError 5] Access is denied: 'a.pyd'", "Close JupyterLab"),
        ("pip", "HINT: this system does not have Windows Long Path support enabled", "too long"),
        ("pip", "ERROR: Wheel 'smtlab' located at kit/smtlab.whl is invalid.", "is damaged"),
        ("pip", "Something new", "show them to your instructor"),
        (
            "venv",
            "was not created because ensurepip is not\navailable",
            "python3-venv",
        ),
    ],
)
def test_it_shows_the_reason_and_what_to_do(tools, tool, said, advice):
    tools.failures[tool] = said
    with pytest.raises(SystemExit) as stop:
        tools.start.install()
    assert all(part in stop.value.code for part in [f"{tool} said", *said.split("\n"), advice])


@pytest.mark.parametrize(("said", "starts_afresh"), [(FULL, True), ("", True), (OFFLINE, False)])
def test_the_next_run_trusts_nothing_that_may_be_half_installed(tools, said, starts_afresh):
    tools.failures["pip"] = said
    with pytest.raises(SystemExit):
        tools.start.install()
    tools.failures, tools.clearings = {}, 0
    tools.start.install()
    assert tools.clearings == starts_afresh
    tools.failures = {"pip": "", "venv": ""}
    tools.start.install()


@really_installs
def test_with_the_real_pip_and_the_remains_of_an_environment(monkeypatch, tmp_path):
    put(".", {".venv/pyvenv.cfg": "", "packages/readme": ""})
    monkeypatch.delenv("PYTHONPATH", raising=False)
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", (tmp_path / "packages").as_uri())
    command = [sys.executable, "start.py"]
    failed = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert failed.returncode == 1
    assert "No matching distribution found for needed" in failed.stderr
    assert "no ready-made version" in failed.stderr
    put("packages", {"needed-1-py3-none-any.whl": wheel("needed")})
    assert run(*command) == "running\n"
