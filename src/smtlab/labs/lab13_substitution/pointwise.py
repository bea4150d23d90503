"""What lab 13's judges share. A result must hold at all points, and is tested on a grid."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import product
from typing import Any, ClassVar

from ...arith.algebraic import Real
from ...course.checking.judge import Exhibit, Fault, Judge, shown, wrong_type
from ...nra.constraints import Cases
from ...nra.enclosures import Point
from ...nra.points import is_rational, near, real_roots, sign_at
from ...nra.poly import Poly, PolyConstraint
from ...nra.records import Candidate, Root
from ...runner.worker import Outcome
from ...terms.terms import And
from ...terms.text import brief
from ...views.arithmetic.signs import sign_table
from ...views.picture import Picture
from ..shared.polynomials import code, simpler_polys

# A case is the arguments of a call.
Call = tuple[Any, ...]
RELATIONS = ("<", ">", "=", "<=", ">=", "!=")
SIGN_NAMES = {-1: "negative", 0: "0", 1: "positive"}
ZERO, ONE = Poly(0), Poly(1)

# The grid's coordinates, by the number of variables. Small numbers make coefficients vanish, and
# roots coincide.
_VALUES: dict[int, tuple[Any, ...]] = {
    1: (1, -1, 2, -2, 0, 3, -3, 4, 9, Fraction(1, 2), Fraction(-1, 3), Fraction(1, 4)),
    2: (1, -1, 2, -2, 0, 4),
}
_FEW_VALUES = (1, -1, 2, -2, 0)
_HIGHEST_DEGREE, _MOST_TERMS, _MOST_BITS = 150, 20_000, 20_000


def each_relation(*polys: Poly) -> Iterator[Call]:
    return ((PolyConstraint(p, relation), "x") for p in polys for relation in RELATIONS)


def polys_in(value: Any) -> Iterator[Poly]:
    if isinstance(value, PolyConstraint):
        yield value.poly
    elif isinstance(value, Poly):
        yield value
    elif isinstance(value, (list, tuple)):
        for part in value:
            yield from polys_in(part)


def names_in(value: Any) -> set[str]:
    return {x for p in polys_in(value) for x in p.degrees}


def grid(names: Iterable[str]) -> list[Point]:
    own = sorted(names)
    rows = product(_VALUES.get(len(own), _FEW_VALUES), repeat=len(own))
    return [dict(zip(own, row, strict=True)) for row in rows]


@lru_cache(50_000)
def _fixed(p: Poly, values: tuple[Any, ...]) -> Poly:
    pairs = zip(p.degrees, values, strict=True)
    return p.at({x: value for x, value in pairs if value is not None})


def fixed(p: Poly, point: Point) -> Poly:
    """As `p.at(point)`. The same few polynomials are asked about for each relation."""
    return _fixed(p, tuple(map(point.get, p.degrees)))


@lru_cache(50_000)
def _sign(p: Poly, values: tuple[Real, ...]) -> int:
    return sign_at(p, dict(zip(p.degrees, values, strict=True)))


def sign(p: Poly, point: Point) -> int:
    return _sign(p, tuple(point[x] for x in p.degrees))


def all_hold(constraints: Iterable[PolyConstraint], point: Point) -> bool:
    return all(sign(c.poly, point) in c.signs for c in constraints)


def roots(p: Poly, point: Point) -> list[Real]:
    """The real roots in the one variable that the point does not fix. A constant has none."""
    rest = fixed(p, point)
    return real_roots(rest) if rest.degrees else []


def is_defined(root: Root, point: Point) -> bool:
    return sign(root.c, point) >= 0 and sign(root.d, point) != 0


@lru_cache(4096)
def _value(root: Root) -> Real:
    return root.value({})


def value_of(root: Root, point: Point) -> Real:
    return _value(Root(*(fixed(part, point) for part in root)))


def guarded_candidate(root: Root, is_above: bool) -> Candidate:
    """The candidate for this root, with the conditions under which the root is defined."""
    needed = PolyConstraint(root.d, "!="), root.c >= 0
    return Candidate(root, is_above, tuple(c for c in needed if c.poly.degrees))


def number_text(value: Real) -> str:
    return brief(str(value), 50) if is_rational(value) else f"{near(value):.5g}…"


def point_text(point: Point) -> str:
    """The start of a sentence about this point, such as "At y = 1,"."""
    values = ", ".join(f"{x} = {number_text(value)}" for x, value in point.items())
    return f"At {values}," if values else "Here"


def sign_table_at(constraint: PolyConstraint, point: Point, at: Iterable[Real] = ()) -> Picture:
    own = PolyConstraint(fixed(constraint.poly, point), constraint.relation)
    caption = f"{point_text(point).removesuffix(',')}." if point else ""
    return sign_table(own, at=list(at), caption=caption)


def _simpler(value: Any) -> Iterator[Any]:
    match value:
        case Poly():
            yield from simpler_polys(value)
        case PolyConstraint(poly, relation):
            yield from (PolyConstraint(p, relation) for p in simpler_polys(poly))
        case Candidate(Root() as root, is_above):
            yield from (guarded_candidate(other, is_above) for other in _simpler(root))
        case Root():
            yield from (Root(*parts) for parts in _one_simpler(value))


def _one_simpler(parts: Call) -> Iterator[Call]:
    for at, part in enumerate(parts):
        yield from ((*parts[:at], other, *parts[at + 1 :]) for other in _simpler(part))


class PointJudge(Judge[Call]):
    """Of several faults, it reports the one whose kind comes first in `mistakes`."""

    size_unit, size_subject = "term", "an input with "
    removes_x: ClassVar[bool] = True
    """Whether the variable that the second argument names must be gone from the result."""

    @abstractmethod
    def malformed(self, case: Call, value: Any) -> Fault | None: ...

    @abstractmethod
    def fault_at(self, case: Call, value: Any, point: Point) -> Fault | None: ...

    def lines(self, case: Call) -> list[str]:
        """The input, as a failure lists it."""
        return [f"{case[0]}, for {case[1]}"]

    def input_constraints(self, case: Call) -> list[PolyConstraint]:
        """The constraints that state the input in a saved counterexample."""
        return [case[0]]

    def illustration(self, case: Call, point: Point) -> Picture | None:
        return None

    def names(self, case: Call) -> set[str]:
        """The variables that the result may have."""
        return names_in(case) - ({case[1]} if self.removes_x else set())

    def points(self, case: Call) -> list[Point]:
        return grid(self.names(case))

    def arguments_of(self, case: Call) -> Call:
        return case

    def size_of(self, case: Call) -> int:
        return max(1, sum(p.size for p in polys_in(case)))

    def smaller(self, case: Call) -> Iterator[Call]:
        """The first polynomial keeps a variable, since a constant makes a poor counterexample."""
        for other in _one_simpler(case):
            if names_in(other[0]) and self.points(other):
                yield other

    def _form_fault(self, case: Call, value: Any) -> Fault | None:
        if fault := self.malformed(case, value):
            return fault
        polys = list(polys_in(value))
        is_long = any(p.degree() > _HIGHEST_DEGREE or p.bits > _MOST_BITS for p in polys)
        if is_long or sum(p.size + 1 for p in polys) > _MOST_TERMS:
            return Fault("large", "The result is far larger than it need be, too large to try.")
        for name in sorted(names_in(value) - self.names(case)):
            if self.removes_x and name == case[1]:
                return Fault("left", f"You returned {shown(value)}, which still has {name}.")
            text = f"You returned {shown(value)}, but the input has no {name}."
            return Fault("foreign", f"{text} Does the code use a variable of the notebook?")
        return None

    def _main_fault(self, case: Call, value: Any) -> tuple[Fault | None, Point | None]:
        """The fault to report, and the point at which it shows."""
        if fault := self._form_fault(case, value):
            return fault, None
        found = [(f, at) for at in self.points(case) if (f := self.fault_at(case, value, at))]
        if not found:
            return None, None
        fault, point = min(found, key=lambda pair: list(self.mistakes).index(pair[0].kind))
        return fault._replace(text=f"You returned {shown(value)}.\n{fault.text}"), point

    def outcome_fault(self, case: Call, outcome: Outcome) -> Fault | None:
        return self._main_fault(case, outcome.value)[0]

    def exhibit_of(self, case: Call, value: Any) -> Exhibit:
        point = self._main_fault(case, value)[1]
        values = (point or {}).items()
        pins = [PolyConstraint(Poly(x) - n, "=").term() for x, n in values if is_rational(n)]  # type: ignore[operator]
        return Exhibit(
            self.lines(case),
            [c.term() for c in self.input_constraints(case)] + ([And(pins)] if pins else []),
            picture=None if point is None else self.illustration(case, point),
            arguments=", ".join(map(code, case)),
        )


class CasesJudge(PointJudge):
    """The result is `Cases`, which must hold just where some polynomial has an allowed sign."""

    SHAPE = (
        "Cases are a list of lists of PolyConstraints. One constraint alone is [[constraint]], "
        "true is [[]], and false is []. An equation is PolyConstraint(p, '='), since p == 0 is a "
        "bool."
    )

    @abstractmethod
    def should_hold(self, case: Call, point: Point) -> bool: ...

    @abstractmethod
    def diagnosis(self, case: Call, point: Point) -> tuple[str, str]:
        """The kind of a fault at this point, and a sentence on the true sign there."""

    def malformed(self, case: Call, value: Any) -> Fault | None:
        if not isinstance(value, list):
            return wrong_type(value, "a list of cases")
        for one in value:
            if not isinstance(one, list):
                return Fault("type", f"You returned {shown(value)}. Its {shown(one)} is no list.")
            for part in one:
                if not isinstance(part, PolyConstraint):
                    text = f"You returned {shown(value)}. Its {shown(part)} is no PolyConstraint."
                    return Fault("type", text)
        return None

    def fault_at(self, case: Call, value: Cases, point: Point) -> Fault | None:
        holding = next((one for one in value if all_hold(one, point)), None)
        if self.should_hold(case, point) == (holding is not None):
            return None
        kind, text = self.diagnosis(case, point)
        if holding is None:
            return Fault(kind, f"{text} So the constraint holds, but none of your cases does.")
        return Fault(kind, f"{text} So the constraint fails, but your case {shown(holding)} holds.")
