"""Lab 14's judges of lifting and projection.

The roots over a point are planted. A projection is held against its definition, factor by factor.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import combinations, product
from math import prod
from random import Random
from typing import Any, NamedTuple

from ....logic.algebraic import Algebraic, Real, square_root
from ....logic.terms import Term
from ....logic.text import brief
from ....nra.constraints import PolyConstraint
from ....nra.points import minimal_polynomial, real_roots, sign_at, value_at
from ....nra.poly import Poly, subresultants
from ....views.curves import plot_curves
from ....views.picture import Picture
from ..base import Exhibit, Fault, shown, thinned, wrong_type
from ..observed import ObservedJudge
from .polys import code, random_poly, simpler_polys
from .samples import EXACT, ROOT_2, ROOT_3, TINY, X, Y, Z, inexact, pinned, said

Values = dict[str, Real]
_HALF, _CUBE_ROOT = Fraction(1, 2), Algebraic((-2, 0, 0, 1), 0)
_ONE_OF_EACH: tuple[Real, ...] = (1, ROOT_2)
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


class RootsOver(ObservedJudge[Line]):
    unit, whole = "term", "a polynomial with "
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

    def cases(self, rng: Random) -> Iterable[Line]:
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

    def arguments(self, case: Line) -> tuple[Any, ...]:
        return case.p, case.x, case.point

    def size(self, case: Line) -> int:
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

    def exhibit(self, case: Line, value: Any) -> Exhibit:
        p, x, point = self.arguments(case)
        formulas = [*_pins(point), PolyConstraint(p, "=").term()]
        status, typed = "unsat" if case.roots() == [] else "sat", code((p, x, point))[1:-1]
        return Exhibit(
            [f"p = {p}", _place(x, point)], formulas, status, _picture([p], x, point), typed
        )


class Family(NamedTuple):
    polys: list[Poly]
    x: str
    point: Values

    @property
    def is_valid(self) -> bool:
        factors = [p.factors()[1] for p in self.polys if p.degree(self.x)]
        irreducible = {own[0][0] for own in factors if len(own) == 1 == own[0][1]}
        return len(irreducible) == len(self.polys) > 0


class Part(NamedTuple):
    """A polynomial that a projection has if it `is_due`. A mistake about it has this `kind`."""

    poly: Poly
    is_due: bool
    kind: str
    name: str


def _factors(p: Poly) -> list[Poly]:
    return [factor for factor, _ in p.factors()[1]] if p.degrees else []


def _coefficients(case: Family) -> Iterator[Part]:
    for p in case.polys:
        own = p.coefficients(case.x)
        for n, part in enumerate(own):
            is_due = not any(sign_at(higher, case.point) for higher in own[n + 1 :])
            name = f"the coefficient of {case.x}**{n} in {p}"
            yield Part(part, is_due, "coefficient" if is_due else "lower", name)


class _ProjectionJudge(ObservedJudge[Family]):
    """The result must have just the irreducible factors of the parts that are due."""

    unit = "polynomial"
    mistakes = {
        "coefficient": "p.coefficients(x) ascends, so start at its end. Take those that are 0 at "
        f"the point, and also the first that is not. {_SIGN_AT}",
        "lower": "Go from the leading coefficient down, and stop after the first that is not 0 at "
        "the point. More would do no harm to the answer, but each root is another cut.",
        "variable": "A projection is free of the variable x. Give that one to every method.",
        "extra": "Do not put the point's values into what you return: it must speak of the "
        "neighbours too. Take nothing but what the definition lists.",
    }

    @abstractmethod
    def parts(self, case: Family) -> Iterable[Part]: ...

    def cases(self, rng: Random) -> Iterable[Family]:
        return (case for case in self._families(rng) if case.is_valid)

    def _families(self, rng: Random) -> Iterator[Family]:
        circle, steep = X * X + Y * Y - 4, X * Y * Y + (X - 1) * Y + X + 2
        for polys in ([circle], [circle, Y - X], [Y - 1, circle, Y - X], [X * Y - X - 1], [steep]):
            yield from (Family(polys, "y", {"x": value}) for value in (3, 0))
        # Leading coefficients that vanish, at rational and irrational points, and then all do.
        for value in _ONE_OF_EACH:
            zero = minimal_polynomial(value, "x")
            yield Family([zero * Y * Y + (X + 3) * Y + X + 5, Y - X], "y", {"x": value})
            yield Family([zero * Y**3 + Y * Y - X, zero * Y + X], "y", {"x": value})
            yield Family([zero * Y**3 + X * zero * Y * Y + (X + 3) * Y + X + 5], "y", {"x": value})
            yield Family([Y * Y - zero, Y * Y + zero * Y - X + 1], "y", {"x": value})
        yield Family([X * Y**3 + (X + 3) * Y + X + 5], "y", {"x": 0})
        for polys in ([X * Z + Y], [X * Z * Z + Y * Z + X + Y, Z - X - 1]):
            yield Family(polys, "z", {"x": 0, "y": 0})
        # Several roots coincide at once, so that later subresultants are due.
        points: list[Values] = [{"x": 0, "y": 0}, {"x": 1, "y": 2}, {"x": ROOT_2, "y": 0}]
        for point in points:
            yield Family([Z**3 + X * Z + Y], "z", point)
            yield Family([Z**4 + (X * X - 2) * Z * Z + Y * Z + Y], "z", point)
            yield Family([Z * Z + X * Z - 1, Z * Z + Y * Z - 1 + X], "z", point)
            yield Family([Z**3 + X * Z - 1, Z**3 + Y * Z * Z - 1], "z", point)
        yield Family([X * X - 2, X - 1], "x", {})
        for turn in range(20):
            x, *names = rng.sample("xyz", 3)[: 2 + turn // 12]
            point = {name: rng.choice([0, 0, 1, -1]) for name in sorted(names)}
            polys = [
                sum((random_poly(rng, "".join(names), 1, 2) * Poly(x) ** n for n in own), Poly(0))
                for own in (range(rng.randint(2, 4)) for _ in range(1 + turn % 3))
            ]
            yield Family(polys, x, point)

    def arguments(self, case: Family) -> tuple[Any, ...]:
        return tuple(case)

    def size(self, case: Family) -> int:
        return len(case.polys)

    def smaller(self, case: Family) -> Iterable[Family]:
        lists = list(thinned(case.polys))
        for at, p in enumerate(case.polys):
            lists += ([*case.polys[:at], q, *case.polys[at + 1 :]] for q in simpler_polys(p))
        return (own for polys in lists if (own := case._replace(polys=polys)).is_valid)

    def inspect(self, case: Family, result: Any, after: list[Any]) -> Fault | None:
        if not isinstance(result, (frozenset, list)) or not all(type(p) is Poly for p in result):
            return wrong_type(result, "a set of Polys")
        ordered = sorted(result, key=str)
        text = f"You returned {brief('{' + ', '.join(map(str, ordered)) + '}', 200)}"
        for p in (p for p in ordered if p.degree(case.x)):
            return Fault("variable", f"{text}. There is still {case.x} in {p!s:.80}.")
        parts, found = list(self.parts(case)), [f for p in ordered for f in _factors(p)]
        due = {f: part for part in reversed(parts) if part.is_due for f in _factors(part.poly)}
        spare = [f for f in found if f not in due]
        # A later subresultant may be a coefficient too. Spare coefficients show on earlier inputs.
        blamed = sorted(parts, key=lambda part: part.kind != "later")[::-1]
        known = {f: part for part in blamed for f in _factors(part.poly)}
        for f in (f for f in spare if f in known):
            part = known[f]
            return Fault(
                part.kind, f"{text}. The factor {f} is not needed. It is from {part.name}."
            )
        for f, part in reversed(due.items()):
            if f not in found:
                return Fault(part.kind, f"{text}. That lacks the factor {f} of {part.name}.")
        for f in spare:
            return Fault("extra", f"{text}. The factor {f!s:.80} is no part of the projection.")
        return None

    def exhibit(self, case: Family, value: Any) -> Exhibit:
        lines = [*map(str, case.polys), _place(case.x, case.point)]
        formulas = [*_pins(case.point), *(PolyConstraint(p, "=").term() for p in case.polys)]
        return Exhibit(lines, formulas, None, _picture(*case), code(tuple(case))[1:-1])


class ReducedProjection(_ProjectionJudge):
    mistakes = _ProjectionJudge.mistakes | {
        "discriminant": "Where a discriminant is 0, two roots of one polynomial may meet. Each "
        "polynomial needs its own, as it stands, without the point's values.",
        "resultant": "Where a resultant is 0, roots of two polynomials may cross. Every two need "
        "theirs, and not only neighbours in the list.",
    }

    def parts(self, case: Family) -> Iterable[Part]:
        yield from _coefficients(case)
        for group in (*combinations(case.polys, 1), *combinations(case.polys, 2)):
            p, q = (*group, group[0].derivative(case.x))[:2]
            kind = "resultant" if len(group) > 1 else "discriminant"
            # With the derivative, it is the discriminant times the leading coefficient.
            name = f"the {kind} of {' and '.join(map(str, group))}"
            yield Part(p.resultant(q, case.x), True, kind, name)


class SafeProjection(_ProjectionJudge):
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

    def parts(self, case: Family) -> Iterable[Part]:
        yield from _coefficients(case)
        cut = [self._cut(p, case) for p in case.polys]
        yield from self._chains(cut, case)
        if cut != case.polys:
            for part in self._chains(case.polys, case):
                yield part._replace(is_due=False, kind="uncut")

    def _cut(self, p: Poly, case: Family) -> Poly:
        while p and not sign_at(leading := p.coefficients(case.x)[-1], case.point):
            p -= leading * Poly(case.x) ** p.degree(case.x)
        return p

    def _chains(self, polys: list[Poly], case: Family) -> Iterator[Part]:
        pairs = [("derivative", p, p.derivative(case.x)) for p in polys]
        for kind, p, q in [*pairs, *(("pair", *pair) for pair in combinations(polys, 2))]:
            chain = subresultants(p, q, case.x)
            for k, part in enumerate(chain):
                is_due = not any(sign_at(earlier, case.point) for earlier in chain[:k])
                name = f"subresultant {k} of {p} and {q}"
                yield Part(part, is_due, kind if is_due else "later", name)
