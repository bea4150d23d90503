"""A student's code as a solver, in this process."""

from __future__ import annotations

import os
from collections.abc import Callable

from ..cdclt.theory import Theory
from ..solver.reference import kit_folder
from ..workers.program import Package, Program
from .edition import edition


def package(program: Program) -> Package:
    """The program inside the workspace's own given code, so that experiments with it count."""
    own = os.path.join(program.root or "", "skeleton")
    whole = program.root and os.path.isfile(os.path.join(own, "idl", "theory.py"))
    return Package(edition().standing_in(program), own if whole else kit_folder("skeleton"))


def best_theory(program: Program, shortcuts: bool = True) -> tuple[Callable[[], Theory], str]:
    """The best theory that the exercises started so far make, and a description of it."""
    started = edition().standing_in(program).started
    theory, description = package(program).module("idl").best_available(started, shortcuts)
    if released := [name for name in edition().released if name in program.definitions]:
        description += f", but with the released solutions of {', '.join(released)}"
    return theory, description
