"""This lab's files. The student's code rewrites their atoms, and the kit solves the result.

A worker that was given a whole formula could answer it by trying small values, without any rewrite.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ...cdclt.small_values import SmallValues
from ...course.checking.files import Question
from ...course.checking.judge import Fault
from ...course.checking.solver_files import SolverFiles
from ...preprocess.differences import into_shapes
from ...runner.worker import Outcome, request
from ...sat.clauses import Literal
from ...solver.api import Solver
from ...structures.graph import is_bound
from ...terms.sorts import BOOL
from ...terms.terms import ZERO, Term, Var
from ...terms.walk import atoms, map_atoms, substitute, subterms, variables

_LARGEST_REWRITE = 60


def require_supported(formulas: list[Term]) -> None:
    """Raises `Unsupported` unless all atoms are difference constraints over the integers."""
    into_shapes(formulas)


class _WithStudentNegations(SmallValues):
    """Tries small values, and reads each false atom as the student's negation of it."""

    def __init__(self, negations: Mapping[Term, Term]) -> None:
        super().__init__()
        self._negations = negations

    def preprocess(self, formulas: list[Term]) -> list[Term]:
        return formulas

    def register(self, literal: Literal, atom: Term) -> None:
        self.teach(literal, atom)
        self.teach(-literal, self._negations[atom])


def _normalized(formulas: list[Term]) -> tuple[list[Term], list[Term]]:
    """The formulas with normalized atoms, and those atoms, sorted so as to hide the formulas."""
    shaped = into_shapes(formulas)
    # Only a variable's name reaches the worker, so the fresh ones need names of their own.
    fresh = [var for var in variables(*shaped) if var is not ZERO and var.payload[1]]
    names: dict[Term, Term] = {var: Var(f"{var.name} (new)", var.sort) for var in fresh}
    shaped = [substitute(formula, names) for formula in shaped] if names else shaped
    return shaped, sorted(atoms(*shaped), key=Term.smtlib)


def _is_rewrite(result: object) -> bool:
    if not isinstance(result, Term) or result.sort != BOOL:
        return False
    return len(list(subterms([result]))) <= _LARGEST_REWRITE and all(map(is_bound, atoms(result)))


def _answer_with_rewrites(formulas: list[Term], reply: Any) -> tuple[str, str | None] | None:
    """The answer with the reply's rewrites and negations. None if those are malformed."""
    shaped, asked = _normalized(formulas)
    match reply:
        case (list(results), dict(negations)) if len(results) == len(asked):
            if not all(map(_is_rewrite, results)):
                return None
            opposites = [negations.get(bound) for bound in atoms(*results)]
            if not all(isinstance(bound, Term) and is_bound(bound) for bound in opposites):
                return None
            solver = Solver(lambda: _WithStudentNegations(negations))
            solver.add(*map_atoms(shaped, dict(zip(asked, results, strict=True)).__getitem__))
            return solver.check(), solver.reason_unknown
    return None


class RewritingFiles(SolverFiles):
    def needs_a_conflict(self, question: Question) -> bool:
        return True

    def request_for(self, name: str, case: Question) -> bytes:
        return request("rewrite", case.run.theory, _normalized(case.formulas)[1])

    def outcome_fault(self, case: Question, outcome: Outcome) -> Fault | None:
        solved = outcome._replace(value=_answer_with_rewrites(case.formulas, outcome.value))
        return super().outcome_fault(case, solved)
