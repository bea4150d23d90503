"""The module that your simplifications make. This file is given.

An *origin* of a derived constraint is a set of received constraints that implies it. A conflict
among derived constraints is traced back through their origins.
"""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

from smtlab import Answer, Module, Poly, PolyConstraint
from smtlab.base.errors import validated
from smtlab.nra.module import Subset

from .simplifying import merge_signs, normal_form, possible_signs

# The exercises that `simplified` calls.
NEEDS = ("normal_form", "merge_signs", "possible_signs")
# Derived constraints, each with one origin or more.
Origins = dict[PolyConstraint, list[Subset]]


class Contradiction(Exception):
    """Raised when simplifying shows that the constraints have no solution."""

    def __init__(self, subsets: list[Subset]) -> None:
        """Each of the `subsets` is a union of origins, and is unsatisfiable by itself."""
        self.subsets = subsets


@lru_cache(50_000)
def _normal_form(constraint: PolyConstraint) -> PolyConstraint | bool:
    """The result of `normal_form`, checked for its type and remembered."""
    found = normal_form(constraint)
    return validated("normal_form", found, lambda given: isinstance(given, (PolyConstraint, bool)))


@lru_cache(50_000)
def _signs(p: Poly, known: tuple[tuple[str, frozenset[int]], ...]) -> frozenset[int]:
    """The result of `possible_signs`, checked and remembered. `known` is a tuple, to be hashed."""
    found = possible_signs(p, {x: set(signs) for x, signs in known})
    return frozenset(validated("possible_signs", found, lambda given: hasattr(given, "union")))


def _merged(given: Mapping[PolyConstraint, Subset]) -> Origins:
    """Equivalent constraints in normal form, one for each polynomial, with their origins.

    It raises `Contradiction` if a constraint is false, or some polynomial has no sign left.
    """
    groups: dict[Poly, dict[PolyConstraint, Subset]] = {}
    for constraint, origin in given.items():
        normal = _normal_form(constraint)
        if isinstance(normal, PolyConstraint):
            groups.setdefault(normal.poly, {}).setdefault(normal, origin)
        elif not normal:
            raise Contradiction([origin])
    merged: Origins = {}
    for poly, group in groups.items():
        if len(group) == 1:
            merged.update({constraint: [origin] for constraint, origin in group.items()})
            continue
        signs, subsets = validated("merge_signs", merge_signs(list(group)), _is_merge_result)
        origins = [frozenset().union(*(group[c] for c in subset)) for subset in subsets]
        if not signs:
            raise Contradiction(origins)
        merged[PolyConstraint.having(poly, signs)] = origins
    return merged


def _is_merge_result(given: Any) -> bool:
    """Is this result of an exercise a pair of signs and at least one subset?"""
    return isinstance(given, tuple) and len(given) == 2 and bool(given[1])


def _is_bound(p: Poly) -> bool:
    """Is the polynomial a·x + b, so that a constraint on it compares x with a number?"""
    return len(p.degrees) == 1 and p.degree() == 1


@lru_cache(50_000)
def _bound_signs(bound: PolyConstraint) -> frozenset[int] | None:
    """The signs that a bound in normal form leaves to its variable, or None for no conclusion.

    In a normal form a·x + b, a is positive. So x > 2 gives {1}, and x < 2 gives None.
    """
    constant = bound.poly.constant
    if constant == 0:
        return bound.signs
    root_sign = 1 if constant < 0 else -1
    # If x may lie on the side of the root on which 0 is, it may have any sign.
    return None if -root_sign in bound.signs else frozenset([root_sign])


def _variable_signs(merged: Origins) -> dict[str, tuple[frozenset[int], Subset]]:
    """For each variable with a bound that limits its sign: the signs left, and an origin."""
    known: dict[str, tuple[frozenset[int], Subset]] = {}
    for constraint, origins in merged.items():
        if _is_bound(constraint.poly) and (signs := _bound_signs(constraint)):
            [x] = constraint.poly.degrees
            if x not in known or len(signs) < len(known[x][0]):
                known[x] = signs, origins[0]
    return known


def simplified(given: Mapping[PolyConstraint, Subset]) -> Origins:
    """Constraints that are equivalent to the given ones, each with its origins.

    `given` has an origin for each constraint. It raises `Contradiction` if it finds them
    unsatisfiable, but returning does not mean that they are satisfiable.
    """
    merged = _merged(given)
    known, kept = _variable_signs(merged), {}
    for constraint, origins in merged.items():
        if not _is_bound(p := constraint.poly):
            used = [x for x in p.degrees if x in known]
            signs = _signs(p, tuple((x, known[x][0]) for x in used))
            if signs <= constraint.signs:
                continue  # It follows from bounds on variables, and those stay.
            if not signs & constraint.signs:
                raise Contradiction([origins[0].union(*(known[x][1] for x in used))])
        kept[constraint] = origins
    return kept


def own_origins(constraints: Iterable[PolyConstraint]) -> dict[PolyConstraint, Subset]:
    """Each constraint with itself as its origin, as `simplified` takes them."""
    return {constraint: frozenset([constraint]) for constraint in constraints}


def _with_fixed_values(found: Origins) -> dict[PolyConstraint, Subset] | None:
    """Equivalent constraints in which each equation `x = n` has put n for x in the others.

    The equations themselves stay. None if that changes nothing.
    """
    fixed = {c.poly.variables[0]: c for c in found if c.relation == "=" and _is_bound(c.poly)}
    value = {x: -c.poly.constant / c.poly.terms()[0][0] for x, c in fixed.items()}
    given, is_new = {}, False
    for c, (origin, *_) in found.items():
        used = [fixed[x] for x in c.poly.degrees if fixed.get(x, c) is not c]
        own = PolyConstraint(c.poly.at(value), c.relation) if used else c
        given[own], is_new = origin.union(*(found[e][0] for e in used)), is_new or bool(used)
    return given if is_new else None


class Simplifier(Module):
    """Passes on normal forms, merged, and without those that the signs of their terms settle.

    It also puts in the value of each variable that an equation fixes.
    """

    needs = NEEDS

    def check(self) -> Answer:
        """Simplify until no further value can be put in. Report a conflict, or ask the backend."""
        try:
            self.passed = simplified(own_origins(self.received))
            while given := _with_fixed_values(self.passed):
                self.passed = simplified(given)
        except Contradiction as found:
            return self.unsat(*found.subsets)
        return self.ask_backend()
