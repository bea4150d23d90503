"""Lab 14's judges of lifting and projection. Roots and projections are both planted."""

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
    LONG_FOR_PAIRS,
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
from ...terms.text import brief
from ...views.arithmetic.curves import plot_curves
from ...views.picture import Picture
from ..shared.long_inputs import at_each_end
from ..shared.observed import ObservedJudge
from ..shared.polynomials import code, numbered_variables, powers_up_to, random_poly, simpler_polys
from . import worked_projections
from .samples import EXACT, ROOT_2, ROOT_3, TINY, X, Y, Z, inexact, pinned, said
from .worked_projections import Part, Planted

Values = dict[str, Real]
_HALF, _CUBE_ROOT = Fraction(1, 2), Algebraic((-2, 0, 0, 1), 0)
_ONE_OF_EACH: tuple[Real, ...] = (1, ROOT_2)
# The curves of a higher degree, in all, make no picture that one could read.
_HIGHEST_DRAWN = 20
_SIGN_AT = "p.at(point) puts in only the rational values. sign_at(p, point) takes them all."


def _number(value: Real) -> str:
    return (
        f"{value})".replace(", a root", " (a root") if isinstance(value, Algebraic) else str(value)
    )


def _place(x: str, point: Values) -> str:
    values = ", ".join(f"{name} = {_number(value)}" for name, value in point.items())
    return f"in the variable {x}, at {values or 'the empty point'}"


def _pins(point: Values) -> list[Term]:
    return [pinned(name, value) for name, value in point.items()]


def _picture(polys: list[Poly], x: str, point: Values) -> Picture | None:
    is_plane = x == "y" and [*point] == ["x"] and all(polys)
    is_plane = is_plane and sum(p.degree() for p in polys) <= _HIGHEST_DRAWN
    return plot_curves(*polys, cuts=[point["x"]]) if is_plane else None


class Line(NamedTuple):
    """A product, plus `noise` that is 0 on the whole line.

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


def _many_roots(value: Real, count: int) -> Line:
    return Line([Y - X - n for n in range(1, count + 1)], "y", {"x": value})


def _one_coefficient_left(is_last: bool, degree: int) -> Line:
    alive = Y**degree if is_last else Poly(1)
    return Line([alive], "y", {"x": 0}, X * powers_up_to(Y, degree))


def _often_divisible(count: int) -> Line:
    return Line([*[X + Y] * count, Z - 1], "z", {"x": ROOT_2, "y": ROOT_2})


def _many_coordinates(count: int) -> Line:
    variables = numbered_variables(count)
    return Line([Y - sum(variables, Poly(0))], "y", {str(x): 1 for x in variables})


_MANY_ROOTS = "p = (y - x - 1)·(y - x - 2)·…·(y - x - {n}), in the variable y, at x = "


class RootsOver(ObservedJudge[Line]):
    size_unit, size_subject = "term", "a polynomial with "
    mistakes = {
        **EXACT,
        "spurious": "The norm also has the roots that belong to the other roots of a minimal "
        "polynomial. Keep a root only if sign_at says that p is 0 there.",
        "missed": "Take the resultant in the variable that is to go, for each irrational value. "
        "Then try every real root of what is left.",
        "order": "Each root comes once, and they ascend. real_roots gives them so.",
        "nullified": f"Look at all of p.coefficients(x) first. {_SIGN_AT}",
        "alive": "None is only for a p whose coefficients are all 0 at the point. With no root, "
        "return []. If just the norm is 0, divide the minimal polynomial out before the resultant.",
        "PlainError": "real_roots needs one variable, and a polynomial that is not 0. Is p 0 on "
        "the whole line? Has each irrational value had its resultant? Before each one, divide by "
        "the minimal polynomial for as long as that divides the norm.",
        "time": "Every polynomial divides 0. Return None before you start to divide.",
        "changes": "The point belongs to the caller. {**point, x: root} is a new one.",
    }

    def inputs(self, rng: Random) -> Iterable[Line]:
        for value in (0, 1, 2, 3, ROOT_2, -ROOT_3):
            for factors in ([Y * Y + X * X - 4], [X * Y - 1], [Y - X, Y * Y - X], [Y - X, Y - X]):
                yield Line(factors, "y", {"x": value})
        for turn in range(24):
            x, *names = rng.sample("xyz", 3)[: 2 + turn // 16]
            pool: list[Real] = [-1, _HALF, ROOT_2, -ROOT_2, ROOT_3, _CUBE_ROOT]
            point = {name: rng.choice(pool[: 7 - len(names)]) for name in sorted(names)}
            parts = [random_poly(rng, "".join(names), 1, 3) for _ in range(4)]
            factors = [parts[0] * Poly(x) + parts[1], Poly(x) ** rng.randint(1, 2) + parts[2]]
            noise = minimal_polynomial(point[names[0]], names[0]) * Poly(x) ** rng.randint(0, 3)
            yield Line(factors[turn % 2 :], x, point, noise * (turn % 3))
        yield from self._corners()
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[Line]]:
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

    def _corners(self) -> Iterator[Line]:
        yield Line([Y**5 - 3 * Y + X], "y", {"x": 1})
        yield Line([X * X - 2], "x", {})
        yield Line([Y - X], "y", {"x": ROOT_2, "z": ROOT_3})
        yield Line([Y - X, Y + X - TINY], "y", {"x": ROOT_2 * TINY**2 + TINY / 2})
        for value, factor in product(_ONE_OF_EACH, (Poly(1), Y - 1)):
            zero = minimal_polynomial(value, "x")
            yield from (Line([own, factor], "y", {"x": value}) for own in (zero, X))
            yield Line([zero * Y + 1, factor], "y", {"x": value})
        yield Line([X * Z + Y], "z", {"x": 0, "y": 0})
        # Where one of x and y is -√2, each is 0 for every z. So the plain norm is 0.
        both: Values = {"x": ROOT_2, "y": ROOT_2}
        yield Line([(X - Y) * Z + X * Y - 2], "z", both)
        yield Line([(X + Y) * Z + X * Y + 2], "z", both)
        yield Line([X + Y, X + Y, Z - 1], "z", both)

    def arguments_of(self, case: Line) -> tuple[Any, ...]:
        return case.p, case.x, case.point

    def size_of(self, case: Line) -> int:
        return case.p.size

    def smaller(self, case: Line) -> Iterable[Line]:
        if case.noise:
            yield case._replace(noise=Poly(0))
        yield from (case._replace(factors=own) for own in thinned(case.factors) if own)
        for at, factor in enumerate(case.factors):
            for p in simpler_polys(factor):
                if 0 < p.degree(case.x) < 3 and not any(p.coefficients(case.x)[1:-1]):
                    yield case._replace(factors=[*case.factors[:at], p, *case.factors[at + 1 :]])

    def inspect(self, case: Line, result: Any, after: list[Any]) -> Fault | None:
        if result is not None and not isinstance(result, list):
            return wrong_type(result, "a list of numbers, or None")
        if fault := inexact(result or ()):
            return fault
        if after[2] != case.point:
            return Fault("changes", f"It changes the point, to {shown(after[2])}.")
        roots, text = case.roots(), f"You returned {said(result)}"
        if roots is None:
            if result is None:
                return None
            return Fault("nullified", f"{text}, but p is 0 for every {case.x}.")
        if result is None:
            return Fault("alive", f"{text}, but p is not always 0. Its roots are {said(roots)}.")
        for value in (value for value in result if value not in roots):
            return Fault("spurious", f"{text}, but p is not 0 at {case.x} = {said(value)}.")
        for root in (root for root in roots if root not in result):
            return Fault("missed", f"{text}, without the root {said(root)}.")
        return None if result == roots else Fault("order", f"{text}, and not {said(roots)}.")

    def exhibit_of(self, case: Line, value: Any) -> Exhibit:
        p, x, point = self.arguments_of(case)
        formulas = [*_pins(point), PolyConstraint(p, "=").term()]
        status, typed = "unsat" if case.roots() == [] else "sat", code((p, x, point))[1:-1]
        return Exhibit(
            [f"p = {p}", _place(x, point)], formulas, status, _picture([p], x, point), typed
        )


def _factors(p: Poly) -> list[Poly]:
    return [factor for factor, _ in p.factors()[1]] if p.degrees else []


def _name(case: Planted, part: Part) -> str:
    polys = " and ".join(brief(str(case.polys[at]), 60) for at in part.places)
    if part.kind in ("coefficient", "lower"):
        return f"the coefficient of {case.x}**{part.number} in {polys}"
    if part.kind in ("discriminant", "resultant"):
        return f"the {part.kind} of {polys}"
    if len(part.places) == 1:
        polys += " and its derivative"
    return (
        f"subresultant {part.number} of {polys}, {'uncut' if part.kind == 'uncut' else 'once cut'}"
    )


_LONG_PROJECTIONS = (
    Family(
        worked_projections.many_lines,
        "y - 1, y - 2, …, y - {n}, and (x + 1)·y² - x, in the variable y, at x = 0",
        LONG_FOR_PAIRS,
    ),
    Family(
        worked_projections.long_way_down,
        "x·y**{n} + (x + 3)·y + x + 5, in the variable y, at x = 0",
        LONG_IF_COSTLY,
        shortest=2,
    ),
)


class _ProjectionJudge(ObservedJudge[Planted]):
    """The result must have just the irreducible factors of the parts that are due."""

    size_unit = "polynomial"
    # The kinds of parts that it must have, and those that it may have taken by mistake.
    due: tuple[str, ...]
    needless: tuple[str, ...]
    mistakes = {
        "coefficient": "p.coefficients(x) ascends, so start at its end. Take those that are 0 at "
        f"the point, and also the first that is not. {_SIGN_AT}",
        "lower": "Go from the leading coefficient down, and stop after the first that is not 0 at "
        "the point. More would do no harm to the answer, but each root is another cut.",
        "variable": "A projection is free of the variable x. Give that one to every method.",
        "extra": "Do not put the point's values into what you return: it must speak of the "
        "neighbours too. Take nothing but what the definition lists.",
    }

    def inputs(self, rng: Random) -> Iterable[Planted]:
        yield from worked_projections.planted_projections(rng)
        yield from self.long_cases()

    def arguments_of(self, case: Planted) -> tuple[Any, ...]:
        return case.polys, case.x, case.point

    def size_of(self, case: Planted) -> int:
        return len(case.polys)

    def smaller(self, case: Planted) -> Iterable[Planted]:
        return (case.only(places) for places in thinned(range(len(case.polys))) if places)

    def _by_factor(self, case: Planted, kinds: tuple[str, ...]) -> dict[Poly, Part]:
        """Each irreducible factor, with the first part that has it, in the order of the kinds."""
        found: dict[Poly, Part] = {}
        for part in (part for kind in kinds for part in case.parts if part.kind == kind):
            for factor in _factors(part.poly):
                found.setdefault(factor, part)
        return found

    def inspect(self, case: Planted, result: Any, after: list[Any]) -> Fault | None:
        if not isinstance(result, (frozenset, list)) or not all(type(p) is Poly for p in result):
            return wrong_type(result, "a set of Polys")
        ordered = sorted(result, key=str)
        text = f"You returned {brief('{' + ', '.join(map(str, ordered)) + '}', 200)}"
        for p in (p for p in ordered if p.degree(case.x)):
            return Fault("variable", f"{text}. There is still {case.x} in {p!s:.80}.")
        found = dict.fromkeys(f for p in ordered for f in _factors(p))
        due = self._by_factor(case, self.due)
        spare = [f for f in found if f not in due]
        needless = self._by_factor(case, self.needless) if spare else {}
        lacking = [f for f in due if f not in found]
        for f in (f for f in spare if f in needless):
            if lacking and needless[f].kind == "lower":
                continue  # A wrong discriminant or resultant may have a coefficient as a factor.
            why = f"The factor {brief(str(f))} is not needed. It is from {_name(case, needless[f])}"
            return Fault(needless[f].kind, f"{text}. {why}.")
        for f in lacking:
            why = f"That lacks the factor {brief(str(f))} of {_name(case, due[f])}"
            return Fault(due[f].kind, f"{text}. {why}.")
        for f in spare:
            return Fault("extra", f"{text}. The factor {f!s:.80} is no part of the projection.")
        return None

    def exhibit_of(self, case: Planted, value: Any) -> Exhibit:
        arguments = self.arguments_of(case)
        lines = [*map(str, case.polys), _place(case.x, case.point)]
        formulas = [*_pins(case.point), *(PolyConstraint(p, "=").term() for p in case.polys)]
        return Exhibit(lines, formulas, None, _picture(*arguments), code(arguments)[1:-1])


class ReducedProjection(_ProjectionJudge):
    due, needless = ("coefficient", "discriminant", "resultant"), ("lower",)
    mistakes = _ProjectionJudge.mistakes | {
        "discriminant": "Where a discriminant is 0, two roots of one polynomial may meet. Each "
        "polynomial needs its own, as it stands, without the point's values.",
        "resultant": "Where a resultant is 0, roots of two polynomials may cross. Every two need "
        "theirs, and not only neighbours in the list.",
    }

    def long_families(self) -> Iterable[Family[Planted]]:
        return _LONG_PROJECTIONS


class SafeProjection(_ProjectionJudge):
    due, needless = ("coefficient", "derivative", "pair"), ("later", "uncut", "lower")
    _CHAIN = "Take the subresultants that are 0 at the point, and also the first that is not."
    _LEADING = "Cut only leading terms."
    mistakes = _ProjectionJudge.mistakes | {
        "derivative": f"Each polynomial, once it is cut, goes with its own derivative. {_CHAIN} "
        f"{_LEADING}",
        "pair": f"Every two polynomials go together, once they are cut. {_CHAIN} {_LEADING}",
        "later": "Stop after the first subresultant that is not 0 at the point. More would do no "
        "harm to the answer, but each root is another cut.",
        "uncut": "Subresultants count shared roots only where the leading coefficients are not 0. "
        "First cut off the leading terms that are 0 at the point. Then differentiate, and pair, "
        "what is left.",
        "IndexError": "All the coefficients may be 0 at the point, and then nothing is left of the "
        "polynomial. A list of subresultants may be empty, or all 0.",
    }

    def long_families(self) -> Iterable[Family[Planted]]:
        return _LONG_PROJECTIONS
