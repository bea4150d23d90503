"""Lab 12's judges of remainders and Gröbner bases. FLINT says what follows from equations."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import islice
from math import prod
from random import Random
from typing import Any, NamedTuple

import flint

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
from ...nra.poly import Poly, PolyConstraint, Polys
from ...nra.records import Tracked
from ..shared.long_inputs import at_each_end, decisive_at
from ..shared.observed import ObservedJudge
from ..shared.polynomials import code, random_poly, simpler_polys

_NAMES = ("w", "x", "y", "z")
W, X, Y, Z = Polys("w x y z")
_INTEGER_RING = flint.fmpz_mpoly_ctx.get(_NAMES, "degrevlex")
_EXACT = flint.fmpq_mpoly_ctx.get(_NAMES, "degrevlex")
# No order of the pairs needs nearly so many polynomials for the inputs here.
AMPLE = 300
# FLINT might take too long over a result whose degree is above this, and far above the input's.
_HIGHEST_DEGREE = 20
Powers = tuple[int, ...]
_CHANGED = Fault("changed", "It changes the list that it is given.")


def _over_integers(p: Poly) -> Any:
    """A multiple with integer coefficients."""
    raw = p.raw.project_to_context(_EXACT)
    for at in range(len(raw)):
        raw *= raw.coefficient(at).q
    return _INTEGER_RING.from_dict({powers: a.p for powers, a in raw.terms()})


def _as_poly(raw: Any) -> Poly:
    terms = (int(a) * prod(map(pow, (W, X, Y, Z), map(int, ns))) for ns, a in raw.terms())
    return sum(map(Poly(1).__mul__, terms), Poly(0))


@lru_cache(1024)
def _ideal(polys: tuple[Poly, ...]) -> Any:
    return flint.fmpz_mpoly_vec([*map(_over_integers, polys)], _INTEGER_RING).buchberger_naive()


def _residue(p: Poly, members: Iterable[Tracked]) -> Any:
    """The remainder up to a constant factor. It is 0 just if `p` lies in the members' ideal."""
    polys = tuple(member.poly for member in members)
    return (
        _over_integers(p).reduction_primitive_part(_ideal(polys))
        if polys and p
        else _over_integers(p)
    )


def _monomials(p: Poly) -> list[Powers]:
    return [tuple(map(int, powers)) for powers in p.raw.project_to_context(_EXACT).monoms()]


def _divides(head: Sequence[int], powers: Sequence[int]) -> bool:
    return all(a <= b for a, b in zip(head, powers, strict=True))


def _is_tracked(value: Any) -> bool:
    is_pair = isinstance(value, Tracked) and isinstance(value.poly, Poly)
    return is_pair and isinstance(value.origins, frozenset)


def _is_near(p: Poly, given: Iterable[Tracked]) -> bool:
    highest = max([_HIGHEST_DEGREE, *(2 * member.poly.degree() + 2 for member in given)])
    return p.degree() <= highest and set(p.variables) <= set(_NAMES)


def _named(*polys: Poly) -> list[Tracked]:
    return [Tracked(p, frozenset(name)) for p, name in zip(polys, "abcdef", strict=False)]


def _numbered(polys: Iterable[Poly]) -> list[Tracked]:
    return [Tracked(p, frozenset([f"e{n}"])) for n, p in enumerate(polys, start=1)]


def _unrelated_monomials(count: int) -> list[Poly]:
    """They all have one degree, so none divides another. Each has z."""
    powers = ((i, j, 14 - i - j) for i in range(15) for j in range(15 - i))
    return [X**i * Y**j * Z ** (k + 1) for i, j, k in islice(powers, count)]


def _random(rng: Random, names: str, degree: int, terms: int) -> Poly:
    while not (p := random_poly(rng, names, degree, terms)).variables:
        pass
    return p


def _simpler(members: list[Tracked]) -> Iterator[list[Tracked]]:
    yield from thinned(members)
    for at, member in enumerate(members):
        for p in (p for p in simpler_polys(member.poly) if p.variables):
            yield [*members[:at], member._replace(poly=p), *members[at + 1 :]]


def _exhibit(first: str, members: list[Tracked], arguments: Iterable[Any]) -> Exhibit:
    lines = [
        first,
        *(f"{member}, with the leading term {member.poly.leading}" for member in members),
    ]
    terms = [PolyConstraint(member.poly, "=").term() for member in members]
    return Exhibit(lines, terms, arguments=", ".join(map(code, arguments)))


class Division(NamedTuple):
    given: Tracked
    basis: list[Tracked]

    def usable(self) -> set[Hashable]:
        """The origins of the members that some order of the steps might use."""
        origins, reached = set(self.given.origins), _monomials(self.given.poly)
        members = [(_monomials(member.poly), member.origins) for member in self.basis]
        for powers in reached:
            for (head, *tail), own in members:
                if _divides(head, powers):
                    origins |= own
                    steps = (zip(powers, head, other, strict=True) for other in tail)
                    reached += {tuple(a - b + c for a, b, c in s) for s in steps} - set(reached)
        return origins


def _long_division(p: Poly, basis: list[Poly]) -> Division:
    return Division(Tracked(p, frozenset("g")), _numbered(basis))


def _many_steps(count: int) -> Division:
    return _long_division(X**count, [X - 1])


def _long_remainder(count: int) -> Division:
    return _long_division(sum(_unrelated_monomials(count), W), [W - 1])


def _one_useful_member(is_last: bool, count: int) -> Division:
    return _long_division(X + 1, decisive_at(is_last, X - 2, _unrelated_monomials(count)))


def _many_origins(count: int) -> Division:
    monomials = _unrelated_monomials(count)
    return _long_division(sum(monomials, Poly(1)), monomials)


class ReduceBy(ObservedJudge[Division]):
    size_unit, size_subject = "member", "a basis of "
    mistakes = {
        "unfinished": "After each step, try all the members again: a step brings in new terms.",
        "tail": "If no member divides the leading term, move that term to the remainder, and go "
        "on with the terms after it.",
        "scaled": "Do not scale the remainder. It may stand for an inequality, whose sign matters.",
        "different": "A step subtracts term / member.poly.leading times the whole member. A term "
        "that cannot be cancelled belongs to the remainder, with its coefficient.",
        "own": "Start from given.origins.",
        "origins": "Whenever you subtract a multiple of a member, join in its origins.",
        "needless": "Join in a member's origins only when you subtract a multiple of it.",
        "time": "Each step must cancel a term exactly, so mind both coefficients and the sign. A "
        "term that nothing divides must be taken out of what is left.",
        "ArithmeticError": "head.divides(term) says whether term / head is a polynomial. Is one of "
        "the two the wrong way round?",
        "changed": "Leave the basis as it is.",
    }

    def inputs(self, rng: Random) -> Iterable[Division]:
        def division(p: Poly, *polys: Poly) -> Division:
            return Division(Tracked(p, frozenset("g")), _named(*polys))

        yield division(X * Y + 3, X - 2)
        yield division(3 * X**2 + Y, 2 * X - 1)
        yield division(X**2 + Y, Y - 1)
        yield division(X**2, Y - 1, X - Y)
        yield division(X + 1, Z**2 - 1, X - Y, Z * Y)
        for index in range(36):
            basis = [_random(rng, "xyz", 2, 2 + index % 2) for _ in range(1 + index // 12)]
            yield division(_random(rng, "xyz", 4, 4), *basis)
        shared = [Tracked(X - Y, frozenset("ab")), Tracked(Y - 1, frozenset("bc"))]
        yield Division(Tracked(X, frozenset()), shared)
        yield division(X**2 - Y**2, X + Y)
        yield division(X / 3, (10**20 + 1) * X - 1)
        yield from (division(X + 1, Poly(2)), division(Poly(5), X))
        yield from (division(-2 * X + 1), division(Poly(0), X))
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[Division]]:
        return [
            Family(_many_steps, "reduce x**{n} by x - 1"),
            Family(
                _long_remainder, "reduce the sum of {n} monomials without w, and of w, by w - 1"
            ),
            *at_each_end(
                _one_useful_member,
                "reduce x + 1 by {n} monomials with z, and x - 2, which comes {place}",
            ),
            Family(
                _many_origins,
                "reduce 1 plus the sum of {n} monomials of one degree by those monomials: e1, e2, "
                "…",
                LONG_IF_COSTLY,
            ),
        ]

    def arguments_of(self, case: Division) -> tuple[Any, ...]:
        return tuple(case)

    def size_of(self, case: Division) -> int:
        return len(case.basis)

    def smaller(self, case: Division) -> Iterator[Division]:
        yield from (case._replace(basis=basis) for basis in _simpler(case.basis) if basis)
        for p in filter(None, simpler_polys(case.given.poly)):
            yield case._replace(given=case.given._replace(poly=p))

    def inspect(self, case: Division, result: Any, after: list[Any]) -> Fault | None:
        if not _is_tracked(result):
            return wrong_type(result, "a Tracked with a Poly and a frozenset")
        (given, basis), (rest, origins) = case, result
        said = f"You returned {shown(result)}"
        if not _is_near(rest, [given]) or _residue(given.poly - rest, basis):
            is_scaled = _is_near(rest, [given]) and _is_multiple(case, rest)
            text = f"{said}. No multiples of the basis make up its difference from {given.poly}."
            return Fault("scaled" if is_scaled else "different", text)
        for at, (a, monomial) in enumerate(rest.terms()):
            for member in (m for m in basis if m.poly.leading.divides(monomial)):
                text = f"{said}, but {member.poly.leading} still divides its term {monomial * a}."
                return Fault("tail" if at else "unfinished", text)
        if not given.origins <= origins:
            return Fault("own", f"{said}, without the origins of the given polynomial.")
        if _residue(given.poly - rest, (m for m in basis if m.origins <= origins)):
            return Fault("origins", f"{said}, but the members with those origins are not enough.")
        if extra := origins - case.usable():
            return Fault("needless", f"{said}, but no step can bring in {min(map(str, extra))}.")
        return None if after[1] == basis else _CHANGED

    def exhibit_of(self, case: Division, value: Any) -> Exhibit:
        return _exhibit(f"reduce {case.given} by", case.basis, case)


def _is_multiple(case: Division, rest: Poly) -> bool:
    """Would it be right, but for a factor?"""
    wanted, found = (_residue(p, case.basis) for p in (case.given.poly, rest))
    return not wanted.is_zero() and wanted in (found, -found)


class System(NamedTuple):
    equations: list[Tracked]
    patience: int = AMPLE


def _monic(p: Poly) -> Poly:
    return p / p.leading.terms()[0][0]


def _many_additions(count: int) -> System:
    """Each new member has an x less, and a z² more."""
    return System(_named(X**count, X * Y - Z**2))


def _many_equations(is_last: bool, count: int) -> System:
    """The monomials leave no remainder with anything. So only one pair adds a member."""
    idle, pair = [W * Z**n for n in range(1, count + 1)], [X**2 - Y, X * Y - 1]
    return System(_numbered([*idle, *pair] if is_last else [*pair, *idle]))


def _derived_equation(count: int) -> System:
    origins = frozenset(f"e{n}" for n in range(1, count + 1))
    return System([Tracked(X**2 - Y, origins), *_named(X * Y - 1)])


def _one_constant(is_last: bool, count: int) -> System:
    return System(_numbered(decisive_at(is_last, Poly(3), _unrelated_monomials(count))))


class GroebnerBasis(ObservedJudge[System]):
    size_unit = "equation"
    mistakes = {
        "zero": "Add a remainder only if its polynomial is not 0. A Tracked itself is always true.",
        "constant": "As soon as you have a constant that is not 0, return a list of just that "
        "Tracked. It may be one of the equations.",
        "foreign": "An S-polynomial is a multiple of one member minus a multiple of another.",
        "origins": "An S-polynomial has the origins of both its members. Keep those that reduce_by "
        "adds, too.",
        "needless": "A new member has only the origins of its pair, and those from reduce_by.",
        "incomplete": "Every pair needs its turn, also each new member with every other. Do the "
        "two leading terms cancel in your S-polynomial, coefficients and all?",
        "endless": "Reduce each S-polynomial by the whole basis as it is now, and add only the "
        "remainder.",
        "patience": "Count only the polynomials that you add. Return when you are about to add one "
        "and have added `patience` already.",
        "lost": "The equations stay in the list.",
        "time": "Treat each pair once. Reduce by the whole basis as it is now, and add only "
        "remainders that are not 0.",
        "changed": "Start from a copy: list(equations).",
    }

    def inputs(self, rng: Random) -> Iterable[System]:
        growing, cubics = (X**2 - Y, X * Y - 1), (X**3 - 2 * X * Y, X**2 * Y - 2 * Y**2 + X)
        polys: tuple[Poly, ...]
        for polys in (
            growing,
            (2 * X * Y - 1, 3 * Y**2 - X),
            (X * Y - 1, X),
            cubics,
            (X * Y - 1, X * Z - 1, Y - Z - 1),
            (X * Y - Z, Y - 2, X * Z - 1),
            (X * Y - 1, Z**2 - 2, Y**2 - X),
            (W, *growing),
            (X * Y - 1, W, X),
            (X + Y + Z, X * Y + Y * Z + Z * X, X * Y * Z - 1),
        ):
            yield System(_named(*polys))
        for index in range(24):
            count = 2 + index // 12
            yield System(_named(*(_random(rng, "xy", 2, 5 - count) for _ in range(count))))
        # The second has many pairs that add nothing, and those must not use up the patience.
        for polys in (cubics, (W, Z, *cubics)):
            yield from (System(_named(*polys), patience) for patience in (1, 2, 0))
        for polys in (
            (X - 1, X - 1),
            (X - 1, Y),
            (2 * X,),
            (X, Poly(3)),
            (Poly(2),),
            (Poly(2), Poly(3)),
            (),
        ):
            yield System(_named(*polys))
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[System]]:
        return [
            Family(_many_additions, "x**{n} from {a}, and xy - z² from {b}", LONG_FOR_PAIRS),
            *at_each_end(
                _many_equations,
                "wz, wz², …, w·z**{n}, and in the {place} two places x² - y and xy - 1",
                LONG_FOR_PAIRS,
            ),
            Family(_derived_equation, "x² - y from {e1, e2, …, e{n}}, and xy - 1 from {a}"),
            *at_each_end(_one_constant, "{n} monomials, and the constant 3, which comes {place}"),
        ]

    def arguments_of(self, case: System) -> tuple[Any, ...]:
        return tuple(case)

    def size_of(self, case: System) -> int:
        return len(case.equations)

    def smaller(self, case: System) -> Iterator[System]:
        return (case._replace(equations=rest) for rest in _simpler(case.equations) if rest)

    def inspect(self, case: System, result: Any, after: list[Any]) -> Fault | None:
        if not isinstance(result, list) or not all(map(_is_tracked, result)):
            return wrong_type(result, "a list of Tracked, each with a Poly and a frozenset")
        if after[0] != case.equations:
            return _CHANGED
        said = f"You returned {shown(result)}"
        if not all(member.poly for member in result):
            return Fault("zero", f"{said}, which has the polynomial 0.")
        if len(result) > 1 and not all(member.poly.variables for member in result):
            return Fault("constant", f"{said}, where a constant is not alone.")
        given = {_monic(member.poly) for member in case.equations}
        new = [m for m in result if m.poly.variables and _monic(m.poly) not in given]
        added = max(len(new), len(result) - len(case.equations))
        if added >= AMPLE:
            return Fault("endless", f"You added {added} polynomials, where a few are enough.")
        if added > case.patience:
            return Fault("patience", f"{said}, which is {added} more than the equations.")
        for member in result:
            if fault := self._unfounded(case, member):
                return fault
        if not (lacking := self._lacking(case, result)):
            return None
        if not given <= {_monic(member.poly) for member in result}:
            return Fault("lost", f"{said}, which says less than the equations.")
        if added == case.patience:
            return None
        text = f"{said}, with patience to spare. But {lacking} = 0 follows from the equations, and"
        kind = "incomplete" if case.patience == AMPLE else "patience"
        return Fault(kind, f"{text} none of your leading terms divides its first term.")

    def _unfounded(self, case: System, member: Tracked) -> Fault | None:
        said, (p, origins) = f"You have {shown(member)}", member
        if member in case.equations:
            return None
        if not _is_near(p, case.equations) or _residue(p, case.equations):
            return Fault("foreign", f"{said}, which is no sum of multiples of the equations.")
        if _residue(p, (m for m in case.equations if m.origins <= origins)):
            return Fault("origins", f"{said}, but it does not follow from those equations alone.")
        # If w is an equation, no other has w. So its pairs leave no remainder, and none meets it.
        usable = (m.origins for m in case.equations if m.poly != W or _monic(p) == W)
        if extra := origins.difference(*usable):
            return Fault("needless", f"{said}, but {min(map(str, extra))} has no part in it.")
        return None

    def _lacking(self, case: System, result: list[Tracked]) -> str:
        """A consequence that shows the result to be no Gröbner basis of the equations."""
        heads = [_monomials(member.poly)[0] for member in result]
        ideal = _ideal(tuple(member.poly for member in case.equations)) if case.equations else []
        for raw in (ideal[at] for at in range(len(ideal))):
            if not any(_divides(head, raw.monomial(0)) for head in heads):
                return str(_as_poly(raw))
        return ""

    def exhibit_of(self, case: System, value: Any) -> Exhibit:
        return _exhibit(f"patience = {case.patience}", case.equations, case)
