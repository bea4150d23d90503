"""Lab 14's judge of lifting: the roots of a polynomial over a point. They are planted."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import partial
from itertools import product
from math import prod
from random import Random
from typing import Any, NamedTuple

from ...arith.algebraic import Algebraic, Real, square_root
from ...course.checking.judge import (
    LONG_IF_COSTLY,
    Exhibit,
    Family,
    Fault,
    shown,
    thinned,
    wrong_type,
)
from ...nra.points import minimal_polynomial, real_roots, value_at
from ...nra.poly import Poly, PolyConstraint
from ...terms.terms import Term
from ...views.arithmetic.curves import plot_curves
from ...views.picture import Picture
from ..shared.long_inputs import at_each_end
from ..shared.observed import ObservedJudge
from ..shared.polynomials import code, powers_up_to, random_poly, simpler_polys, sum_of_variables
from .exact_numbers import (
    FLOAT_MISTAKE,
    ROOT_2,
    ROOT_3,
    TINY,
    X,
    Y,
    Z,
    inexact_fault,
    number_text,
    pinned,
)

Values = dict[str, Real]
_HALF, _CUBE_ROOT = Fraction(1, 2), Algebraic((-2, 0, 0, 1), 0)
_RATIONAL_AND_IRRATIONAL: tuple[Real, ...] = (1, ROOT_2)
# Curves whose degrees add up to more than this make an unreadable picture.
_HIGHEST_DRAWN = 20
SIGN_AT_ADVICE = "p.at(point) puts in only the rational values. sign_at(p, point) takes them all."


def _coordinate_text(value: Real) -> str:
    return (
        f"{value})".replace(", a root", " (a root") if isinstance(value, Algebraic) else str(value)
    )


def place_text(x: str, point: Values) -> str:
    values = ", ".join(f"{name} = {_coordinate_text(value)}" for name, value in point.items())
    return f"in the variable {x}, at {values or 'the empty point'}"


def point_formulas(point: Values) -> list[Term]:
    return [pinned(name, value) for name, value in point.items()]


def plane_picture(polys: list[Poly], x: str, point: Values) -> Picture | None:
    is_plane = x == "y" and [*point] == ["x"] and all(polys)
    is_plane = is_plane and sum(p.degree() for p in polys) <= _HIGHEST_DRAWN
    return plot_curves(*polys, cuts=[point["x"]]) if is_plane else None


class LiftingCase(NamedTuple):
    """A polynomial over a point: a product, plus `noise` that is 0 there for every value of x.

    A factor is a·xⁿ + b with n < 3, or else has no variable whose value is irrational.
    """

    factors: list[Poly]
    x: str
    point: Values
    noise: Poly = Poly(0)

    @property
    def p(self) -> Poly:
        return prod(self.factors, start=Poly(1)) + self.noise

    def roots(self) -> list[Real] | None:
        found: set[Real] = set()
        for factor in self.factors:
            if (own := factor.at(self.point)) and own.variables == (self.x,):
                found.update(real_roots(own))
                continue
            b, *higher = (value_at(part, self.point) for part in own.coefficients(self.x))
            if not higher or higher[-1] == 0:
                if b == 0:
                    return None
                continue
            power: Any = -b / higher[-1]
            if len(higher) == 1 or power == 0:
                found.add(power)
            elif power > 0:
                found.update([root := square_root(power), -root])
        return sorted(found)


def _many_roots(value: Real, count: int) -> LiftingCase:
    return LiftingCase([Y - X - n for n in range(1, count + 1)], "y", {"x": value})


def _one_coefficient_left(is_last: bool, degree: int) -> LiftingCase:
    alive = Y**degree if is_last else Poly(1)
    return LiftingCase([alive], "y", {"x": 0}, X * powers_up_to(Y, degree))


def _often_divisible(count: int) -> LiftingCase:
    return LiftingCase([*[X + Y] * count, Z - 1], "z", {"x": ROOT_2, "y": ROOT_2})


def _many_coordinates(count: int) -> LiftingCase:
    total = sum_of_variables(count)
    return LiftingCase([Y - total], "y", dict.fromkeys(total.variables, 1))


_MANY_ROOTS = "p = (y - x - 1)·(y - x - 2)·…·(y - x - {n}), in the variable y, at x = "


class RootsOver(ObservedJudge[LiftingCase]):
    size_unit, size_subject = "term", "a polynomial with "
    mistakes = {
        **FLOAT_MISTAKE,
        "spurious": "The norm also has the roots that belong to the other roots of a minimal "
        "polynomial. Keep a root only if sign_at says that p is 0 there.",
        "missed": "Take the resultant in the variable that is to go, for each irrational value. "
        "Then try every real root of what is left.",
        "order": "Each root comes once, and they ascend. real_roots gives them so.",
        "nullified": f"Look at all of p.coefficients(x) first. {SIGN_AT_ADVICE}",
        "alive": "None is only for a p whose coefficients are all 0 at the point. With no root, "
        "return []. If just the norm is 0, divide the minimal polynomial out before the resultant.",
        "PlainError": "real_roots needs one variable, and a polynomial that is not 0. Is p 0 on "
        "the whole line? Has each irrational value had its resultant? Before each one, divide by "
        "the minimal polynomial for as long as that divides the norm.",
        "time": "Every polynomial divides 0. Return None before you start to divide.",
        "changes": "The point belongs to the caller. {**point, x: root} is a new one.",
    }

    def inputs(self, rng: Random) -> Iterable[LiftingCase]:
        for value in (0, 1, 2, 3, ROOT_2, -ROOT_3):
            for factors in ([Y * Y + X * X - 4], [X * Y - 1], [Y - X, Y * Y - X], [Y - X, Y - X]):
                yield LiftingCase(factors, "y", {"x": value})
        for turn in range(24):
            x, *names = rng.sample("xyz", 3)[: 2 + turn // 16]
            pool: list[Real] = [-1, _HALF, ROOT_2, -ROOT_2, ROOT_3, _CUBE_ROOT]
            point = {name: rng.choice(pool[: 7 - len(names)]) for name in sorted(names)}
            parts = [random_poly(rng, "".join(names), 1, 3) for _ in range(4)]
            factors = [parts[0] * Poly(x) + parts[1], Poly(x) ** rng.randint(1, 2) + parts[2]]
            noise = minimal_polynomial(point[names[0]], names[0]) * Poly(x) ** rng.randint(0, 3)
            yield LiftingCase(factors[turn % 2 :], x, point, noise * (turn % 3))
        yield from self._corners()
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[LiftingCase]]:
        return [
            Family(partial(_many_roots, 0), _MANY_ROOTS + "0", LONG_IF_COSTLY),
            Family(partial(_many_roots, ROOT_2), _MANY_ROOTS + "√2", 26),
            *at_each_end(
                _one_coefficient_left,
                "p has the degree {n} in y. Its {place} coefficient is x + 1, and each other one "
                "is x. In the variable y, at x = 0.",
            ),
            Family(
                _often_divisible,
                "p = (x + y)**{n}·(z - 1), in the variable z, at x = y = √2",
                LONG_IF_COSTLY,
            ),
            Family(
                _many_coordinates,
                "p is y minus the sum of {n} variables, which are all 1. In the variable y.",
                LONG_IF_COSTLY,
            ),
        ]

    def _corners(self) -> Iterator[LiftingCase]:
        yield LiftingCase([Y**5 - 3 * Y + X], "y", {"x": 1})
        yield LiftingCase([X * X - 2], "x", {})
        yield LiftingCase([Y - X], "y", {"x": ROOT_2, "z": ROOT_3})
        yield LiftingCase([Y - X, Y + X - TINY], "y", {"x": ROOT_2 * TINY**2 + TINY / 2})
        for value, factor in product(_RATIONAL_AND_IRRATIONAL, (Poly(1), Y - 1)):
            zero = minimal_polynomial(value, "x")
            yield from (LiftingCase([own, factor], "y", {"x": value}) for own in (zero, X))
            yield LiftingCase([zero * Y + 1, factor], "y", {"x": value})
        yield LiftingCase([X * Z + Y], "z", {"x": 0, "y": 0})
        # Where one of x and y is -√2, each is 0 for every z. So the plain norm is 0.
        both: Values = {"x": ROOT_2, "y": ROOT_2}
        yield LiftingCase([(X - Y) * Z + X * Y - 2], "z", both)
        yield LiftingCase([(X + Y) * Z + X * Y + 2], "z", both)
        yield LiftingCase([X + Y, X + Y, Z - 1], "z", both)

    def arguments_of(self, case: LiftingCase) -> tuple[Any, ...]:
        return case.p, case.x, case.point

    def size_of(self, case: LiftingCase) -> int:
        return case.p.size

    def smaller(self, case: LiftingCase) -> Iterable[LiftingCase]:
        if case.noise:
            yield case._replace(noise=Poly(0))
        yield from (case._replace(factors=own) for own in thinned(case.factors) if own)
        for at, factor in enumerate(case.factors):
            for p in simpler_polys(factor):
                if 0 < p.degree(case.x) < 3 and not any(p.coefficients(case.x)[1:-1]):
                    yield case._replace(factors=[*case.factors[:at], p, *case.factors[at + 1 :]])

    def inspect(self, case: LiftingCase, result: Any, after: list[Any]) -> Fault | None:
        if result is not None and not isinstance(result, list):
            return wrong_type(result, "a list of numbers, or None")
        if fault := inexact_fault(result or ()):
            return fault
        if after[2] != case.point:
            return Fault("changes", f"It changes the point, to {shown(after[2])}.")
        roots, text = case.roots(), f"You returned {number_text(result)}"
        if roots is None:
            if result is None:
                return None
            return Fault("nullified", f"{text}, but p is 0 for every {case.x}.")
        if result is None:
            return Fault(
                "alive", f"{text}, but p is not always 0. Its roots are {number_text(roots)}."
            )
        for value in result:
            if value not in roots:
                return Fault(
                    "spurious", f"{text}, but p is not 0 at {case.x} = {number_text(value)}."
                )
        for root in roots:
            if root not in result:
                return Fault("missed", f"{text}, without the root {number_text(root)}.")
        return None if result == roots else Fault("order", f"{text}, and not {number_text(roots)}.")

    def exhibit_of(self, case: LiftingCase, value: Any) -> Exhibit:
        p, x, point = self.arguments_of(case)
        formulas = [*point_formulas(point), PolyConstraint(p, "=").term()]
        status, typed = "unsat" if case.roots() == [] else "sat", code((p, x, point))[1:-1]
        return Exhibit(
            [f"p = {p}", place_text(x, point)],
            formulas,
            status,
            plane_picture([p], x, point),
            typed,
        )
