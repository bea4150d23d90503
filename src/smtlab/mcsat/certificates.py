"""Checks that a lemma is valid. Each function returns what is wrong, in words, or None."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..arith.linear import RELATIONS, Constraint, Farkas, Rational, is_exact
from ..arith.sums import combined
from ..sat.clauses import Clause
from .atoms import Application, Equation, Variable
from .trail import Trail


def is_constraint(given: Any) -> bool:
    if not isinstance(given, Constraint) or not isinstance(given.coefficients, dict):
        return False
    numbers = [*given.coefficients.values(), given.bound]
    names = all(isinstance(name, str) for name in given.coefficients)
    return names and given.relation in RELATIONS and all(map(is_exact, numbers))


def exact(constraint: Constraint) -> Constraint:
    """The constraint with every number converted to a `Rational`."""
    parts = {name: Rational(a) for name, a in constraint.coefficients.items()}
    return Constraint(parts, constraint.relation, Rational(constraint.bound))


def ratio(one: Constraint, other: Constraint) -> Rational | None:
    """The factor that turns both sides of `other` into those of `one`, if there is one."""
    name = next(iter(other.coefficients), None)
    if name not in one.coefficients:
        return None
    factor = Rational(one.coefficients[name]) / other.coefficients[name]
    return factor if other.scaled(factor, one.relation) == one else None


def implies(one: Constraint, other: Constraint) -> bool:
    """Does the first constraint imply the second? They must have the same boundary."""
    factor = ratio(one, other)
    if not factor:
        return False
    if other.relation[0] == "<" and one.relation[0] == "<":
        return factor > 0 and (one.relation, other.relation) != ("<=", "<")
    return other.relation in {"=": ("=", "<="), "<": ("!=",), "!=": ("!=",)}.get(one.relation, ())


def step_flaw(step: Any) -> tuple[str, str] | None:
    """Does the conclusion follow from the premises? A flaw has a short name too."""
    try:
        conclusion, premises = step.conclusion, [(m, c) for m, c in step.premises]
    except (AttributeError, TypeError, ValueError):
        return "form", "it is no Farkas(conclusion, [(multiplier, constraint), …])"
    constraints = [conclusion, *(constraint for _, constraint in premises)]
    if not all(map(is_constraint, constraints)) or not all(is_exact(m) for m, _ in premises):
        return "form", "it needs Constraints and multipliers, all with exact numbers"
    if 0 in conclusion.coefficients.values():
        return "zero", "its conclusion has a coefficient 0"
    for multiplier, premise in premises:
        if premise.relation == "!=":
            return "premise", f"the disequality {premise} cannot be added to anything"
        if not multiplier or (multiplier < 0 and premise.relation != "="):
            return "sign", f"it multiplies {premise} by {multiplier}"
    parts, bound = combined((Rational(m), (c.coefficients, c.bound)) for m, c in premises)
    relations = {premise.relation for _, premise in premises}
    total = Constraint(parts, next((r for r in ("<", "<=") if r in relations), "="), bound)
    if (parts, bound) != (conclusion.coefficients, conclusion.bound):
        return "sum", f"its premises add up to {total}, and not to {conclusion}"
    if conclusion.relation not in (total.relation, "<="):
        return "relation", f"its premises give {total}, from which {conclusion} does not follow"
    return None


def _is_absurd(constraint: Constraint) -> bool:
    parts, relation, bound = constraint
    return not parts and {"<": bound <= 0, "<=": bound < 0, "=": bound != 0}[relation]


def arithmetic_flaw(trail: Trail, clause: Clause, steps: Sequence[Farkas]) -> str | None:
    """Suppose that the clause is false. Each step must then end in a contradiction."""
    atoms = [trail.atom.get(literal) for literal in clause]
    wanted = [atom for atom in atoms if isinstance(atom, Constraint)]
    supposed, cases = [atom.negated() for atom in wanted], []
    for step in steps:
        if flaw := step_flaw(step):
            return flaw[1]
        conclusion = step.conclusion
        if not _is_absurd(conclusion) and not any(implies(conclusion, atom) for atom in wanted):
            return f"its conclusion {conclusion} is not in the clause"
        cases.append([p for _, p in step.premises if not any(implies(s, p) for s in supposed)])
    match cases:
        case [[]]:
            return None
        case [[one], [other]] if (ratio(one, other) or 0) < 0:
            holes = [atom for atom in supposed if atom.relation == "!=" and ratio(atom, one)]
            if holes and "=" not in (one.relation, other.relation):
                return None
    return "its premises are not the clause's literals negated, or the two sides of a disequality"


def _supposed(trail: Trail, clause: Clause, a: Variable, b: Variable) -> bool | None:
    """Whether the two are equal if the clause is false. None if the clause does not tell."""
    if a == b:
        return True
    if isinstance(a, int) and isinstance(b, int):
        signs = [[lit > 0 for lit in clause if abs(lit) == variable] for variable in (a, b)]
        return signs[0][0] == signs[1][0] if all(signs) else None
    for atom in (trail.atom.get(-literal) for literal in clause):
        if atom and set(atom.variables) == {a, b}:
            if isinstance(atom, Equation):
                return atom.is_equal
            is_comparison = not atom.bound and not sum(atom.coefficients.values())
            if is_comparison and atom.relation in ("=", "!="):
                return bool(atom.relation == "=")
    return None


def congruence_flaw(
    trail: Trail, clause: Clause, first: Application, second: Application
) -> tuple[str, str] | None:
    if first.function != second.function:
        return "function", f"{first.function} and {second.function} are different functions"
    for a, b in zip(first.args, second.args, strict=True):
        if _supposed(trail, clause, a, b) is not True:
            return "argument", f"it does not allow {trail.text(a)} to differ from {trail.text(b)}"
    if _supposed(trail, clause, first.result, second.result) is not False:
        a, b = map(trail.text, (first.result, second.result))
        return "result", f"it does not allow {a} to agree with {b}"
    return None


def transitivity_flaw(trail: Trail, clause: Clause) -> str | None:
    atoms = [trail.atom.get(-literal) for literal in clause]
    if len(atoms) == 3 and all(isinstance(atom, Equation) for atom in atoms):
        sides = {frozenset(atom[:2]) for atom in atoms if atom}
        is_triangle = len(sides) == 3 == len(frozenset().union(*sides))
        if is_triangle and sum(atom.is_equal for atom in atoms if atom) == 2:
            return None
    return "it is not of the form a ≠ b ∨ b ≠ c ∨ a = c"
