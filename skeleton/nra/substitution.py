"""The search around your virtual substitution (Corzilius and Ábrahám, 2011). This is given.

Each step returns a model as a dict, or an unsatisfiable subset as a frozenset, or None for
`unknown`. A `yield` is a recursive call, made by `run` so that the depth has no limit.
"""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Any

from smtlab import Answer, Candidate, Cases, Module, PolyConstraint, between
from smtlab.base.errors import Refusal, validated
from smtlab.nra.constraints import variables_of
from smtlab.nra.module import Subset
from smtlab.terms.walk import Recursion, run

from .candidates import root_candidates, substitute_candidate
from .simplifier import NEEDS, Contradiction, own_origins, simplified

# The exercises that substitute a candidate.
RULES = ("plug_in", "without_root", "at_minus_infinity", "just_above", "substitute_candidate")
# Constraints, each with its origin: the constraints to blame if it takes part in a conflict.
Given = Mapping[PolyConstraint, Subset]
# Cases of which one must hold, and their origin.
Disjunction = tuple[Cases, Subset]
_EMPTY: Subset = frozenset()


def _is_list_of(kind: type, given: Any) -> bool:
    """Is this result of an exercise a list or a tuple of this kind of thing?"""
    return isinstance(given, (list, tuple)) and all(isinstance(one, kind) for one in given)


@lru_cache(20_000)
def _candidates(constraint: PolyConstraint, x: str) -> list[Candidate]:
    """The result of `root_candidates`, without those whose conditions simplify to false."""
    found = validated(
        "root_candidates", root_candidates(constraint, x), lambda g: _is_list_of(Candidate, g)
    )
    own = (candidate._replace(conditions=tuple(candidate.conditions)) for candidate in found)
    return [candidate for candidate in own if _pruned([list(candidate.conditions)])]


@lru_cache(20_000)
def _substituted(constraint: PolyConstraint, x: str, candidate: Candidate) -> Cases:
    """The result of `substitute_candidate`, checked, pruned and remembered."""

    def is_usable(given: Any) -> bool:
        """Is this a list of cases in which x does not occur?"""
        is_list = _is_list_of(list, given) and all(
            _is_list_of(PolyConstraint, case) for case in given
        )
        return is_list and not any(c.poly.degree(x) for case in given for c in case)

    found = substitute_candidate(constraint, x, candidate)
    return _pruned(validated("substitute_candidate", found, is_usable))


def _pruned(cases: Cases) -> Cases:
    """Equivalent cases: simplified, and without any that is false or includes another."""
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
    """Cases that are equivalent to an equation: one for each factor, which says that it is 0."""
    return [[PolyConstraint(factor, "=")] for factor, _ in constraint.poly.factors()[1]]


def _plan(constraints: Iterable[PolyConstraint]) -> tuple[str, PolyConstraint | None] | None:
    """The cheapest variable to eliminate, and an equation whose roots are enough, if any.

    A variable needs a degree of at most 2 in some equation, or in all its constraints. The result
    is None if there is no such variable.
    """
    uses: dict[str, list[PolyConstraint]] = {}
    for constraint in constraints:
        for x in constraint.poly.degrees:
            uses.setdefault(x, []).append(constraint)
    # A plan's cost is a rank, which grows with the cases to expect, and then a measure of size.
    plans: list[tuple[Any, str, PolyConstraint | None]] = []
    for x, own in uses.items():
        degrees = [c.poly.degree(x) for c in own]
        for c, degree in zip(own, degrees, strict=True):
            if c.relation == "=" and degree <= 2:
                rank = 2 * degree
                if c.poly.coefficients(x)[-1].degrees:
                    rank += 1  # The leading coefficient may be 0, which is a further case.
                plans.append(((rank, (c.poly.size - 1) * (len(own) - 1)), x, c))
        if max(degrees) <= 2:
            rank = 3 + 3 * max(degrees) if len(own) > 1 else 4
            plans.append(((rank, sum(degrees)), x, None))
    return min(plans, key=lambda plan: plan[:2])[1:] if plans else None


class VirtualSubstitution(Module):
    """Eliminates variables of degree 1 or 2. What is left goes to the backend."""

    needs = ("root_candidates", *RULES, *NEEDS)

    def check(self) -> Answer:
        """Search for a model or a conflict. Give up if a case is left that nothing decides."""
        found = run(self.solve(own_origins(self.received), is_first=True))
        if found is None:
            return "unknown"
        return self.sat(found) if isinstance(found, dict) else self.unsat(found)

    def solve(self, given: Given, is_first: bool = False) -> Recursion[Any]:
        """Decide a conjunction: simplify it, then split a product or eliminate a variable.

        A conflict is a union of the origins that are given. If no step applies, the backend is
        asked, unless this `is_first`: then nothing was gained, and the module gives up.
        """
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
            found = None if is_first else self.ask_backend_about(origins)
        if isinstance(found, frozenset):
            return _EMPTY.union(*(origins[c] for c in found))
        return None if found is None else dict.fromkeys(variables_of(given), 0) | found

    def ask_backend_about(self, constraints: Iterable[PolyConstraint]) -> Any:
        """The backend's model or conflict for these constraints, or None if it gives up.

        They hold only in the present case and do not follow from the received ones. So each is its
        own origin, and they are withdrawn when the answer is in.
        """
        self.passed = {c: [origin] for c, origin in own_origins(constraints).items()}
        answer = self.ask_backend()
        self.passed = {}
        if answer == "unsat":
            return min(self.infeasible, key=len)
        return self.model if answer == "sat" else None

    def eliminate(
        self, constraints: list[PolyConstraint], x: str, equation: PolyConstraint | None
    ) -> Recursion[Any]:
        """Decide the constraints by trying candidates for x. A conflict is a subset of them.

        With an `equation`, the candidates are its roots. Otherwise the first is -∞, and a
        constraint adds its own only once it has taken part in a conflict: no other candidate could
        mend that.
        """
        own = [c for c in constraints if c.poly.degree(x) and c is not equation]
        rest = own_origins(c for c in constraints if not c.poly.degree(x))
        blamed, is_refuted = _EMPTY, True
        pending = [Candidate()] if equation is None else list(_candidates(equation, x))
        for candidate in pending:
            disjunctions = [(_substituted(c, x, candidate), frozenset([c])) for c in own]
            found = yield self.branch(rest, [([list(candidate.conditions)], _EMPTY), *disjunctions])
            if isinstance(found, dict):
                return _extended_model(found, x, candidate, constraints)
            is_refuted = is_refuted and found is not None
            blamed |= frozenset(own) if found is None else found
            for c in (c for c in own if c in blamed and equation is None):
                pending += [new for new in _candidates(c, x) if new not in pending]
        if equation is not None:
            # The equation says nothing of x where all its coefficients vanish.
            vanished = [PolyConstraint(part, "=") for part in equation.poly.coefficients(x)]
            found = yield self.branch(rest | own_origins(own), [([vanished], _EMPTY)])
            if not isinstance(found, frozenset):
                return found
            blamed |= found | {equation}
        return blamed if is_refuted else None

    def branch(self, fixed: Given, disjunctions: list[Disjunction]) -> Recursion[Any]:
        """Decide the `fixed` constraints together with one case of each disjunction.

        A conflict is a union of their origins. If it does not rest on the case that is being tried,
        it refutes the other cases too, and those are skipped.
        """
        given, several = dict(fixed), []
        for cases, origin in disjunctions:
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
        (cases, origin), *later = sorted(several, key=lambda disjunction: len(disjunction[0]))
        # An origin that stands for nothing but the choice of a case here.
        guess: Any = frozenset([object()])
        blamed, is_refuted = origin, True
        for case in cases:
            found = yield self.branch(dict.fromkeys(case, guess) | given, later)
            if found is None:
                is_refuted = False
            elif isinstance(found, dict) or not guess <= found:
                return found
            else:
                blamed |= found - guess
        return blamed if is_refuted else None


def _extended_model(
    model: dict[str, Any], x: str, candidate: Candidate, constraints: list[PolyConstraint]
) -> dict[str, Any]:
    """The model with a number for x in place of the candidate, such that the constraints hold.

    For root + ε it tries numbers ever closer above the root, and for -∞ ever lower ones.
    """
    point = dict.fromkeys(variables_of(constraints), 0) | model
    root = None if candidate.root is None else candidate.root.value(point)
    if root is not None and not candidate.is_above:
        return point | {x: root}
    for bits in (0, 1, 2, 3, *(2**n for n in range(2, 15))):
        point[x] = 1 - 2**bits if root is None else between(root, root + Fraction(2, 2**bits))
        if all(c.holds(point) for c in constraints if c.poly.degree(x)):
            return point
    raise Refusal("no number stands for this candidate")
