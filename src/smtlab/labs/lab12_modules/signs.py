"""Lab 12's judges of simplification by signs. They try points, and subsets of constraints."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import combinations, product
from math import prod
from random import Random
from typing import Any, NamedTuple

from ...course.checking.judge import Exhibit, Family, Fault, Judge, shown, thinned, wrong_type
from ...nra.points import sign_at
from ...nra.poly import ANY_SIGN, SIGNS, Poly, PolyConstraint, Polys
from ...runner.worker import Outcome
from ...views.arithmetic.signs import sign_table
from ..shared.long_inputs import at_each_end, decisive_at
from ..shared.observed import ObservedJudge
from ..shared.polynomials import (
    code,
    numbered_variables,
    powers_up_to,
    random_poly,
    simpler_polys,
    sum_of_variables,
)
from ..shared.replies import braced

X, Y = Polys("x y")
# Each is irreducible, and scaled as `factors` scales it.
_FACTORS = (X, X - 1, 2 * X + 1, Y, X + Y, X * Y - 1, X**2 + Y**2 - 1)
_GRID = [*product([Fraction(n, 2) for n in (0, 2, -2, 4, -4, -1)], repeat=2)]


def _sign(number: int | Fraction) -> int:
    if number == 0:
        return 0
    return 1 if number > 0 else -1


def _are_signs(value: Any) -> bool:
    return isinstance(value, frozenset) and value <= ANY_SIGN


@cache
def _on_grid(factor: Poly) -> list[int]:
    return [sign_at(factor, {"x": x, "y": y}) for x, y in _GRID]


class Product(NamedTuple):
    """A constraint whose factors are planted."""

    number: int | Fraction
    factors: tuple[tuple[Poly, int], ...]
    relation: str

    @property
    def constraint(self) -> PolyConstraint:
        poly = prod((f**n for f, n in self.factors), start=Poly(self.number))
        return PolyConstraint(poly, self.relation)

    def sign(self, at: int) -> int:
        """The sign of the product at the point of the grid that has this index."""
        return _sign(self.number) * int(prod(_on_grid(f)[at] ** n for f, n in self.factors))


def _exponent(factor: Poly, p: Poly) -> int:
    """How often the factor divides `p`, but at most 3: any higher count is as wrong as that."""
    return sum(1 for n in (1, 2, 3) if (factor**n).divides(p))


def _many_factors(count: int) -> Product:
    return Product(-2, tuple((X - n, 1) for n in range(1, count + 1)), "<")


def _high_exponent(exponent: int) -> Product:
    return Product(1, ((X, exponent), (Y, exponent + 1)), "<")


class NormalForm(Judge[Product]):
    size_unit, size_subject = "factor", "a constraint with "
    mistakes = {
        "constant": "With no factors, the polynomial is just the number. Return whether the sign "
        "of that is among constraint.signs. The number may be 0.",
        "decided": "Return True or False only if there are no factors.",
        "number": "Leave the number out of the product. Only its sign matters.",
        "dropped": "A factor with an even exponent is never negative, but it can be 0. It stays.",
        "even": "In an inequality, a factor with an even exponent never changes the sign, and the "
        "factor alone would. Give it the exponent 2.",
        "odd": "In an inequality, an odd exponent becomes 1.",
        "equation": "For = and != only the zeros matter, so every exponent becomes 1.",
        "mirror": "Dividing by a negative number mirrors the signs: < becomes >, and <= becomes "
        ">=, while = and != stay. That is not what negated() does.",
        "relation": "If the number is positive, the relation stays.",
    }

    def inputs(self, rng: Random) -> Iterable[Product]:
        for number, exponent, relation in product((2, -2), (1, 2, 3, 4), SIGNS):
            yield Product(number, ((X - 1, exponent),), relation)
        for index, relation in enumerate([*SIGNS] * 5):
            factors = tuple((f, rng.randint(1, 5)) for f in rng.sample(_FACTORS, 2 + index // 18))
            yield Product(Fraction(rng.choice([1, -1, 6, -4]), 1 + index % 5), factors, relation)
        yield Product(1, ((X**2 + 1, 1),), ">")
        yield Product(Fraction(-1, 10**400), ((X, 1),), "<")
        for constant, relation in product(
            (Fraction(3), Fraction(1, 3), Fraction(-1, 2), Fraction(0)), SIGNS
        ):
            yield Product(constant, (), relation)
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[Product]]:
        return [
            Family(_many_factors, "-2·(x - 1)·(x - 2)·…·(x - {n}) < 0"),
            Family(_high_exponent, "x**{n} · y**({n} + 1) < 0"),
        ]

    def arguments_of(self, case: Product) -> tuple[Any, ...]:
        return (case.constraint,)

    def size_of(self, case: Product) -> int:
        return len(case.factors)

    def smaller(self, case: Product) -> Iterator[Product]:
        yield from (case._replace(factors=tuple(rest)) for rest in thinned(case.factors) if rest)
        if abs(case.number) not in (0, 1):
            yield case._replace(number=_sign(case.number))
        for at, (f, n) in enumerate(case.factors):
            for lower in range(1, n):
                factors = (*case.factors[:at], (f, lower), *case.factors[at + 1 :])
                yield case._replace(factors=factors)

    def outcome_fault(self, case: Product, outcome: Outcome) -> Fault | None:
        result = outcome.value
        if not isinstance(result, (PolyConstraint, bool)):
            return wrong_type(result, "a PolyConstraint, True or False")
        said = f"You returned {shown(result)}"
        if not case.factors:
            truth = case.constraint.holds({})
            return None if result is truth else Fault("constant", f"{said}, and not {truth}.")
        if isinstance(result, bool):
            return Fault("decided", f"{said}, but the polynomial is no constant.")
        if not result.poly or result.poly.degree() > 2 * case.constraint.poly.degree():
            return Fault("product", f"{said}, which is no product of the given factors.")
        found = tuple((f, _exponent(f, result.poly)) for f, _ in case.factors)
        for (f, old), (_, new) in zip(case.factors, found, strict=True):
            kind = "equation" if case.relation in ("=", "!=") else "odd" if old % 2 else "even"
            if new != (2 if kind == "even" else 1):
                has = f"has the exponent {new if new < 3 else '3 or more'}" if new else "is gone"
                return Fault(kind if new or old % 2 else "dropped", f"{said}, where {f} {has}.")
        own = Product(1, found, result.relation)
        if (rest := result.poly / own.constraint.poly) != 1:
            kind = "product" if rest.variables else "number"
            return Fault(kind, f"{said}, which has the further factor {shown(rest)}.")
        for at, values in enumerate(_GRID):
            if (holds := own.sign(at) in result.signs) != (case.sign(at) in SIGNS[case.relation]):
                point = zip("xy", values, strict=True)
                where = ", ".join(f"{x} = {a}" for x, a in point if result.poly.degree(x))
                text = f"{said}. At {where}, only {'yours' if holds else 'the given one'} holds."
                return Fault("mirror" if case.number < 0 else "relation", text)
        return None

    def exhibit_of(self, case: Product, value: Any) -> Exhibit:
        given = case.constraint
        lines = [str(given), f"factors: {case.number}, {list(case.factors)}"]
        both = [given, value] if isinstance(value, PolyConstraint) else [given]
        fits = all(c.poly.variables == ("x",) and c.poly.degree() < 20 for c in both)
        caption = "The given constraint, then yours." if len(both) > 1 else ""
        picture = sign_table(*both, caption=caption) if fits else None
        return Exhibit(lines, [given.term()], picture=picture, arguments=code(given))


Group = Sequence[PolyConstraint]


def _allows(constraints: Iterable[PolyConstraint], sign: int) -> bool:
    return all(sign in c.signs for c in constraints)


class MergeSigns(ObservedJudge[Group]):
    mistakes = {
        "signs": "A sign is allowed if every one of the constraints has it in its .signs.",
        "weak": "A subset counts only if it allows exactly the signs that all together allow.",
        "large": "Leave out a subset if a smaller one inside it does as well.",
        "missing": "There may be several minimal subsets, of different sizes, with up to three "
        "members. Do not stop at the first one, or at the first size.",
        "conflict": "If no sign is left, the minimal subsets are the conflicts. List them all.",
        "changed": "Leave the given list as it is.",
    }

    def inputs(self, rng: Random) -> Iterable[Group]:
        groups = [group for n in (2, 3, 1, 4, 5, 6) for group in combinations(SIGNS, n)]
        for group in groups:
            yield [PolyConstraint(X, relation) for relation in group]
        for group in groups[:35]:
            yield [PolyConstraint(X**2 - 2, relation) for relation in reversed(group)]

    def arguments_of(self, case: Group) -> tuple[Any, ...]:
        return (list(case),)

    def size_of(self, case: Group) -> int:
        return len(case)

    def smaller(self, case: Group) -> Iterable[Group]:
        return filter(None, thinned(case))

    def inspect(self, case: Group, result: Any, after: list[Any]) -> Fault | None:
        has_two_parts = isinstance(result, tuple) and len(result) == 2
        if not has_two_parts or not _are_signs(result[0]) or not isinstance(result[1], list):
            return wrong_type(result, "a pair of a set of signs and a list of sets")
        signs, subsets = result
        for sign in sorted(ANY_SIGN):
            if (sign in signs) != _allows(case, sign):
                verb = "rule out" if sign in signs else "allow"
                text = f"You returned the signs {braced(sorted(signs))}, but together they {verb}"
                return Fault("signs", f"{text} {sign}.")

        def extra_signs(some: Iterable[PolyConstraint]) -> list[int]:
            return [sign for sign in sorted(ANY_SIGN - signs) if _allows(some, sign)]

        for subset in subsets:
            if not isinstance(subset, frozenset) or not subset <= set(case):
                return Fault("type", f"{shown(subset)} is no set of the given constraints.")
            said = f"You list {braced(own := [c for c in case if c in subset])}"
            if more := extra_signs(own):
                return Fault("weak", f"{said}, which also allows the sign {more[0]}.")
            for c in own:
                if not extra_signs(subset - {c}):
                    return Fault("large", f"{said}, which does as well without {c}.")
        # The list is complete if taking a member out of each subset always lets another sign in.
        for taken_out in product(*dict.fromkeys(subsets)):
            if not extra_signs(rest := [c for c in case if c not in taken_out]):
                listed = ", ".join(braced(c for c in case if c in own) for own in subsets)
                text = f"You list {listed or 'no subset'}. One within {braced(rest)} is missing."
                return Fault("missing" if signs or subsets else "conflict", text)
        return None if after[0] == case else Fault("changed", "It changes its argument.")

    def exhibit_of(self, case: Group, value: Any) -> Exhibit:
        terms = [c.term() for c in case]
        status = "sat" if any(_allows(case, sign) for sign in ANY_SIGN) else "unsat"
        return Exhibit([*map(str, case)], terms, status, sign_table(*case), code(list(case)))


class SignsCase(NamedTuple):
    """A polynomial that is too long for brute force has its signs `planted`."""

    poly: Poly
    known: dict[str, frozenset[int]]
    planted: frozenset[int] | None = None

    def of_terms(self) -> Iterator[tuple[Poly, set[int]]]:
        """Each term, with its signs at the points whose coordinates are -1, 0 and 1."""
        for a, monomial in self.poly.terms():
            exponents = monomial.degrees.values()
            points = product(*(self.known.get(x, ANY_SIGN) for x in monomial.degrees))
            yield monomial * a, {_sign(a * prod(map(pow, point, exponents))) for point in points}


_POSITIVE, _NEGATIVE = SIGNS[">"], SIGNS["<"]


def _one_negative(is_last: bool, variables: list[Poly]) -> dict[str, frozenset[int]]:
    signs = decisive_at(is_last, _NEGATIVE, [_POSITIVE] * (len(variables) - 1))
    return dict(zip(map(str, variables), signs, strict=True))


def _long_sum(is_last: bool, length: int) -> SignsCase:
    variables = numbered_variables(length)
    planted = ANY_SIGN if length > 1 else _NEGATIVE
    return SignsCase(sum_of_variables(length), _one_negative(is_last, variables), planted)


def _long_product(is_last: bool, length: int) -> SignsCase:
    variables = numbered_variables(length)
    return SignsCase(prod(variables, start=Poly(1)), _one_negative(is_last, variables), _NEGATIVE)


def _positive_sum(degree: int) -> SignsCase:
    return SignsCase(powers_up_to(X, degree), {"x": SIGNS[">="]}, _POSITIVE)


def _reachable_signs(case: SignsCase) -> set[int]:
    """The signs of the sum, by brute force. That is too slow for a polynomial with many terms."""
    # With these sizes, any one term can outweigh all the others, or just cancel them.
    sums, sizes = {0}, range(1, case.poly.size + 1)
    for _, signs in case.of_terms():
        sums = {total + sign * size for total in sums for sign in signs for size in sizes}
    return set(map(_sign, sums))


_ONE_NEGATIVE = " of {n} variables. The {place} is negative, and all the others are positive."


class PossibleSigns(ObservedJudge[SignsCase]):
    size_unit, size_subject = "term", "a polynomial with "
    mistakes = {
        "coefficient": "A term's sign starts as that of its coefficient.",
        "power": "A variable of sign s gives s ** exponent. So an even power is never negative, "
        "and it is 0 only if the variable can be.",
        "product": "Multiply each sign that you have so far by each sign of the next variable.",
        "unknown": "A variable that is not in `known` may be negative, 0 or positive.",
        "cancel": "If one term can be positive and another negative, the sum can have all three "
        "signs. Otherwise it can be 0 just if all the terms can.",
        "sum": "A sum has a sign only if some term has. It is 0 only if all the terms are, or if "
        "two different terms have opposite signs.",
        "empty": "There is always some sign. A sum starts from {0}, and a term from the sign of "
        "its coefficient.",
        "zero": "The polynomial 0 has no terms, and its only sign is 0.",
        "changed": "Leave `known` as it is. known.get(x, …) gives a default.",
    }

    def inputs(self, rng: Random) -> Iterable[SignsCase]:
        choices = [*SIGNS.values(), ANY_SIGN]
        for p, signs in product((2 * X, -2 * X, X**2, X**3, X**4), reversed(SIGNS.values())):
            yield SignsCase(p, {"x": signs})
        yield from (SignsCase(p, {}) for p in (X, X**2, X**2 + 1, -(X**2) - Y**2))
        for p, one, other in product((X * Y, X + Y), choices[2:], choices[:5]):
            yield SignsCase(p, {"x": one, "y": other})
        for index in range(40):
            known = {x: rng.choice(choices) for x in "xyz" if rng.random() < 0.85}
            yield SignsCase(random_poly(rng, "xyz", 4, 2 + index // 14), known)
        yield from (SignsCase(p, {}) for p in (Poly(-3), -(X**2) / 2, X**2 / 10**400, Poly(0)))
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[SignsCase]]:
        return [
            *at_each_end(_long_sum, "p is the sum" + _ONE_NEGATIVE),
            *at_each_end(_long_product, "p is the product" + _ONE_NEGATIVE),
            Family(_positive_sum, "p = x**{n} + … + x² + x + 1, and x has the signs {0, 1}"),
        ]

    def arguments_of(self, case: SignsCase) -> tuple[Any, ...]:
        return case.poly, case.known

    def size_of(self, case: SignsCase) -> int:
        return case.poly.size

    def smaller(self, case: SignsCase) -> Iterator[SignsCase]:
        yield from (case._replace(poly=p) for p in simpler_polys(case.poly) if p.variables)
        if (used := {x: s for x, s in case.known.items() if case.poly.degree(x)}) != case.known:
            yield case._replace(known=used)

    def inspect(self, case: SignsCase, result: Any, after: list[Any]) -> Fault | None:
        if not _are_signs(result):
            return wrong_type(result, "a set of some of -1, 0 and 1")
        said, reached = (
            f"You returned {braced(sorted(result))}",
            case.planted or _reachable_signs(case),
        )
        if not result and case.poly:
            return Fault("empty", f"{said}, so no sign at all.")
        if lost := reached - result:
            return Fault("lost", f"{said}, but the terms also allow the sign {min(lost)}.")
        if extra := result - reached:
            return Fault("extra", f"{said}, but the terms rule out the sign {min(extra)}.")
        return None if after[1] == case.known else Fault("changed", "It changes its argument.")

    def likely_mistake(self, case: SignsCase, fault: Fault, passes: Any) -> str | None:
        if fault.kind not in ("lost", "extra", "KeyError"):
            return super().likely_mistake(case, fault, passes)
        p, known, _ = case
        if not p:
            return "zero"
        if p.degrees.keys() - known and passes(
            SignsCase(p, dict.fromkeys("xyz", ANY_SIGN) | known)
        ):
            return "unknown"
        if fault.kind == "KeyError":
            return None
        if p.size > 1:
            return "cancel" if fault.kind == "lost" else "sum"
        [(_, monomial)] = p.terms()
        if passes(SignsCase(monomial, known)):
            return "coefficient"
        return "power" if monomial.degree() > len(monomial.degrees) else "product"

    def exhibit_of(self, case: SignsCase, value: Any) -> Exhibit:
        known = {x: set(signs) for x, signs in case.known.items()}
        lines = [f"p = {case.poly}", f"known = {code(known)}"]
        lines += [f"the term {t} has the signs {braced(sorted(s))}" for t, s in case.of_terms()]
        bounds = [PolyConstraint.having(Poly(x), s) for x, s in known.items() if len(s) < 3]
        arguments = f"{code(case.poly)}, {code(known)}"
        return Exhibit(lines, [c.term() for c in bounds], "sat", arguments=arguments)
