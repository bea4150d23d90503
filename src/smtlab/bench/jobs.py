"""The job that runs here or on a cluster: every solver on one problem, on the same machine."""

from __future__ import annotations

import os
import sys
import threading
from contextlib import ExitStack
from tempfile import TemporaryDirectory
from typing import NamedTuple

from ..base.errors import PlainError
from ..base.paths import kit_folder
from ..course import disk, workspace
from . import peers, processes
from .processes import Limits
from .results import Run
from .scripts import Problem

REFERENCE, WORK = "smtlab", "yours"
_LARGEST_WORKSPACE = 50 * 2**20

_halts: dict[str, threading.Event] = {}


class Plan(NamedTuple):
    """`options` are for `smtlab solve`. `token` tells this run from others on the same cluster.

    `work` is the workspace of the solver `WORK`: its path, or else the text of its files.
    """

    token: str
    solvers: tuple[str, ...]
    limits: Limits
    options: tuple[str, ...] = ()
    work: str | dict[str, str] = ""


def available() -> list[str]:
    has_reference = os.path.isdir(kit_folder("solutions"))
    return [REFERENCE, *peers.installed()] if has_reference else peers.installed()


def packed(root: str) -> dict[str, str]:
    """A workspace's code, for a machine that cannot see it."""
    names = disk.files_under(root, (".py", ".ipynb", workspace.MARKER, "pyvenv.cfg"))
    environments = tuple(n.removesuffix("pyvenv.cfg") for n in names if n.endswith("/pyvenv.cfg"))
    files, size = {workspace.MARKER: f"format = {workspace.FORMAT}\n"}, 0
    for name in (name for name in names if not name.startswith(environments)):
        files[name] = disk.read(os.path.join(root, name)) or ""
        if (size := size + len(files[name])) > _LARGEST_WORKSPACE:
            most = f"{_LARGEST_WORKSPACE >> 20} MiB"
            raise PlainError(f"{root} has over {most} of code, which is too much for a cluster")
    return files


def _halt_of(token: str) -> threading.Event:
    return _halts.setdefault(token, threading.Event())


def halt(token: str) -> None:
    """End this run's solvers in this process, and start no more."""
    _halt_of(token).set()


def _run(plan: Plan, solver: str, problem: Problem) -> Run:
    halted = _halt_of(plan.token)
    if halted.is_set():
        raise processes.Halted
    if solver in peers.PROGRAMS:
        return peers.run(solver, problem, plan.limits, halted)
    with ExitStack() as stack:
        root = plan.work if solver == WORK else ""
        if isinstance(root, dict):
            files, root = root, stack.enter_context(TemporaryDirectory(prefix="smtlab-work-"))
            for name, text in files.items():
                disk.write(os.path.join(root, name), text)
        whose = ["--work", root] if root else ["--reference"]
        command = [sys.executable, "-m", "smtlab", "solve", *whose, *plan.options]
        return processes.run(command, problem, plan.limits, halted)


def attempt(plan: Plan, problem: Problem) -> dict[str, Run] | None:
    """Run every solver on the problem. None if the run was halted."""
    try:
        return {solver: _run(plan, solver, problem) for solver in plan.solvers}
    except processes.Halted:
        return None
