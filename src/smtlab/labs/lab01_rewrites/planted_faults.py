"""The judge of the student's own tests, by mutation testing.

A faulty rewriter is modelled by how it misreads one kind of atom, so no rewriter is given away.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from random import Random
from typing import Any, NamedTuple

from ...base.errors import PlainError
from ...course.checking.judge import Exhibit, Fault, Judge, wrong_type
from ...course.checking.solver_files import by_trial
from ...preprocess.differences import into_shapes
from ...runner.worker import Outcome
from ...smtlib.source import Source
from ...solver.script import problems
from ...terms.terms import Comparison, Distinct, Eq, Ge, Gt, Le, Lt, Not, Num, Sub, Term, Var
from ...terms.text import counted
from ...terms.unsupported import Unsupported
from ...terms.walk import atoms, substitute, subterms, variables

_MOST_SCRIPTS, _MOST_VARIABLES, _LARGEST_NUMBER, _MOST_CHARACTERS = 60, 2, 20, 2000
_MOST_ATOMS = 4
# What a faulty rewriter takes a term to mean. None if it reads the term correctly.
Misreading = Callable[[Term], Term | None]


def _confuses(right: type[Comparison], wrong: type[Comparison]) -> Misreading:
    return lambda term: wrong(*term.args) if type(term) is right else None


def _ignores_side(term: Term) -> Term | None:
    match term:
        case Comparison(Num() as n, other):
            return term.with_args([other, n])
    return None


def _loses_minus(term: Term) -> Term | None:
    match term:
        case Comparison(other, Num(n)) if n < 0:
            return term.with_args([other, Num(-n)])
    return None


def _swaps_variables(term: Term) -> Term | None:
    match term:
        case Comparison(Var() as y, Var() as x):
            return term.with_args([x, y])
    return None


def _negates_lone_variable(term: Term) -> Term | None:
    match term:
        case Comparison(Var() as x, Num() as n):
            return term.with_args([-x, n])
    return None


def _swaps_difference(term: Term) -> Term | None:
    match term:
        case Ge(Sub(y, x), Num() as n):
            return x - y >= n
    return None


def _misreads_negation(gap: int) -> Misreading:
    """It reads (not (<= a b)) as a >= b + gap, where the right gap is 1."""

    def misread(term: Term) -> Term | None:
        match term:
            case Not(Le(side, other)):
                return side >= other + gap
        return None

    return misread


FAULTS: dict[str, Misreading] = {
    "lets a < b hold when a equals b": _confuses(Lt, Le),
    "lets a > b hold when a equals b": _confuses(Gt, Ge),
    "does not let a <= b hold when a equals b": _confuses(Le, Lt),
    "does not let a >= b hold when a equals b": _confuses(Ge, Gt),
    "lets a = b hold when a is less than b": _confuses(Eq, Le),
    "lets a = b hold when a is greater than b": _confuses(Eq, Ge),
    "does not let (distinct a b) hold when a is greater than b": _confuses(Distinct, Lt),
    "does not let (distinct a b) hold when a is less than b": _confuses(Distinct, Gt),
    "reads (op n (- y x)) and (op n x) as if the number stood on the right": _ignores_side,
    "loses the sign of a negative number on the right": _loses_minus,
    "reads (op y x) as (op x y)": _swaps_variables,
    "reads (op x n) as if x were negated": _negates_lone_variable,
    "reads (>= (- y x) n) as (>= (- x y) n)": _swaps_difference,
    "lets (not (<= a b)) hold when a equals b": _misreads_negation(0),
    "does not let (not (<= a b)) hold when a is b + 1": _misreads_negation(2),
}


class _Test(NamedTuple):
    formulas: list[Term]
    status: str


def _validated_test(number: int, text: str) -> _Test:
    name = f"script {number}"
    if len(text) > _MOST_CHARACTERS:
        raise PlainError(f"{name} is longer than {_MOST_CHARACTERS:,} characters.")
    found = problems(Source.of_text(text, name))
    formulas, status = found[0]
    shown = "".join(f"\n    {line.strip()}" for line in text.splitlines() if line.strip())
    if len(found) > 1 or "check-sat" not in text:
        raise PlainError(f"{name} must have exactly one (check-sat):\n{shown}")
    if status not in ("sat", "unsat"):
        raise PlainError(f"{name} needs (set-info :status sat) or unsat before its check:\n{shown}")
    if len(variables(*formulas)) > _MOST_VARIABLES:
        raise PlainError(f"{name} has more than {_MOST_VARIABLES} variables:\n{shown}")
    if any(isinstance(t, Num) and abs(int(t.value)) > _LARGEST_NUMBER for t in subterms(formulas)):
        raise PlainError(f"{name} has a number beyond ±{_LARGEST_NUMBER}:\n{shown}")
    try:
        formulas = into_shapes(formulas)
    except Unsupported as error:
        raise PlainError(f"In {name}, {error}\n{shown}") from None
    if len(atoms(*formulas)) > _MOST_ATOMS:
        raise PlainError(f"{name} has more than {_MOST_ATOMS} comparisons:\n{shown}")
    answer = by_trial(formulas)[0]
    if answer != status:
        right = "too large to decide by trial" if answer == "unknown" else answer
        raise PlainError(f"{name} says that it is {status}, but it is {right}:\n{shown}")
    return _Test(formulas, status)


def _exposes(test: _Test, misread: Misreading) -> bool:
    readings = ((term, misread(term)) for term in subterms(test.formulas))
    changes = {term: reading for term, reading in readings if reading is not None}
    if not changes:
        return False
    answer, _ = by_trial([substitute(formula, changes) for formula in test.formulas])
    return answer not in (test.status, "unknown")


def _survivors(tests: list[_Test]) -> Iterator[str]:
    """The descriptions of the faults that change the answer of no test."""
    for effect, misread in FAULTS.items():
        if not any(_exposes(test, misread) for test in tests):
            yield effect


class RewriteTests(Judge[None]):
    size_unit = "constraint"

    def inputs(self, rng: Random) -> Iterable[None]:
        return [None]

    def arguments_of(self, case: None) -> tuple[Any, ...]:
        return ()

    def exhibit_of(self, case: None, value: Any) -> Exhibit | None:
        return None

    def outcome_fault(self, case: None, outcome: Outcome) -> Fault | None:
        scripts = outcome.value
        if not isinstance(scripts, (list, tuple)) or not all(isinstance(s, str) for s in scripts):
            return wrong_type(scripts, "a list of scripts, each a str")
        if len(scripts) > _MOST_SCRIPTS:
            return Fault(
                "many", f"You returned {len(scripts)} scripts. The limit is {_MOST_SCRIPTS}."
            )
        try:
            tests = [_validated_test(number, text) for number, text in enumerate(scripts, start=1)]
        except PlainError as error:
            return Fault(
                "bad-test", f"A test must be right before it can expose anything.\n{error}"
            )
        survivors = list(_survivors(tests))
        if not survivors:
            return None
        score = len(FAULTS) - len(survivors), len(FAULTS)
        text = (
            f"With {counted(len(tests), 'script')}, you expose {score[0]} of {score[1]} faulty "
            f"rewriters. One that still gets every answer right:\n\n    it {survivors[0]}.\n\n"
            "Add a script whose answer that would change. It misreads every atom of that kind, "
            "so two such atoms in one script can cancel out."
        )
        return Fault("survivor", text, score)

    def success_message(self, inputs: int) -> str:
        return f"passed: your tests expose all {len(FAULTS)} faulty rewriters"
