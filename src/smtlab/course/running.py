"""A student's code as a solver, in this process."""

from __future__ import annotations

import os
from collections.abc import Callable

from ..base.paths import kit_folder
from ..cdclt.theory import Choice
from ..runner.program import Package, Program
from .edition import edition


def package(program: Program) -> Package:
    """The program inside the workspace's own given code, so that experiments with it count."""
    own = os.path.join(program.root or "", "skeleton")
    whole = program.root and os.path.isfile(os.path.join(own, "choice.py"))
    return Package(edition().standing_in(program), own if whole else kit_folder("skeleton"))


def best_theory(
    program: Program,
    shortcuts: bool = True,
    tell: Callable[[str], object] = str,
    strategy: object = None,
) -> Callable[[], Choice]:
    """The best theory that the exercises started so far make. `tell` hears a description of it."""
    available, released = edition().standing_in(program).available, ", ".join(edition().released)
    remark = f", but with the released solutions of {released}" if released else ""
    strongest = package(program).module("choice").strongest
    labs = [(feature.name, feature.lab) for feature in program.features]

    def choice() -> Choice:
        made: Choice = strongest(available, shortcuts, lambda what: tell(what + remark), strategy)
        return made._replace(labs=labs)

    return choice
