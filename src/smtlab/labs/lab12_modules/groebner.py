"""Lab 12's judge of Buchberger's algorithm."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from random import Random
from typing import Any, NamedTuple

from ...course.checking.judge import (
    LONG_FOR_PAIRS,
    Exhibit,
    Family,
    Fault,
    shown,
    wrong_type,
)
from ...nra.poly import Poly
from ...nra.records import Tracked
from ..shared.long_inputs import at_each_end, decisive_at
from ..shared.observed import ObservedJudge
from .ideals import (
    CHANGED_LIST,
    W,
    X,
    Y,
    Z,
    as_poly,
    exponent_vectors,
    ideal_of,
    is_testable,
    is_tracked,
    members_exhibit,
    monomial_divides,
    random_nonconstant,
    residue,
    simpler_members,
    unrelated_monomials,
    with_letter_origins,
    with_numbered_origins,
)

# Far more polynomials than any order of the pairs adds, on the inputs here.
_AMPLE_PATIENCE = 300


class System(NamedTuple):
    equations: list[Tracked]
    patience: int = _AMPLE_PATIENCE


def _monic(p: Poly) -> Poly:
    return p / p.leading.terms()[0][0]


def _many_additions(count: int) -> System:
    """Each new member has one factor x less than the one before, and a factor z² more."""
    return System(with_letter_origins(X**count, X * Y - Z**2))


def _many_equations(is_last: bool, count: int) -> System:
    """Every S-polynomial with one of the monomials reduces to 0. Only one pair adds a member."""
    idle, pair = [W * Z**n for n in range(1, count + 1)], [X**2 - Y, X * Y - 1]
    return System(with_numbered_origins([*idle, *pair] if is_last else [*pair, *idle]))


def _derived_equation(count: int) -> System:
    origins = frozenset(f"e{n}" for n in range(1, count + 1))
    return System([Tracked(X**2 - Y, origins), *with_letter_origins(X * Y - 1)])


def _one_constant(is_last: bool, count: int) -> System:
    return System(with_numbered_origins(decisive_at(is_last, Poly(3), unrelated_monomials(count))))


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
            yield System(with_letter_origins(*polys))
        for index in range(24):
            count = 2 + index // 12
            yield System(
                with_letter_origins(
                    *(random_nonconstant(rng, "xy", 2, 5 - count) for _ in range(count))
                )
            )
        # The second system has many pairs that add nothing. Those must not use up the patience.
        for polys in (cubics, (W, Z, *cubics)):
            yield from (System(with_letter_origins(*polys), patience) for patience in (1, 2, 0))
        for polys in (
            (X - 1, X - 1),
            (X - 1, Y),
            (2 * X,),
            (X, Poly(3)),
            (Poly(2),),
            (Poly(2), Poly(3)),
            (),
        ):
            yield System(with_letter_origins(*polys))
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
        return (case._replace(equations=rest) for rest in simpler_members(case.equations) if rest)

    def inspect(self, case: System, result: Any, after: list[Any]) -> Fault | None:
        if not isinstance(result, list) or not all(map(is_tracked, result)):
            return wrong_type(result, "a list of Tracked, each with a Poly and a frozenset")
        if after[0] != case.equations:
            return CHANGED_LIST
        said = f"You returned {shown(result)}"
        if not all(member.poly for member in result):
            return Fault("zero", f"{said}, which has the polynomial 0.")
        if len(result) > 1 and not all(member.poly.variables for member in result):
            return Fault("constant", f"{said}, where a constant is not alone.")
        given = {_monic(member.poly) for member in case.equations}
        new = [m for m in result if m.poly.variables and _monic(m.poly) not in given]
        added = max(len(new), len(result) - len(case.equations))
        if added >= _AMPLE_PATIENCE:
            return Fault("endless", f"You added {added} polynomials, where a few are enough.")
        if added > case.patience:
            return Fault("patience", f"{said}, which is {added} more than the equations.")
        for member in result:
            if fault := self._member_fault(case, member):
                return fault
        if not (lacking := self._missing_consequence(case, result)):
            return None
        if not given <= {_monic(member.poly) for member in result}:
            return Fault("lost", f"{said}, which says less than the equations.")
        if added == case.patience:
            return None
        text = f"{said}, with patience to spare. But {lacking} = 0 follows from the equations, and"
        kind = "incomplete" if case.patience == _AMPLE_PATIENCE else "patience"
        return Fault(kind, f"{text} none of your leading terms divides its first term.")

    def _member_fault(self, case: System, member: Tracked) -> Fault | None:
        said, (p, origins) = f"You have {shown(member)}", member
        if member in case.equations:
            return None
        if not is_testable(p, case.equations) or residue(p, case.equations):
            return Fault("foreign", f"{said}, which is no sum of multiples of the equations.")
        if residue(p, (m for m in case.equations if m.origins <= origins)):
            return Fault("origins", f"{said}, but it does not follow from those equations alone.")
        # No other equation has w when w = 0 is one. So w = 0 takes part in no other member.
        usable = (m.origins for m in case.equations if m.poly != W or _monic(p) == W)
        if extra := origins.difference(*usable):
            return Fault("needless", f"{said}, but {min(map(str, extra))} has no part in it.")
        return None

    def _missing_consequence(self, case: System, result: list[Tracked]) -> str:
        """A member of the ideal that shows the result to be no Gröbner basis, or else no text."""
        heads = [exponent_vectors(member.poly)[0] for member in result]
        ideal = ideal_of(tuple(member.poly for member in case.equations)) if case.equations else []
        for raw in (ideal[at] for at in range(len(ideal))):
            if not any(monomial_divides(head, raw.monomial(0)) for head in heads):
                return str(as_poly(raw))
        return ""

    def exhibit_of(self, case: System, value: Any) -> Exhibit:
        return members_exhibit(f"patience = {case.patience}", case.equations, case)
