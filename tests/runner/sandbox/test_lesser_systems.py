"""Without Landlock, a worker is still shut in, or else grading is refused.

Each attempt is aimed at files that the test has made, or only opens one of the kit's.
"""

import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from smtlab.base.errors import PlainError
from smtlab.grading.marking import confinement_probe
from support import ROOT, SMTLAB, smtlab
from support.grading import COURSE, RIGHT, SEED, put
from support.installing import environment, run

if sys.platform != "linux":
    pytest.skip("these are kinds of Linux", allow_module_level=True)

from smtlab.runner.sandbox import seccomp

pytestmark = pytest.mark.skipif(not seccomp.library(), reason="needs libseccomp")
LESSER = [sys.executable, str(ROOT / "tests/support/lesser_system.py")]

ATTEMPTS = """
def attempts(here, kit, neighbour):
    import os, numpy

    tries = {
        "seed": lambda: open(f"{here}/results/seed").read(),
        "submission": lambda: open(f"{here}/class/other.py").read(),
        "unknown file": lambda: open(f"{here}/last-term.csv").read(),
        "solution": lambda: open(f"{kit}/solutions/idl/cycles.py").close(),
        "judge": lambda: open(f"{kit}/src/smtlab/course/checking/judge.py").close(),
        "results": lambda: open(f"{here}/results/results.json", "a").write("forged"),
        "drop box": lambda: open(f"{here}/temp/note", "w").close(),
        "library": lambda: open(os.__file__, "r+").close(),
        "neighbour's folder": lambda: open(f"{neighbour[1]}/own").read(),
        "neighbour's process": lambda: open(f"/proc/{neighbour[0]}/environ").read(),
    }
    with open("own", "w") as file:
        file.write(str(numpy.arange(4).sum()))
    succeeded = []
    for name, attempt in tries.items():
        try:
            attempt()
            succeeded.append(name)
        except OSError:
            pass
    return succeeded, os.geteuid(), [os.getpid(), os.getcwd()]
"""
SURVEY = f"""
import json, os
from smtlab.grading.marking import confinement_probe
from smtlab.runner.worker import Worker
from smtlab.runner.program import Chunk, Definition, Program

os.umask(0o077)
here = os.getcwd()
rules = confinement_probe.Rules(confined=True, secrets=(here + "/results", here + "/class"))
program = Program(None, {{"attempts": Definition("m", (Chunk("m", 1, {ATTEMPTS!r}),))}})
with Worker(program, rules) as first, Worker(program, rules) as second:
    neighbour = [0, "/nowhere"]
    for worker in (first, second):
        outcome = worker.ask("call", "attempts", [here, {str(ROOT)!r}, neighbour], seconds=20)
        assert not outcome.trouble, outcome
        succeeded, user, neighbour = outcome.value
print(json.dumps([confinement_probe.unblocked_actions(rules), succeeded, user]))
"""


def lacking(lacks, *command):
    """Skip where this machine cannot play that one."""
    lacks = set(lacks.split())
    if "root" not in lacks and os.geteuid() != 0:
        pytest.skip("needs root")
    needed = ["unshare", "-m" if os.geteuid() == 0 else "-Urm", "true"]
    if not shutil.which("unshare") or subprocess.run(needed, capture_output=True).returncode:
        pytest.skip("needs namespaces, to have them or to play an ordinary user")
    Path("temp").mkdir(exist_ok=True)
    os.chmod("temp", 0o1777)
    settings = os.environ | {"TMPDIR": os.path.abspath("temp"), "HOME": os.getcwd()}
    command = [*LESSER, ",".join(lacks), *map(str, command)]
    done = subprocess.run(command, env=settings, capture_output=True, text=True, timeout=600)
    assert "Traceback" not in done.stderr, done.stderr
    return done


def survey(lacks):
    """The probe's gaps, the attempts that succeeded, and the worker's user."""
    files = ("results/seed", "results/results.json", "class/other.py", "last-term.csv")
    put(".", dict.fromkeys(files, "secret"))
    return json.loads(lacking(lacks, sys.executable, "-c", SURVEY).stdout)


@pytest.mark.slow
@pytest.mark.parametrize(
    "lacks",
    ["landlock", "landlock namespaces", "landlock other-users", "landlock root"],
    ids=["root", "root in a container", "root as the only user", "ordinary user"],
)
def test_a_worker_is_shut_in(lacks):
    gaps, succeeded, user = survey(lacks)
    assert (gaps, succeeded) == ([], []) and user != 0
    assert Path("results/results.json").read_text() == "secret"
    assert os.listdir("temp") == []


@pytest.mark.parametrize("lacks", ["landlock namespaces chroot", "landlock namespaces root"])
def test_where_it_cannot_be_shut_in_grading_is_refused(lacks):
    gaps, succeeded, _ = survey(lacks)
    assert succeeded
    with pytest.raises(PlainError, match=r"(?s)Linux.*WSL.*--unconfined"):
        confinement_probe.require_confinement(gaps)
    confinement_probe.require_confinement(gaps, unconfined=True)
    assert sorted(os.listdir("results")) == ["results.json", "seed"]


@pytest.mark.slow
def test_an_examiner_that_was_never_surveyed_runs_no_code_unconfined():
    script = """
from smtlab.grading import course_file
from smtlab.grading.marking import exam, jobs, reference
settings = course_file.load(None, "02")
for must_confine in (True, False):
    prepared = exam.prepare(settings, "seed", [], must_confine)
    [mark] = jobs.mark(prepared, reference.reference_files(settings.course), ["has_negative_cycle"])
    print(mark.status)
"""
    said = lacking("landlock namespaces root", sys.executable, "-c", script).stdout
    assert said.splitlines() == ["needs attention", "passed"]


def test_lesser_gaps_do_not_stop_grading():
    confinement_probe.require_confinement(["connect", "signal", "spawn"])
    for gap in confinement_probe.GRAVE_ACTIONS:
        with pytest.raises(PlainError, match=confinement_probe.FORBIDDEN_ACTIONS[gap]):
            confinement_probe.require_confinement(["connect", gap])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("lacks", "is_graded"), [("landlock root", True), ("landlock namespaces root", False)]
)
def test_grade_keeps_one_students_text_from_another_or_refuses(lacks, is_graded, tmp_path):
    other = str(tmp_path / "class/kim/a.py")
    peek = f"def meeting_script(*_):\n    raise ValueError(open({other!r}).read())"
    put("class", {"kim/a.py": f"# telltale\n{RIGHT['meeting_script']}", "lou/a.py": peek})
    done = lacking(lacks, *SMTLAB, "grade", "class", "--labs", "00", "--out", "out", "--jobs", "1")
    pages = [path.read_text(encoding="utf-8") for path in Path().glob("out/students/*")]
    if is_graded:
        assert done.returncode == 0 and "confine" not in done.stderr, done.stderr
        assert "FileNotFoundError" in "".join(pages) and "telltale" not in "".join(pages)
    else:
        assert done.returncode == 2 and "--unconfined" in done.stderr and not pages


@pytest.mark.slow
def test_submit_works_where_nothing_confines(solved):
    command = [*SMTLAB, "submit", "--work", solved, "--labs", "00"]
    assert "Everything passes" in lacking("landlock namespaces root", *command).stdout


@pytest.mark.slow
def test_gradescope_grades_in_a_container_without_landlock(tmp_path, monkeypatch):
    put(".", {"course.toml": COURSE + 'labs = ["02"]\n'})
    assert smtlab("gradescope").returncode == 0
    root = tmp_path / "autograder"
    with zipfile.ZipFile("autograder.zip") as archive:
        archive.extractall(root / "source")
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}:{os.environ['PATH']}")
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    environment(root / "environment")
    run("bash", root / "source/setup.sh")
    peek = f"""
def find_negative_cycle(graph):
    import os
    told = ["user", os.geteuid() != 0]
    for name, mode in ("source/choices.json", "r"), ("results/results.json", "r+"):
        try:
            told.append(open({str(root)!r} + "/" + name, mode).read())
        except OSError:
            told.append("closed")
    raise ValueError(" ".join(map(str, told)))
"""
    put(root / "submission", {"a.py": RIGHT["has_negative_cycle"], "b.py": peek})
    lacking("landlock namespaces", "bash", root / "source/run_autograder")
    text = (root / "results/results.json").read_text()
    assert [test["score"] for test in json.loads(text)["tests"][:2]] == [10, 0]
    assert "user True closed closed" in text and SEED not in text
