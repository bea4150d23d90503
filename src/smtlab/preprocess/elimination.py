"""Eliminates variables that an asserted equation defines."""

from __future__ import annotations

from collections.abc import Container, Mapping
from typing import Any

from ..arith.linear import Constraint, Rational
from ..arith.sums import Sum, combined

# A longer definition would make every constraint that uses it long too.
_LONGEST = 3


class Eliminated:
    """`sums` maps each eliminated variable to a sum that has no eliminated variable."""

    def __init__(self) -> None:
        self.sums: dict[Any, Sum] = {}
        self._users: dict[Any, dict[Any, None]] = {}

    def _replaced(self, parts: Mapping[Any, Rational], constant: Rational) -> Sum:
        one = Rational(1)
        kept = {x: a for x, a in parts.items() if x not in self.sums}, constant
        return combined(
            [(one, kept), *((a, self.sums[x]) for x, a in parts.items() if x in self.sums)]
        )

    def applied(self, constraint: Constraint) -> Constraint:
        if self.sums.keys().isdisjoint(constraint.coefficients):
            return constraint
        parts, constant = self._replaced(constraint.coefficients, -constraint.bound)
        return Constraint(parts, constraint.relation, -constant)

    def solve(self, equation: Constraint, needed: Container[Any]) -> None:
        """Eliminate one of its variables that is not `needed`, if that is cheap."""
        parts, _, bound = self.applied(equation)
        users = self._users
        # No definition that exists already may grow, or a chain would take quadratic time.
        free = [x for x in parts if x not in needed and (len(parts) < 3 or not users.get(x))]
        if not free or len(parts) > _LONGEST + 1:
            return
        name = min(free, key=lambda x: len(users.get(x, ())))
        rest = {x: a for x, a in parts.items() if x != name}
        self.sums[name] = combined([(-1 / parts[name], (rest, -bound))])
        for user in [name, *users.pop(name, ())]:
            self.sums[user] = self._replaced(*self.sums[user])
            for other in self.sums[user][0]:
                users.setdefault(other, {})[user] = None

    def values(self, value: Mapping[Any, Any]) -> dict[Any, Rational]:
        return {
            name: sum((a * value[x] for x, a in parts.items()), constant)
            for name, (parts, constant) in self.sums.items()
        }
