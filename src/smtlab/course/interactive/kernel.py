"""The IPython kernel that the kit is running in, if any, and a record of the cells that it runs."""

from __future__ import annotations

import os
from contextlib import suppress
from functools import cache
from typing import Any

from ...base import interrupts
from ...base.errors import PlainError
from ...base.interrupts import shell as shell
from .. import workspace
from ..reading.live import CellRun
from ..work_files import WorkFiles

history: list[CellRun] = []
"""The cells that have run, the one that is running included."""


@cache
def _first_root() -> str | None:
    with suppress(PlainError):
        return workspace.surrounding()
    return None


def root() -> str | None:
    """The workspace. A kernel keeps its own, even after `%cd`."""
    return workspace.surrounding() or (_first_root() if shell() else None)


def _record(info: Any) -> None:
    """IPython calls this before each cell, and then adds the cell to its history."""
    number = len(shell().history_manager.input_hist_raw)
    cell_id = getattr(info, "cell_id", None)  # Colab has IPython 7, which does not pass it on.
    with suppress(PlainError):
        history.append(CellRun(number, info.raw_cell, cell_id, WorkFiles(root()).saves()))


def _show_briefly(
    ipython: Any, kind: Any, stop: Any, traceback: Any, tb_offset: Any = None
) -> None:
    if interrupts.came_through_the_kit(stop):
        stop._render_traceback_ = interrupts.report(stop).splitlines
    ipython.showtraceback((kind, stop, traceback), tb_offset=tb_offset)


def attach() -> None:
    """From now on, record the cells, and tell of Stop in the student's terms."""
    if (ipython := shell()) is None:
        return
    saves = WorkFiles(_first_root()).saves()
    for number, source in enumerate(ipython.history_manager.input_hist_raw):
        history.append(CellRun(number, source, None, saves))
    ipython.events.register("pre_run_cell", _record)
    if not ipython.custom_exceptions:
        ipython.set_custom_exc((KeyboardInterrupt,), _show_briefly)


def notebook() -> str | None:
    """The kernel's notebook within the workspace, as JupyterLab named it at the kernel's start."""
    path, folder = os.environ.get("JPY_SESSION_NAME"), root()
    if not path or not folder or shell() is None:
        return None
    with suppress(ValueError):  # On Windows, another drive.
        return os.path.relpath(os.path.realpath(path), os.path.realpath(folder)).replace(
            os.sep, "/"
        )
    return None
