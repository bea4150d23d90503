"""The module that your simplifications make. This file is given."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

from smtlab import Answer, Module, Poly, PolyConstraint
from smtlab.base.errors import vetted
from smtlab.nra.module import Subset

from .simplifying import merge_signs, normal_form, possible_signs

NEEDS = ("normal_form", "merge_signs", "possible_signs")
Origins = dict[PolyConstraint, list[Subset]]


class Contradiction(Exception):
    """Each of the `subsets` cannot hold."""

    def __init__(self, subsets: list[Subset]) -> None:
        self.subsets = subsets


@lru_cache(50_000)
def _normal(constraint: PolyConstraint) -> PolyConstraint | bool:
    found = normal_form(constraint)
    return vetted("normal_form", found, lambda given: isinstance(given, (PolyConstraint, bool)))


@lru_cache(50_000)
def _signs(p: Poly, known: tuple[tuple[str, frozenset[int]], ...]) -> frozenset[int]:
    found = possible_signs(p, {x: set(signs) for x, signs in known})
    return frozenset(vetted("possible_signs", found, lambda given: hasattr(given, "union")))


def _merged(given: Mapping[PolyConstraint, Subset]) -> Origins:
    groups: dict[Poly, dict[PolyConstraint, Subset]] = {}
    for constraint, origin in given.items():
        normal = _normal(constraint)
        if isinstance(normal, PolyConstraint):
            groups.setdefault(normal.poly, {}).setdefault(normal, origin)
        elif not normal:
            raise Contradiction([origin])
    merged: Origins = {}
    for poly, group in groups.items():
        if len(group) == 1:
            merged.update({constraint: [origin] for constraint, origin in group.items()})
            continue
        signs, subsets = vetted("merge_signs", merge_signs(list(group)), _is_merger)
        origins = [frozenset().union(*(group[c] for c in subset)) for subset in subsets]
        if not signs:
            raise Contradiction(origins)
        merged[PolyConstraint.having(poly, signs)] = origins
    return merged


def _is_merger(given: Any) -> bool:
    return isinstance(given, tuple) and len(given) == 2 and bool(given[1])


def _is_bound(p: Poly) -> bool:
    return len(p.degrees) == 1 and p.degree() == 1


@lru_cache(50_000)
def _bound_signs(bound: PolyConstraint) -> frozenset[int] | None:
    """In a normal form the slope is positive, so x has the sign of `poly - constant`."""
    lean = (bound.poly.constant < 0) - (bound.poly.constant > 0)
    return bound.signs if not lean else None if -lean in bound.signs else frozenset([lean])


def _of_variables(merged: Origins) -> dict[str, tuple[frozenset[int], Subset]]:
    """What the bounds on single variables say of their signs."""
    known: dict[str, tuple[frozenset[int], Subset]] = {}
    for constraint, origins in merged.items():
        if _is_bound(constraint.poly) and (signs := _bound_signs(constraint)):
            [x] = constraint.poly.degrees
            if x not in known or len(signs) < len(known[x][0]):
                known[x] = signs, origins[0]
    return known


def simplified(given: Mapping[PolyConstraint, Subset]) -> Origins:
    """Equivalent constraints, each with its origins. It raises `Contradiction`."""
    merged = _merged(given)
    known, kept = _of_variables(merged), {}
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
    return {constraint: frozenset([constraint]) for constraint in constraints}


def _with_numbers(found: Origins) -> dict[PolyConstraint, Subset] | None:
    """With each variable replaced that an equation fixes. None if that changes nothing."""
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
        try:
            self.passed = simplified(own_origins(self.received))
            while given := _with_numbers(self.passed):
                self.passed = simplified(given)
        except Contradiction as found:
            return self.unsat(*found.subsets)
        return self.ask_backend()
