"""A notebook on its own, as on Colab or in VS Code: a workspace is kept for it, beside it."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import chdir
from dataclasses import dataclass

from ...base.errors import PlainError
from .. import courses, disk, workspace
from ..catalog import Lab
from ..checking.results import Result
from ..edition import edition
from ..handing_in.restoring import SET_UP_MODULE
from ..reading.as_run import last_run_gave_no_code, notebook_as_run
from ..reading.sources import Sources
from ..reading.statements import statements
from ..work_files import WorkFiles
from . import kernel

FOLDER = "smtlab-work"


@dataclass
class Session:
    """`home` is the notebook's folder, where uploads arrive. `recorded` cells have been written."""

    home: str
    lab: Lab
    recorded: int = 0

    @property
    def root(self) -> str:
        return os.path.join(self.home, FOLDER)


session: Session | None = None


def _cells_run() -> list[str]:
    return [run.source for run in kernel.history if SET_UP_MODULE not in run.source]


def _copy_own_modules(own: Session) -> None:
    """Those beside the notebook that an exercise imports, directly or not. No others go out."""
    sources = Sources(courses.of_kit(), WorkFiles(own.root))
    versions = (
        sources.version(one, sources.document(own.lab.notebook)) for one in own.lab.exercises
    )
    used = [statement for version in versions if version for statement in version.found.statements]
    seen: set[str] = set()
    for statement in used:  # It grows on the way.
        for name in filter(str.isidentifier, statement.effects.imports - seen):
            seen.add(name)
            if (text := disk.read(os.path.join(own.home, f"{name}.py"))) is not None:
                disk.write(os.path.join(own.root, "labs", f"{name}.py"), text)
                used += statements(name, text)


def record() -> None:
    """Bring the workspace up to date with the cells that have run."""
    if session is None or session.recorded == len(kernel.history):
        return
    sources = Sources(courses.of_kit(), WorkFiles(session.root))
    notebook = session.lab.notebook
    if not sources.cells(notebook):
        raise PlainError(
            f"{os.path.join(session.root, notebook)} is missing or damaged. Move it away, if it "
            "is there, and run the first cell again."
        )
    if (text := notebook_as_run(sources, session.lab, _cells_run())) != sources.files[notebook]:
        disk.write(os.path.join(session.root, notebook), text)
    _copy_own_modules(session)
    session.recorded = len(kernel.history)


def notes(results: Iterable[Result]) -> Iterator[str]:
    """Where a result is not for what the student sees in the exercise's cell."""
    course = courses.of_kit()
    for result in results if session else ():
        exercise = course.exercises[result.name]
        is_judged = result.status != "todo" and result.trouble != "unreadable"
        if is_judged and last_run_gave_no_code(Sources(course, {}), exercise, _cells_run()):
            yield (
                f"The cell of {result.name} was a TODO or had a syntax error when you last ran "
                "it. This result is for your code from before, which is also what is handed in."
            )


def _with_own_smtlab(system: Callable[[str], object], root: str) -> Callable[[str], object]:
    """`!smtlab …` runs this kit, at the workspace's top, as the labs' commands expect."""

    def run(line: str) -> object:
        if line.split()[:1] != ["smtlab"]:
            return system(line)
        with chdir(root):
            return system(f'"{sys.executable}" -m {line.strip()}')

    return run


def _after_cell(_: object) -> None:
    """So that the next lab finds this one's work, even if no check followed it."""
    if session and any(one.name in kernel.history[-1].source for one in session.lab.exercises):
        record()


def begin(number: str, home: str) -> Session:
    global session
    lab = courses.of_kit().lookup(number)
    assert isinstance(lab, Lab)
    edition().require(lab)
    if session is None and (shell := kernel.shell()):
        shell.events.register("post_run_cell", _after_cell)
        shell.system = _with_own_smtlab(shell.system, os.path.join(home, FOLDER))
        sys.path.insert(0, home)  # For the student's own modules.
    session = Session(home, lab)
    workspace.create(session.root)
    # The notebooks name their files from there, as in "../regress".
    os.chdir(os.path.join(session.root, "labs"))
    return session
