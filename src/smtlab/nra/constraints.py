"""A polynomial compared with 0, and sets of those with the properties that a strategy asks for."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeAlias

from ..terms.sorts import REAL
from ..terms.terms import Add, Distinct, Eq, Ge, Gt, Le, Lt, Mul, Num, Term, Var
from .points import Point, sign_at
from .poly import Poly

SIGNS = {
    "<": frozenset([-1]),
    "<=": frozenset([-1, 0]),
    "=": frozenset([0]),
    "!=": frozenset([-1, 1]),
    ">=": frozenset([0, 1]),
    ">": frozenset([1]),
}
ANY_SIGN = frozenset([-1, 0, 1])
OPERATORS: dict[str, Any] = {"<": Lt, "<=": Le, "=": Eq, "!=": Distinct, ">=": Ge, ">": Gt}
_RELATIONS = {signs: relation for relation, signs in SIGNS.items()}
_SHOWN = {"<=": "≤", ">=": "≥", "!=": "≠"}


@dataclass(frozen=True, slots=True)
class PolyConstraint:
    """`poly relation 0`, where the relation is `<`, `<=`, `=`, `!=`, `>=` or `>`."""

    poly: Poly
    relation: str
    _hash: int = field(init=False, compare=False)

    def __post_init__(self) -> None:
        if not isinstance(self.poly, Poly):
            raise TypeError(f"a PolyConstraint needs a Poly first, not {self.poly!r:.60}")
        if self.relation not in SIGNS:
            raise ValueError(f"a relation is one of {' '.join(SIGNS)}, not {self.relation!r:.60}")
        object.__setattr__(self, "_hash", hash((self.poly, self.relation)))

    def __hash__(self) -> int:
        return self._hash

    @classmethod
    def having(cls, poly: Poly, signs: Iterable[int]) -> PolyConstraint:
        """The one that allows these one or two of the signs -1, 0 and 1."""
        if (own := frozenset(signs)) not in _RELATIONS:
            raise ValueError(
                f"a relation allows one or two of -1, 0 and 1, not {set(own) or 'none'}"
            )
        return cls(poly, _RELATIONS[own])

    @property
    def signs(self) -> frozenset[int]:
        """The signs that it allows its polynomial to have."""
        return SIGNS[self.relation]

    def negated(self) -> PolyConstraint:
        return self.having(self.poly, ANY_SIGN - self.signs)

    def holds(self, point: Point) -> bool:
        return sign_at(self.poly, point) in self.signs

    def term(self) -> Term:
        summands = []
        for a, monomial in self.poly.terms():
            parts = [Var(x, REAL) for x, n in monomial.degrees.items() for _ in range(n)]
            number = [Num(a, REAL)] * (a != 1 or not parts)
            summands.append(
                Mul(*number, *parts) if len(number + parts) > 1 else (number + parts)[0]
            )
        term: Term = OPERATORS[self.relation](Add(summands or [Num(0, REAL)]), Num(0, REAL))
        return term

    def __bool__(self) -> bool:
        raise TypeError(
            f"{self!s:.80} is a constraint, and neither true nor false. To compare numbers, use "
            "p.constant. To sort polynomials, give a key. To test for None, write `is None`"
        )

    def __repr__(self) -> str:
        return f"{self.poly} {_SHOWN.get(self.relation, self.relation)} 0"


Cases: TypeAlias = list[list[PolyConstraint]]
"""It holds if all the constraints of at least one inner list do."""


class Formula:
    """A conjunction of constraints. `gave_up` names the modules that are not to be asked again."""

    def __init__(self, constraints: Iterable[PolyConstraint], gave_up: Iterable[str] = ()) -> None:
        self._own = dict.fromkeys(constraints)
        self.gave_up = set(gave_up)

    def __iter__(self) -> Iterator[PolyConstraint]:
        return iter(self._own)

    def __len__(self) -> int:
        return len(self._own)

    def __repr__(self) -> str:
        return "{" + ", ".join(map(str, self)) + "}"

    @cached_property
    def properties(self) -> dict[str, int]:
        """What `PROPERTIES` describes."""
        relations, polys = {c.relation for c in self}, [c.poly for c in self]
        totals = [p.degree() for p in polys]
        return {
            "true": True,
            "equations": "=" in relations,
            "disequations": "!=" in relations,
            "strict": bool(relations & {"<", ">"}),
            "weak": bool(relations & {"<=", ">="}),
            "linear": all(total < 2 for total in totals),
            "some_linear": any(total < 2 for total in totals),
            "multivariate": any(len(p.degrees) > 1 for p in polys),
            "degree": max((n for p in polys for n in p.degrees.values()), default=0),
            "total_degree": max(totals, default=0),
            "variables": len({x for p in polys for x in p.degrees}),
            "constraints": len(self),
        }


PROPERTIES = {
    "true": "Always.",
    "equations": "Some constraint is an equation.",
    "disequations": "Some constraint has !=.",
    "strict": "Some constraint has < or >.",
    "weak": "Some constraint has <= or >=.",
    "linear": "Every polynomial is linear.",
    "some_linear": "Some polynomial is linear.",
    "multivariate": "Some polynomial has two or more variables.",
    "degree": "The highest exponent of a variable.",
    "total_degree": "The highest sum of the exponents in a term.",
    "variables": "The number of variables.",
    "constraints": "The number of constraints.",
}
COUNTS = ("degree", "total_degree", "variables", "constraints")


def variables_of(constraints: Iterable[PolyConstraint]) -> list[str]:
    return sorted({x for constraint in constraints for x in constraint.poly.degrees})
