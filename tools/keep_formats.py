"""Stores what users of this version have, so that every later version is tested on it.

    python tools/keep_formats.py

It writes the files of users, and the Python examples of the docs, as two zips in tests/kept/.
Run it once for a release that changes a format or adds to the API. Never change an earlier zip.
"""

from __future__ import annotations

import inspect
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from importlib import import_module
from pathlib import Path

import smtlab
from built_in import EXERCISES
from smtlab.cli import COMMANDS, _parser
from smtlab.course.handing_in.packing import zipped

ROOT = Path(__file__).parent.parent
COURSE = """\
format = 1
title = "A kept course"
seed = "a seed for the kept course"
labs = ["02", "50"]
released = ["01"]
own_labs = ["50-parity"]
tests = "tests"
deadline = 2027-03-01T23:59:00+01:00

[points]
has_negative_cycle = 5
regress_02 = 25

[limits]
time_factor = 2
memory_mb = 512
submission_mb = 50

[late]
percent_per_day = 10
grace_minutes = 15
max_days = 3
file_times = false

[extensions]
part = 2
whole = 2027-03-05T12:00:00+01:00

[leaderboard]
files = "tests/02"
seconds = 5
use_released = true
"""
FILES = {
    "course.toml": COURSE,
    "tests/02/own.smt2": "(declare-const x Int)(assert (< x x))(set-info :status unsat)(check-sat)",
    "class/part/a.py": "def has_negative_cycle(graph):\n    return False\n",
    "strategy.txt": "format 1\nSimplifier\ndegree <= 2 -> VirtualSubstitution\nCAD\n",
}
ADJUSTMENTS = "id,item,value,comment\npart,find_negative_cycle,7,on paper\npart,late,1,\n"


def _parameters(thing: object) -> list[str]:
    try:
        return list(inspect.signature(thing).parameters) if callable(thing) else []
    except (TypeError, ValueError):
        return []


def surface() -> dict[str, list[str]]:
    """The parameters of each public name, method and exercise, and each command's options."""
    found = {}
    for name in smtlab.__all__:
        found[name] = _parameters(thing := getattr(smtlab, name))
        owner = type(thing) if name == "mine" else thing
        if inspect.isclass(owner) and owner.__module__.startswith("smtlab."):
            for base in (b for b in owner.__mro__ if b.__module__.startswith("smtlab.")):
                members = [member for member in vars(base) if not member.startswith("_")]
                found |= {f"{name}.{m}": _parameters(getattr(owner, m)) for m in members}
    for name, exercise in EXERCISES.items():
        module = import_module("smtlab.solver.reference").reference(exercise.module)
        found[f"exercise {name}"] = _parameters(getattr(module, name))
    for command in COMMANDS:
        [commands] = [a.choices for a in _parser(command)._actions if isinstance(a.choices, dict)]
        found |= {f"smtlab {command} {o}": [] for o in commands[command]._option_string_actions}
    return found


def examples(root: Path) -> dict[str, str]:
    """The Python examples in a checkout's README and docs, each as a file."""
    found: dict[str, str] = {}
    for page in [root / "README.md", *sorted((root / "docs").glob("*.md"))]:
        blocks = re.findall(r"```python\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)
        found |= {f"{page.stem}-{n}.py": block for n, block in enumerate(blocks, start=1)}
    return found


def main() -> None:
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(os.path.realpath(temporary))

        def run(*words: str) -> None:
            subprocess.run([sys.executable, "-m", "smtlab", *words], cwd=folder, check=True)

        for name, text in FILES.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(text, encoding="utf-8")
        shutil.copytree(ROOT / "docs" / "50-parity", folder / "50-parity")
        run("build", "--solved", "workspace")
        run("hint", "pivot", "--work", "workspace")
        run("submit", "--work", "workspace", "--labs", "02", "--out", "class/whole.zip")
        run("grade", "class", "--out", "results")
        (folder / "results" / "adjustments.csv").write_text(ADJUSTMENTS, encoding="utf-8")
        run("grade", "class", "--out", "results")
        # A check takes the kit's copies of these.
        for lab in (folder / "workspace" / "regress").glob("[0-9]*"):
            shutil.rmtree(lab)
        here = json.dumps(f"{folder}{os.sep}")[1:-1].encode()
        files: dict[str, str | bytes] = {
            path.relative_to(folder).as_posix(): path.read_bytes().replace(here, b"")
            for path in sorted(folder.rglob("*"))
            if path.is_file() and "__pycache__" not in path.parts
        }
    files["surface.json"] = json.dumps(surface(), indent=1)
    (ROOT / "tests" / "kept" / f"{smtlab.__version__}.zip").write_bytes(zipped(files))
    kept_examples = ROOT / "tests" / "kept" / "examples" / f"{smtlab.__version__}.zip"
    kept_examples.write_bytes(zipped(examples(ROOT)))


if __name__ == "__main__":
    main()
