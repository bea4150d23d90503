"""The search around your virtual substitution. This file is given.

Each step returns a model, or a subset of its constraints that has none, or None for `unknown`.
"""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Any

from smtlab import Answer, Candidate, Cases, Module, PolyConstraint, between
from smtlab.base.errors import Refusal, vetted
from smtlab.nra.constraints import variables_of
from smtlab.nra.module import Subset
from smtlab.terms.walk import Recursion, run

from .candidates import root_candidates, substitute_candidate
from .simplifier import NEEDS, Contradiction, own_origins, simplified

RULES = ("plug_in", "without_root", "at_minus_infinity", "just_above", "substitute_candidate")
Given = Mapping[PolyConstraint, Subset]
Choice = tuple[Cases, Subset]
_NONE: Subset = frozenset()


def _are(kind: type, given: Any) -> bool:
    return isinstance(given, (list, tuple)) and all(isinstance(one, kind) for one in given)


@lru_cache(20_000)
def _candidates(constraint: PolyConstraint, x: str) -> list[Candidate]:
    found = vetted("root_candidates", root_candidates(constraint, x), lambda g: _are(Candidate, g))
    own = (candidate._replace(conditions=tuple(candidate.conditions)) for candidate in found)
    return [candidate for candidate in own if _pruned([list(candidate.conditions)])]


@lru_cache(20_000)
def _substituted(constraint: PolyConstraint, x: str, candidate: Candidate) -> Cases:
    def is_usable(given: Any) -> bool:
        is_list = _are(list, given) and all(_are(PolyConstraint, case) for case in given)
        return is_list and not any(c.poly.degree(x) for case in given for c in case)

    found = substitute_candidate(constraint, x, candidate)
    return _pruned(vetted("substitute_candidate", found, is_usable))


def _pruned(cases: Cases) -> Cases:
    """Simplified, and without any case that is false, or that asks for more than another."""
    kept: list[dict[PolyConstraint, Any]] = []
    for case in cases:
        try:
            kept.append(simplified(own_origins(case)))
        except Contradiction:
            continue
    kept.sort(key=len)
    return [
        list(case)
        for count, case in enumerate(kept)
        if not any(other.keys() <= case.keys() for other in kept[:count])
    ]


def _factored(constraint: PolyConstraint) -> Cases:
    """An equation holds if one of its factors is 0. Those have lower degrees."""
    return [[PolyConstraint(factor, "=")] for factor, _ in constraint.poly.factors()[1]]


def _plan(constraints: Iterable[PolyConstraint]) -> tuple[str, PolyConstraint | None] | None:
    """The cheapest variable to eliminate, and an equation whose roots are enough, if any."""
    uses: dict[str, list[PolyConstraint]] = {}
    for constraint in constraints:
        for x in constraint.poly.degrees:
            uses.setdefault(x, []).append(constraint)
    plans: list[tuple[Any, str, PolyConstraint | None]] = []
    for x, own in uses.items():
        degrees = [c.poly.degree(x) for c in own]
        for c, degree in zip(own, degrees, strict=True):
            if c.relation == "=" and degree <= 2:
                is_open = bool(c.poly.coefficients(x)[-1].degrees)
                plans.append(((2 * degree + is_open, (c.poly.size - 1) * (len(own) - 1)), x, c))
        if max(degrees) <= 2:
            plans.append(((3 + 3 * max(degrees) if len(own) > 1 else 4, sum(degrees)), x, None))
    return min(plans, key=lambda plan: plan[:2])[1:] if plans else None


class VirtualSubstitution(Module):
    """Eliminates variables of degree 1 or 2. What is left goes to the backend."""

    needs = ("root_candidates", *RULES, *NEEDS)

    def check(self) -> Answer:
        found = run(self.solve(own_origins(self.received), is_first=True))
        if found is None:
            return "unknown"
        return self.sat(found) if isinstance(found, dict) else self.unsat(found)

    def solve(self, given: Given, is_first: bool = False) -> Recursion[Any]:
        """A conflict is a union of the origins that are given."""
        try:
            origins = {c: own[0] for c, own in simplified(given).items()}
        except Contradiction as contradiction:
            return contradiction.subsets[0]
        found: Any
        products = [c for c in origins if c.relation == "=" and len(_factored(c)) > 1]
        if not origins:
            found = {}
        elif products:
            rest = own_origins(c for c in origins if c is not products[0])
            found = yield self.branch(rest, [(_factored(products[0]), frozenset(products[:1]))])
        elif plan := _plan(origins):
            found = yield self.eliminate(list(origins), *plan)
        else:
            found = None if is_first else self.hand_over(origins)
        if isinstance(found, frozenset):
            return _NONE.union(*(origins[c] for c in found))
        return None if found is None else dict.fromkeys(variables_of(given), 0) | found

    def hand_over(self, constraints: Iterable[PolyConstraint]) -> Any:
        """These hold only in the present case. So each is its own origin until the answer is in."""
        self.passed = {c: [origin] for c, origin in own_origins(constraints).items()}
        answer = self.ask_backend()
        self.passed = {}
        if answer == "unsat":
            return min(self.infeasible, key=len)
        return self.model if answer == "sat" else None

    def eliminate(
        self, constraints: list[PolyConstraint], x: str, equation: PolyConstraint | None
    ) -> Recursion[Any]:
        """Only a constraint that takes part in a conflict can give a candidate that mends it."""
        own = [c for c in constraints if c.poly.degree(x) and c is not equation]
        rest = own_origins(c for c in constraints if not c.poly.degree(x))
        blamed, is_sure = _NONE, True
        pending = [Candidate()] if equation is None else list(_candidates(equation, x))
        for candidate in pending:
            choices = [(_substituted(c, x, candidate), frozenset([c])) for c in own]
            found = yield self.branch(rest, [([list(candidate.conditions)], _NONE), *choices])
            if isinstance(found, dict):
                return _extended(found, x, candidate, constraints)
            is_sure = is_sure and found is not None
            blamed |= frozenset(own) if found is None else found
            for c in (c for c in own if c in blamed and equation is None):
                pending += [new for new in _candidates(c, x) if new not in pending]
        if equation is not None:
            # The equation says nothing of x where all its coefficients vanish.
            vanished = [PolyConstraint(part, "=") for part in equation.poly.coefficients(x)]
            found = yield self.branch(rest | own_origins(own), [([vanished], _NONE)])
            if not isinstance(found, frozenset):
                return found
            blamed |= found | {equation}
        return blamed if is_sure else None

    def branch(self, fixed: Given, choices: list[Choice]) -> Recursion[Any]:
        """One case of each choice, in every way that the conflicts do not rule out."""
        given, several = dict(fixed), []
        for cases, origin in choices:
            if not cases:
                return origin
            if len(cases) > 1:
                several.append((cases, origin))
            else:
                given.update({c: origin for c in cases[0] if c not in given})
        if not several:
            return (yield self.solve(given))
        try:
            simplified(given)
        except Contradiction as contradiction:
            return contradiction.subsets[0]
        (cases, origin), *later = sorted(several, key=lambda choice: len(choice[0]))
        guess: Any = frozenset([object()])
        blamed, is_sure = origin, True
        for case in cases:
            found = yield self.branch(dict.fromkeys(case, guess) | given, later)
            if found is None:
                is_sure = False
            elif isinstance(found, dict) or not guess <= found:
                return found
            else:
                blamed |= found - guess
        return blamed if is_sure else None


def _extended(
    model: dict[str, Any], x: str, candidate: Candidate, constraints: list[PolyConstraint]
) -> dict[str, Any]:
    """With a number for `x`. For ε or -∞, it comes nearer and nearer until the constraints hold."""
    point = dict.fromkeys(variables_of(constraints), 0) | model
    root = None if candidate.root is None else candidate.root.value(point)
    if root is not None and not candidate.is_above:
        return point | {x: root}
    for bits in (0, 1, 2, 3, *(2**n for n in range(2, 15))):
        point[x] = 1 - 2**bits if root is None else between(root, root + Fraction(2, 2**bits))
        if all(c.holds(point) for c in constraints if c.poly.degree(x)):
            return point
    raise Refusal("no number stands for this candidate")
