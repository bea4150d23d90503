"""What `fuzz` and `shrink` test, and the samples that a user gives them."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable

from ..base.errors import PlainError
from ..cdclt.theory import Theory
from ..runner.program import Program
from ..smtlib.source import Source
from ..terms.sorts import BOOL
from ..terms.terms import Term
from ..testing.shapes import Shapes
from ..testing.steps import formulas_of, read_steps
from ..testing.subject import Subject
from . import disk, running


def subject_of(theory: Callable[[], Theory] | None, program: Program | None) -> Subject:
    """The theory, if any, beside the workspace's solver, or else beside the reference."""
    if program is None:
        return Subject(theory)
    return Subject(theory, running.best_theory(program), running.package(program).frames)


def shapes_like(samples: Iterable[object]) -> Shapes:
    """Each sample is a formula, a script's path, or a folder of scripts."""
    formulas: list[Term] = []
    labels: dict[str, None] = {}
    for sample in samples:
        if isinstance(sample, Term) and sample.sort == BOOL:
            formulas.append(sample)
            labels["your samples"] = None
        elif isinstance(sample, (str, os.PathLike)):
            labels[path := os.fspath(sample)] = None
            names = disk.files_under(path, (".smt2",))
            files = [os.path.join(path, name) for name in names] if os.path.isdir(path) else [path]
            formulas += [f for file in files for f in formulas_of(read_steps(Source.of_file(file)))]
        else:
            advice = ": write Eq(a, b) for a == b" if isinstance(sample, bool) else ""
            raise PlainError(
                f"a sample is a formula, a file or a folder, unlike {sample!r:.60}{advice}"
            )
    return Shapes(next(iter(labels)) if len(labels) == 1 else "your samples", formulas)
