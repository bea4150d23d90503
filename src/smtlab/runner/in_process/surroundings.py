"""What a student's code finds around it in a worker, set up in a process that has other work."""

from __future__ import annotations

import os
import random
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType, ModuleType

from ..program import Program

_USUAL_RECURSION_LIMIT = 1000
_ABSENT = object()


def _depth() -> int:
    frame: FrameType | None = sys._getframe()
    depth = 0
    while frame:
        frame, depth = frame.f_back, depth + 1
    return depth


def _top_names(program: Program) -> set[str]:
    """The first parts of the names under which the program's own modules can be imported."""
    parts = {part.removesuffix(".py") for path, _ in program.modules for part in path.split("/")}
    return parts - sys.stdlib_module_names - {"smtlab"}


class Surroundings:
    """A working folder, import path, modules and replaced attributes, in force while `entered`.

    What the code changes of these is kept for its next call, and is hidden from the notebook.
    """

    def __init__(self, program: Program, folder: str) -> None:
        self._folder, self._own_names = folder, _top_names(program)
        self._modules: dict[str, ModuleType] = {}
        # The notebook's own folders would let the code import what grading lacks.
        here = os.getcwd()
        self._path = [entry for entry in sys.path if os.path.abspath(entry) != here]
        self._recursion_room = _USUAL_RECURSION_LIMIT
        self._random = random.Random(0).getstate()
        self._replacements: dict[tuple[object, str], object] = {}
        self._originals: dict[tuple[object, str], object] = {}

    def replace(self, owner: object, name: str, value: object) -> None:
        """Set a module's attribute, now and whenever these surroundings are entered."""
        self._originals.setdefault((owner, name), vars(owner).get(name, _ABSENT))
        self._replacements[owner, name] = value
        setattr(owner, name, value)

    def _swap_modules(self) -> None:
        """A module that the notebook has imported may be older than the file that is checked."""
        if self._own_names:
            names = [name for name in sys.modules if name.partition(".")[0] in self._own_names]
            others, self._modules = self._modules, {name: sys.modules.pop(name) for name in names}
            sys.modules.update(others)

    @contextmanager
    def entered(self) -> Iterator[None]:
        folder, path, state = os.getcwd(), sys.path, random.getstate()
        limit, digits, depth = sys.getrecursionlimit(), sys.get_int_max_str_digits(), _depth()
        self._swap_modules()
        try:
            os.chdir(self._folder)
            sys.path = self._path
            random.setstate(self._random)
            sys.setrecursionlimit(depth + self._recursion_room)
            sys.set_int_max_str_digits(0)
            for (owner, name), value in self._replacements.items():
                self.replace(owner, name, value)
            yield
        finally:
            while self._originals:
                (owner, name), value = self._originals.popitem()
                if value is _ABSENT:
                    delattr(owner, name)
                else:
                    setattr(owner, name, value)
            self._recursion_room = max(sys.getrecursionlimit() - depth, 50)
            self._path, self._random = sys.path, random.getstate()
            sys.path = path
            sys.setrecursionlimit(limit)
            sys.set_int_max_str_digits(digits)
            random.setstate(state)
            self._swap_modules()
            os.chdir(folder)
