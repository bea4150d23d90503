"""The part of a traceback that lies in a user's own files or cells."""

from __future__ import annotations

import linecache
import sysconfig
from traceback import walk_tb
from types import TracebackType

from .interrupts import cell_name
from .paths import KIT, kit_folder

_MOST_FRAMES = 4


def user_frames(traceback: TracebackType | None) -> str:
    """The innermost of those frames, outermost first. Empty if there is none."""
    libraries = (sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib"))
    foreign = (KIT, kit_folder("solutions"), kit_folder("skeleton"), "<frozen", *libraries)
    found: list[str] = []
    for frame, line in walk_tb(traceback):
        code = frame.f_code
        # A comprehension has a frame of its own, which says nothing new.
        if not code.co_filename.startswith(foreign) and not (found and code.co_name[0] == "<"):
            text = linecache.getline(code.co_filename, line or 0).strip()[:200]
            where = f"{cell_name(code.co_filename)}, line {line}, in {code.co_name}"
            found.append(f"  {where}\n      {text}".rstrip())
    return "\n".join(found[-_MOST_FRAMES:])
