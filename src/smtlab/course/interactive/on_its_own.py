"""A notebook on its own, as on Colab or in VS Code: a workspace is kept for it, beside it."""

from __future__ import annotations

import os
from dataclasses import dataclass

from ...base.errors import PlainError
from .. import courses, disk, workspace
from ..catalog import Lab
from ..edition import edition
from ..handing_in.restoring import SET_UP_MODULE
from ..reading.as_run import notebook_as_run
from ..reading.sources import Sources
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


def record() -> None:
    """Bring the workspace's notebook up to date with the cells that have run."""
    if session is None or session.recorded == len(kernel.history):
        return
    sources = Sources(courses.of_kit(), WorkFiles(session.root))
    notebook = session.lab.notebook
    if not sources.cells(notebook):
        raise PlainError(
            f"{os.path.join(session.root, notebook)} is missing or damaged. Move it away, if it "
            "is there, and run the first cell again."
        )
    ran = [run.source for run in kernel.history if SET_UP_MODULE not in run.source]
    if (text := notebook_as_run(sources, session.lab, ran)) != sources.files[notebook]:
        disk.write(os.path.join(session.root, notebook), text)
    session.recorded = len(kernel.history)


def _after_cell(_: object) -> None:
    """So that the next lab finds this one's work, even if no check followed it."""
    if session and any(one.name in kernel.history[-1].source for one in session.lab.exercises):
        record()


def begin(number: str, home: str) -> Session:
    global session
    lab = courses.of_kit().lookup(number)
    assert isinstance(lab, Lab)
    edition().require(lab)
    if session is None and kernel.shell():
        kernel.shell().events.register("post_run_cell", _after_cell)
    session = Session(home, lab)
    workspace.create(session.root)
    # The notebooks name their files from there, as in "../regress".
    os.chdir(os.path.join(session.root, "labs"))
    return session
