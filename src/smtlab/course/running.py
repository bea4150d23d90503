"""A student's code as a solver, in this process."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable
from functools import cache
from types import ModuleType

from ..base.paths import kit_folder
from ..cdclt.choice import Choice
from ..runner import lab_code
from ..runner.program import Package, Program
from . import courses, workspace
from .edition import edition
from .given import SUFFIX


def package(program: Program) -> Package:
    """The program inside the workspace's own given code, so that experiments with it count."""
    program = edition().standing_in(program)
    lab_code.use(lambda: program.labs or courses.of_workspace(program.root).worker_code)
    if not program.root or not os.path.isdir(os.path.join(program.root, "skeleton")):
        return Package(program, kit_folder("skeleton"))
    home = workspace.follow_kit(program.root)
    if home != program.root and home not in sys.path:
        sys.path.insert(0, home)  # For an exercise that imports from `skeleton`.
    return Package(program, os.path.join(home, "skeleton"))


def _issued_as(program: Program, module: str) -> str:
    """A given module has another name if one of the student's own has the usual one."""
    if not program.root:
        return module
    stem = os.path.join(workspace.follow_kit(program.root), "skeleton", *module.split(".")) + SUFFIX
    is_renamed = os.path.isfile(f"{stem}.py") or os.path.isfile(os.path.join(stem, "__init__.py"))
    return module + SUFFIX if is_renamed else module


def given_package(program: Program, name: str) -> ModuleType:
    """One such as `nra`. Each of its modules is an attribute, which is imported on first use."""
    from importlib.util import find_spec

    whole = package(program)
    name = _issued_as(program, name)
    found = whole.module(name)

    def module(attribute: str) -> ModuleType:
        if not attribute.isidentifier() or find_spec(f"{found.__name__}.{attribute}") is None:
            raise AttributeError(f"skeleton/{name} has no {attribute}")
        return whole.module(_issued_as(program, f"{name}.{attribute}"))

    vars(found).setdefault("__getattr__", module)
    return found


def best_theory(
    program: Program,
    shortcuts: bool = True,
    tell: Callable[[str], object] = str,
    strategy: object = None,
) -> Callable[[], Choice]:
    """The best theory that the exercises started so far make. `tell` hears a description of it."""
    started, released = edition().standing_in(program).started, ", ".join(edition().released)
    remark = f", but with the released solutions of {released}" if released else ""
    whole = package(program)
    strongest = whole.module("choice").strongest

    @cache
    def load(module: str) -> ModuleType:
        issued: list[str] = []
        for part in module.split("."):
            issued = _issued_as(program, ".".join([*issued, part])).split(".")
        return whole.module(".".join(issued))

    def choice() -> Choice:
        made: Choice = strongest(
            started, shortcuts, lambda what: tell(what + remark), strategy, program.theories, load
        )
        return made

    return choice
