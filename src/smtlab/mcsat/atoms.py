"""What the engine's variables stand for.

A Boolean variable is a positive integer, and its negation is the negative one. Any other variable
is a name. Its value is a `Rational` or, for a declared sort, an integer that is only a label.
"""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any, NamedTuple, TypeAlias

from ..arith.linear import Constraint

Variable: TypeAlias = int | str


class Equation(NamedTuple):
    """`left = right` between two variables of a declared sort, or `left ≠ right`."""

    left: str
    right: str
    is_equal: bool = True

    @property
    def variables(self) -> tuple[str, ...]:
        return self.left, self.right

    def negated(self) -> Equation:
        return Equation(self.left, self.right, not self.is_equal)

    def key(self) -> tuple[Hashable, int]:
        return frozenset(self[:2]), 1 if self.is_equal else -1

    def __str__(self) -> str:
        return f"{self.left} {'=' if self.is_equal else '≠'} {self.right}"


class Application(NamedTuple):
    """The variable `result` stands for `function` at the variables `args`."""

    function: str
    args: tuple[Variable, ...]
    result: Variable

    @property
    def variables(self) -> tuple[Variable, ...]:
        return *self.args, self.result


Atom: TypeAlias = Constraint | Equation
Watches: TypeAlias = dict[Variable, list[Application | Equation]]
"""For each variable, the items that watch it."""
Table: TypeAlias = dict[tuple[Any, ...], tuple[Application, int]]
"""From a function and argument values to the first application that had them, and its level."""
