"""A lab's `.smt2` files: where they are, and the ways in which they are run."""

from __future__ import annotations

import os
from collections.abc import Callable
from typing import Any, NamedTuple

from ...base.paths import kit_folder
from ...smtlib.source import Source
from ...terms.sorts import INT, REAL, Sort
from ...terms.terms import Apply, Term
from ...terms.walk import atoms, subterms
from .. import disk
from ..catalog import (
    BY_MODELS,
    CLASSIFYING,
    CLOSURE,
    EXCHANGE,
    FUNCTIONS,
    GUIDING,
    INCREMENTAL,
    LIFTING,
    MCSAT,
    MODULES,
    ON_A_LINE,
    OVER_THE_REALS,
    OWN,
    PRINTING,
    PROJECTING,
    ROOTS,
    SIMPLEX,
    SUBSTITUTING,
    VALUES,
    WHOLE,
    Lab,
)


class Setup(NamedTuple):
    """One way to run a lab's files, which tests these `exercises` of it.

    `job` is `solve` by a theory in the given code, `rewrite`, or `encode`, where the student's
    encoding replaces a file's first formula; or a tool's: `validate`, `export` or `classify`.
    It is for files with at most this many atoms, with variables of this `sort` if one is named, and
    that it `suits`. Its files are worth `weight` shares, but only if the exercises pass that are
    `presumed`: a solver would answer rightly without their work.
    """

    exercises: tuple[str, ...]
    job: str
    theory: str = ""
    switched_off: tuple[str, ...] = ()
    most_atoms: int = 10**9
    models: bool = False
    sort: Sort | None = None
    sat: str | None = None
    weight: int = 1
    presumed: tuple[str, ...] = ()
    suits: Callable[[list[Term]], bool] | None = None
    strategy: str = ""

    @property
    def options(self) -> dict[str, object]:
        """The arguments that make its theory."""
        chosen: dict[str, object] = {"strategy": self.strategy} if self.strategy else {}
        return chosen | dict.fromkeys(self.switched_off, False)

    @property
    def is_tool(self) -> bool:
        return self.job in ("validate", "export", "classify")

    @property
    def is_mcsat(self) -> bool:
        """Those run in the debug mode."""
        return self.theory.startswith("mcsat.")


def _has_integers(formulas: list[Term]) -> bool:
    return any(term.sort == INT for term in subterms(formulas))


def _is_real(formulas: list[Term]) -> bool:
    return not _has_integers(formulas)


def _is_small(formulas: list[Term]) -> bool:
    """The number of arrangements grows faster than any power of the number of applications."""
    from ...preprocess.purification import obstacle_to_sides

    calls = [term for term in subterms(formulas) if isinstance(term, Apply)]
    return len(calls) <= 3 and not obstacle_to_sides(atoms(*formulas))


def _is_on_a_line(formulas: list[Term]) -> bool:
    from ...nra.reader import Reader

    reader = Reader()
    reader.read(formulas)
    return all(len(constraint.poly.degrees) == 1 for constraint in reader.atoms.values())


def _modules(exercises: tuple[str, ...], strategy: str, **more: Any) -> Setup:
    return Setup(exercises, "solve", "nra.manager", models=True, strategy=strategy, **more)


_IDL, _REPAIR = "idl.DifferenceLogic", "idl.IncrementalDifferences"
_PLAIN, _EAGER = ("shortcuts", "propagation", "phases"), ("ackermann_constraints",)
_SIMPLEX, _RATIONAL = "simplex.Simplex", (*SIMPLEX, "concrete_values")
SETUPS = {
    "00": [Setup(("job_constraints", "machine_constraints"), "encode")],
    "01": [Setup(("negate_bound", "to_difference", "to_bounds"), "rewrite", "idl.theory")],
    "02": [
        Setup(("find_negative_cycle",), "solve", _IDL),
        Setup(("has_negative_cycle",), "solve", _IDL, ("small_conflicts", "shortcuts"), 14),
    ],
    "03": [Setup(("shortest_path_model", "shift_to_zero"), "solve", _IDL, models=True)],
    "04": [
        Setup(INCREMENTAL, "solve", _REPAIR, _PLAIN, models=True, sort=INT, weight=2),
        Setup(
            (*INCREMENTAL, *GUIDING),
            "solve",
            _REPAIR,
            _PLAIN[:1],
            models=True,
            sort=INT,
            sat="python",
            presumed=GUIDING,
        ),
        Setup((*INCREMENTAL, *OVER_THE_REALS), "solve", _REPAIR, _PLAIN, models=True, sort=REAL),
    ],
    "05": [
        Setup(
            (*CLOSURE, "function_tables"),
            "solve",
            "uf.CongruenceClosure",
            _PLAIN[:2],  # Propagation would find what `broken_disequality` misses.
            models=True,
            weight=4,
        ),
        Setup(
            (*CLOSURE, *_EAGER),
            "solve",
            "uf.Ackermann",
            _PLAIN[:1],
            40,
            models=True,
            presumed=_EAGER,
        ),
    ],
    "06": [Setup(MCSAT, "solve", "mcsat.calculus", _PLAIN[:1], models=True)],
    "07": [Setup(FUNCTIONS, "solve", "mcsat.calculus", _PLAIN[:1], models=True)],
    "08": [
        Setup(VALUES, "validate", weight=3),
        Setup(ROOTS, "validate", weight=3),
        Setup((*VALUES, *ROOTS), "validate"),
    ],
    "09": [Setup(PRINTING, "export", presumed=PRINTING[2:]), Setup(CLASSIFYING, "classify")],
    "10": [
        Setup(_RATIONAL, "solve", _SIMPLEX, _PLAIN[:2], models=True, weight=3, suits=_is_real),
        Setup(
            (*_RATIONAL, "implied_bounds"),
            "solve",
            _SIMPLEX,
            _PLAIN[:1],
            models=True,
            sat="python",
            presumed=("implied_bounds",),
            suits=_is_real,
        ),
        Setup(
            (*_RATIONAL, *WHOLE),
            "solve",
            _SIMPLEX,
            _PLAIN[:2],
            models=True,
            weight=2,
            presumed=WHOLE,
            suits=_has_integers,
        ),
    ],
    "11": [
        Setup(("purify", *EXCHANGE), "solve", "combination.NelsonOppen", (), 10, suits=_is_small),
        Setup(
            ("purify", *BY_MODELS),
            "solve",
            "combination.Combination",
            _PLAIN[:2],
            models=True,
            weight=2,
        ),
    ],
    "12": [_modules(MODULES, "Simplifier; Groebner; Linear")],
    "13": [_modules(SUBSTITUTING, "VirtualSubstitution")],
    "14": [
        _modules(ON_A_LINE, "UnivariateCAD", suits=_is_on_a_line),
        _modules((*LIFTING, *PROJECTING), "CAD", weight=2),
    ],
}


def setups(lab: Lab) -> list[Setup]:
    if own := OWN.get(lab):
        names = tuple(exercise.name for exercise in lab.exercises)
        return [Setup(names, "solve", own.theory, models=own.models)]
    return SETUPS[lab.number]


def own_texts(lab: Lab) -> dict[str, str]:
    files = OWN[lab].files if lab in OWN else {}
    own = {n: text for n, text in files.items() if n.startswith("regress/") and n.endswith(".smt2")}
    return {lab.regress + name.removeprefix("regress"): text for name, text in own.items()}


class Question(NamedTuple):
    """One check of a file. Its `status` is the right answer: a verdict or logics, for a tool."""

    file: str
    text: str
    formulas: list[Term]
    status: str
    setup: Setup


def texts(lab: Lab, root: str | None) -> dict[str, str]:
    """The files, by the names that a student knows. Their own count too, but replace none."""
    found = {}
    for base in filter(None, (root, os.path.dirname(kit_folder("regress")))):
        folder = os.path.join(base, lab.regress)
        for name in disk.files_under(folder, (".smt2",)):
            found[f"{lab.regress}/{name}"] = os.path.join(folder, name)
    read = {name: "".join(Source.of_file(path)) for name, path in found.items()}
    return dict(sorted((read | own_texts(lab)).items()))
