"""Sets of polynomial constraints, and their properties that a strategy can ask for."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import TypeAlias

from .poly import PolyConstraint

Cases: TypeAlias = list[list[PolyConstraint]]
"""A disjunction of conjunctions: it holds if all the constraints of some inner list do."""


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
        """The value of each of the `PROPERTIES`, by its name."""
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
