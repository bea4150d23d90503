"""Lab 13's judges of -∞ and ε. With the other variables fixed, a real sample replaces each."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from math import ceil
from random import Random

from ...arith.algebraic import Real
from ...course.checking.judge import LONG, LONG_IF_COSTLY, Family, Fault
from ...nra.enclosures import Point
from ...nra.points import between, minimal_polynomial
from ...nra.poly import Poly, PolyConstraint, Polys
from ...nra.records import Candidate, Root
from ...views.picture import Picture
from ..shared.polynomials import powers_up_to, random_poly
from .pointwise import (
    ONE,
    RELATIONS,
    SIGN_NAMES,
    ZERO,
    Call,
    CasesJudge,
    each_relation,
    fixed,
    grid,
    guarded_candidate,
    is_defined,
    number_text,
    point_text,
    roots,
    sign,
    sign_table_at,
    value_of,
)

X, Y, Z = Polys("x y z")
# Above this degree, a bound on the roots is far cheaper than the roots themselves.
_HIGHEST_ISOLATED = 8
_NO_RELATION = (
    "PolyConstraint.having needs one or two signs. An equation allows none but 0, so it has no "
    "case of that kind."
)


def _far_left(p: Poly, point: Point) -> Real:
    """A number below every root."""
    if p.degree() <= _HIGHEST_ISOLATED:
        return between(None, min(roots(p, point), default=None))
    sizes = [abs(a) for a, _ in fixed(p, point).terms()]
    return -1 - ceil(sum(sizes) / sizes[0]) if sizes else 0


def _next_to(p: Poly, point: Point, start: Real) -> Real:
    """A number above the start, and below the next root."""
    return between(start, next((root for root in roots(p, point) if root > start), None))


def _without(x: str, point: Point) -> Point:
    return {name: value for name, value in point.items() if name != x}


class _SampleJudge(CasesJudge):
    """The cases must hold just where the constraint holds at a sample value of x."""

    def sample(self, case: Call, point: Point) -> Real:
        return _far_left(case[0].poly, point)

    def sampled_sign(self, case: Call, point: Point) -> int:
        return sign(case[0].poly, {**point, case[1]: self.sample(case, point)})

    def should_hold(self, case: Call, point: Point) -> bool:
        return self.sampled_sign(case, point) in case[0].signs

    def sign_sentence(self, case: Call, point: Point, place: str) -> str:
        others = _without(case[1], point)
        rest, name = fixed(case[0].poly, others), SIGN_NAMES[self.sampled_sign(case, point)]
        return f"{point_text(others)} the polynomial is {rest}, which is {name} {place}."

    def illustration(self, case: Call, point: Point) -> Picture:
        return sign_table_at(case[0], _without(case[1], point), [self.sample(case, point)])


def _many_coefficients(relation: str, degree: int) -> Call:
    """Where y is 0, the lowest coefficient decides. Where it is 1, only the highest is not 0."""
    middle = (Y - 1) * Y * X * powers_up_to(X, degree - 2)
    return PolyConstraint(Y * (-X) ** degree + middle + 1 - Y, relation), "x"


def _flat_root(relation: str, degree: int) -> Call:
    return PolyConstraint(X**degree, relation), "x"


_MANY_COEFFICIENTS = "y·(-x)**{n} + y·(y - 1)·(x + x² + …, the powers below {n}) + 1 - y"
# An equation gives one case. An inequality gives one for each power, each with all the higher ones.
_EQUATION_DEGREE, _DENSE_EQUATION_DEGREE, _INEQUALITY_DEGREE = LONG, 36, 26


class AtMinusInfinity(_SampleJudge):
    mistakes = {
        "type": CasesJudge.SHAPE,
        "left": "Build the cases from constraint.poly.coefficients(x), for the x that is given.",
        "leading": "The highest power whose coefficient is not 0 decides, and coefficients(x) "
        "lists it last. A lower one counts only if all above it are 0. No fixed number is low "
        "enough for every polynomial.",
        "odd": "An odd power of a negative number is negative, so it turns the sign of its "
        "coefficient round. No fixed number is low enough for every polynomial.",
        "vanishing": "The highest coefficient is 0 here, so a lower one decides, with the parity "
        "of its own power. A coefficient decides only if it is not 0, also for <= and >=.",
        "zero": "All coefficients are 0 here. That needs a case just if the relation allows 0.",
        "ValueError": _NO_RELATION,
    }

    def inputs(self, rng: Random) -> Iterator[Call]:
        yield from each_relation(X**2 + Y * X - 3, Y - 2 * X**2, X + Y, Y * X**2 - X**3)
        yield from each_relation(Y * X + 1, Y * X**2 + Z * X + Y + Z - 1, Y * X**3 + Z * X)
        yield from each_relation(Y * X**5 + (Y - 1) * Y * X**4 - X**2, Y, Poly(-2), ZERO)
        yield from ((X + 10**digits < 0, "x") for digits in (12, 120))
        yield X * Y**2 + Y - X**3 > 0, "y"
        for relation in RELATIONS:
            p = sum((random_poly(rng, "y", 2, 2) * X**n for n in range(4)), ZERO)
            yield PolyConstraint(p, relation), "x"
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[Call]]:
        return [
            Family(
                partial(_many_coefficients, ">"),
                _MANY_COEFFICIENTS + " > 0, for x",
                _INEQUALITY_DEGREE,
            ),
            Family(
                partial(_many_coefficients, "="),
                _MANY_COEFFICIENTS + " = 0, for x",
                _DENSE_EQUATION_DEGREE,
            ),
        ]

    def diagnosis(self, case: Call, point: Point) -> tuple[str, str]:
        p, x = case[0].poly, case[1]
        rest = fixed(p, point)
        kind = "odd" if p.degree(x) % 2 else "leading"
        if rest.degree(x) < p.degree(x):
            kind = "vanishing"
        return kind if rest else "zero", self.sign_sentence(
            case, point, f"for all {x} that are low enough"
        )


class JustAbove(_SampleJudge):
    removes_x = False
    mistakes = {
        "type": CasesJudge.SHAPE,
        "plain": "The polynomial is not 0 at this value, so it keeps its sign a little further. A "
        "derivative counts only where all before it are 0. No fixed ε is small enough for every "
        "polynomial.",
        "root": "The polynomial is 0 at this value, but not above it, so even for <=, >= and = "
        "that settles nothing. Does it rise or fall? No fixed ε is small enough for every "
        "polynomial.",
        "flat": "The polynomial and its derivative are both 0 at this value. Go on to the next "
        "derivative, as far as the degree. A derivative decides only if it is not 0.",
        "zero": "The polynomial is 0 everywhere here. That needs a case just if the relation "
        "allows 0.",
        "ValueError": _NO_RELATION,
    }

    def inputs(self, rng: Random) -> Iterator[Call]:
        yield from each_relation(X - 1, 2 - X**2, X**2 - Y, Y * (X - 1) ** 2, Y * X**3 + X**4)
        yield from each_relation(Y * X + Y * (Y - 1), -((X**2 - 2) ** 2), -(X**5), Y, ONE, ZERO)
        yield from ((10**digits * X**2 - X < 0, "x") for digits in (12, 120))
        yield X * Y**2 - Y > 0, "y"
        for relation in RELATIONS:
            p = (X - Y) ** rng.randint(1, 3) * (rng.choice([1, -2]) * X + rng.randint(-2, 2))
            yield PolyConstraint(p, relation), "x"
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[Call]]:
        return [
            Family(partial(_flat_root, ">"), "x**{n} > 0, for x", _INEQUALITY_DEGREE),
            Family(partial(_flat_root, "="), "x**{n} = 0, for x", _EQUATION_DEGREE),
        ]

    def names(self, case: Call) -> set[str]:
        return super().names(case) | {case[1]}

    def points(self, case: Call) -> list[Point]:
        p, x = case[0].poly, case[1]
        return [
            {**point, x: value}
            for point in grid(self.names(case) - {x})
            for value in dict.fromkeys([*roots(p, point), 0, 3, -2])
        ]

    def sample(self, case: Call, point: Point) -> Real:
        return _next_to(case[0].poly, _without(case[1], point), point[case[1]])

    def diagnosis(self, case: Call, point: Point) -> tuple[str, str]:
        p, x = case[0].poly, case[1]
        rest = fixed(p, _without(x, point))
        kind = "flat" if (minimal_polynomial(point[x], x) ** 2).divides(rest) else "root"
        text = self.sign_sentence(case, point, f"a little above {x} = {number_text(point[x])}")
        return "plain" if sign(p, point) else kind if rest else "zero", text


def _above_flat_root(relation: str, degree: int) -> Call:
    return *_flat_root(relation, degree), guarded_candidate(Root(ZERO, ZERO, ZERO, ONE), True)


def _at_minus_infinity(degree: int) -> Call:
    return *_many_coefficients("=", degree), Candidate()


class SubstituteCandidate(_SampleJudge):
    mistakes = {
        "type": CasesJudge.SHAPE + " product() gives tuples of cases: join each into one list.",
        "left": "just_above leaves x in its cases. Put the root into each of their constraints.",
        "large": "The cases of without_root are multiplied here. Can you merge some of them?",
        "root": "Give without_root the pair from plug_in, the root's c, and the relation. Use "
        "just_above only if the candidate is_above.",
        "infinity": "A candidate whose root is None stands for -∞. Deal with that first.",
        "epsilon": "For a root plus ε, start from the cases of just_above. Each constraint in them "
        "has its own polynomial and its own relation, and all those of one case must hold.",
        "combine": "With a square root, each constraint of a case turns into several cases. Take "
        "one of those for each constraint, in every possible way, and join them.",
    }

    def inputs(self, rng: Random) -> Iterator[Call]:
        rational, surd = Root(ONE, ZERO, ZERO, Y), Root(ONE, -ONE, Y, Poly(-2))
        tried = [
            (rational, [X - 1, Y * X - 1, (1 - Y * X) ** 2 * (Y - 2), (Y - 1) * X]),
            (surd, [X + Y - 1, (2 * X + 1) ** 2 - Y, X**2 + rng.randint(1, 3) * X - Y]),
            (Root(ZERO, Y, Poly(2), ONE), [(X**2 - 2) * (X + Y)]),
        ]
        for is_above in (False, True):
            for root, polys in tried:
                yield from (
                    (*call, guarded_candidate(root, is_above)) for call in each_relation(*polys)
                )
            yield from (
                (*call, Candidate()) for call in each_relation(Y * X + 1 if is_above else Y * X)
            )
        for candidate in (
            Candidate(),
            guarded_candidate(surd, False),
            guarded_candidate(surd, True),
        ):
            yield from ((c, "x", candidate) for c in (Y > 1, ZERO >= 0, ZERO > 0))
        for is_above in (False, True):
            yield Y**2 - X > 0, "y", guarded_candidate(Root(ZERO, ONE, X, ONE), is_above)
        yield X * Y > 0, "y", Candidate()
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[Call]]:
        return [
            Family(partial(_above_flat_root, ">"), "x**{n} > 0, and x = 0 + ε", _INEQUALITY_DEGREE),
            Family(partial(_above_flat_root, "="), "x**{n} = 0, and x = 0 + ε", LONG_IF_COSTLY),
            Family(
                _at_minus_infinity, _MANY_COEFFICIENTS + " = 0, and x = -∞", _DENSE_EQUATION_DEGREE
            ),
        ]

    def points(self, case: Call) -> list[Point]:
        root = case[2].root
        return [point for point in super().points(case) if root is None or is_defined(root, point)]

    def sample(self, case: Call, point: Point) -> Real:
        constraint, _, candidate = case
        if candidate.root is None:
            return super().sample(case, point)
        number = value_of(candidate.root, point)
        return _next_to(constraint.poly, point, number) if candidate.is_above else number

    def diagnosis(self, case: Call, point: Point) -> tuple[str, str]:
        _, x, (root, is_above, _) = case
        if root is None:
            return "infinity", self.sign_sentence(case, point, f"for all {x} that are low enough")
        place = (
            f"{'a little above' if is_above else 'at'} {x} = {number_text(value_of(root, point))}"
        )
        kind = ("combine" if root.b else "epsilon") if is_above else "root"
        return kind, self.sign_sentence(case, point, place)

    def likely_mistake(
        self, case: Call, fault: Fault, passes: Callable[[Call], bool]
    ) -> str | None:
        if case[2].root is None and fault.kind in ("AttributeError", "TypeError"):
            return "infinity"
        return super().likely_mistake(case, fault, passes)

    def lines(self, case: Call) -> list[str]:
        return [str(case[0]), f"{case[1]} = {case[2]}"]
