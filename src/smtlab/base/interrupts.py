"""What to say when someone presses Stop or Ctrl-C: one line, and where their own code was."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from types import FrameType
from typing import Any

from .paths import KIT

_MOST_FRAMES = 3


def shell() -> Any:
    """IPython's shell, or None unless this process is a notebook's kernel."""
    return getattr(sys.modules.get("IPython"), "get_ipython", lambda: None)()


def _frames(stop: BaseException) -> Iterator[tuple[FrameType, int]]:
    traceback = stop.__traceback__
    while traceback is not None:
        yield traceback.tb_frame, traceback.tb_lineno or traceback.tb_frame.f_code.co_firstlineno
        traceback = traceback.tb_next


def came_through_the_kit(stop: BaseException) -> bool:
    """In a browser it always has, since the kit raises it."""
    return any(frame.f_code.co_filename.startswith(KIT + os.sep) for frame, _ in _frames(stop))


def note_place(stop: BaseException, frames: str) -> None:
    """Record where the student's code was. Only the first call counts: it is the innermost."""
    if frames and not hasattr(stop, "__notes__"):
        stop.add_note(frames)


def cell_name(filename: str) -> str:
    # Colab has IPython 7, which cannot name a cell.
    name_of = getattr(getattr(shell(), "compile", None), "format_code_name", None)
    label = name_of and name_of(filename)
    return f"cell {label[1].removeprefix('In')}" if label else filename


def place(stop: BaseException) -> str:
    """The place from `note_place`, or else the main program's functions that the kit called."""
    if notes := getattr(stop, "__notes__", None):
        return str(notes[0])
    import linecache

    found, is_below_the_kit = [], False
    for frame, line in _frames(stop):
        code = frame.f_code
        if code.co_filename.startswith(KIT + os.sep):
            is_below_the_kit = True
        elif is_below_the_kit and frame.f_globals.get("__name__") == "__main__":
            text = linecache.getline(code.co_filename, line).strip()[:200]
            where = f"{cell_name(code.co_filename)}, line {line}, in {code.co_name}"
            found.append(f"  {where}\n      {text}")
    return "\n".join(found[-_MOST_FRAMES:])


def report(stop: BaseException) -> str:
    where = place(stop)
    return f"Stopped. Your code was at:\n{where}" if where else "Stopped."
