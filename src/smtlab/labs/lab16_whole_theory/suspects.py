"""The judge of `fault_witnesses`. It runs the kit's own copy of each suspect on the formulas."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from random import Random
from typing import Any

from ...base.paths import kit_folder
from ...cdclt.audit.errors import UnsoundTheory
from ...course.checking.judge import Exhibit, Fault, Judge, shown, wrong_type
from ...runner.program import Package, Program
from ...runner.worker import Outcome
from ...sat.hosts import available_hosts
from ...solver.api import Solver
from ...terms.sorts import BOOL, INT
from ...terms.terms import ZERO, Comparison, Num, Term, Var
from ...terms.walk import atoms, subterms, variables

_MOST_ATOMS, _MOST_PARTS, _MOST_BOOLEANS = 4, 100, 4


@cache
def _suspects() -> dict[str, Any]:
    given = Package(Program(None, {}), kit_folder("skeleton"))
    return dict(given.module("whole_theory.suspects").SUSPECTS)


def _is_range(atom: Term) -> bool:
    kinds = {type(arg) for arg in atom.args if arg.sort == INT and arg is not ZERO}
    return isinstance(atom, Comparison) and len(atom.args) == 2 and kinds == {Var, Num}


def _why_unfit(formulas: Any) -> str:
    is_list = isinstance(formulas, (list, tuple)) and formulas
    if not is_list or not all(isinstance(f, Term) and f.sort == BOOL for f in formulas):
        has_truth = is_list and any(type(formula) is bool for formula in formulas)
        advice = " Write Eq(x, 1) for x == 1, and Not(Eq(x, 1)) for x != 1." if has_truth else ""
        return f"{shown(formulas)} is no list of formulas.{advice}"
    for atom in atoms(*formulas):
        if not _is_range(atom):
            return f"{atom!r:.60} does not compare one integer variable with a number."
    if (count := len(atoms(*formulas))) > _MOST_ATOMS:
        return f"These have {count} different atoms, and {_MOST_ATOMS} are allowed. Use shrink."
    booleans = [x for x in variables(*formulas) if x.sort == BOOL]
    is_large = len(booleans) > _MOST_BOOLEANS or len(list(subterms(formulas))) > _MOST_PARTS
    return "These formulas are too large. Use shrink." if is_large else ""


def _why_no_witness(suspect: Any, formulas: Any) -> str:
    if reason := _why_unfit(formulas):
        return reason
    for host in available_hosts():
        solver = Solver(suspect, sat=host, debug="values")
        solver.add(*formulas)
        try:
            answer = solver.check()
        except UnsoundTheory:
            return ""
    found = f"the model {solver.model()}" if answer == "sat" else f"{answer}"
    return f"On {shown(formulas)} it gives {found}, and makes no false claim."


class FaultWitnesses(Judge[tuple[Any, ...]]):
    def inputs(self, rng: Random) -> Iterator[tuple[Any, ...]]:
        yield ()

    def outcome_fault(self, case: tuple[Any, ...], outcome: Outcome) -> Fault | None:
        if not isinstance(given := outcome.value, dict):
            return wrong_type(given, 'a dict, such as {"A": [x <= 3]}')
        reasons = {
            letter: _why_no_witness(suspect, given[letter])
            if letter in given
            else f"Your dict has no key {letter!r}."
            for letter, suspect in _suspects().items()
        }
        lines = [f"    {letter}: {reason}" for letter, reason in reasons.items() if reason]
        if not lines:
            return None
        score = len(reasons) - len(lines), len(reasons)
        text = f"Your formulas convict {score[0]} of {score[1]} suspects. These go free:"
        return Fault("free", "\n".join([text, *lines]), score)

    def exhibit_of(self, case: tuple[Any, ...], value: Any) -> Exhibit | None:
        return None

    def success_message(self, inputs: int) -> str:
        return "each suspect goes wrong on its formulas"
