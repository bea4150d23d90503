"""Linear sums, and how the arithmetic operators act on them.

Every front end reads linear terms through `apply_operator`. This module does not import gmpy2,
which would double the start-up time of difference logic: the caller chooses the type of numbers.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeAlias

from ..terms import terms as t
from ..terms.meaning import MEANING

Exact: TypeAlias = Any
"""An `int`, a `Fraction` or a `Rational`."""

Sum: TypeAlias = tuple[dict[Any, Exact], Exact]
"""The coefficient of each variable, none of which is 0, and a constant."""

RELATION_OF: dict[type[t.Term], str] = {
    t.Le: "<=",
    t.Ge: "<=",
    t.Lt: "<",
    t.Gt: "<",
    t.Eq: "=",
    t.Distinct: "!=",
}
"""The relation of each comparison, once the sides of `>=` and `>` are swapped."""
OPPOSITES = {"<=": "<", "<": "<=", "=": "!=", "!=": "="}
"""The relation of the negation, in which the sides of an inequality are swapped."""

_DIVISIONS = (t.Quotient, t.Div, t.Mod)


def combined(summands: Iterable[tuple[Exact, Sum]]) -> Sum:
    """The total of factor × sum."""
    parts: dict[Any, Exact] = {}
    total = 0
    for factor, (coefficients, constant) in summands:
        total += factor * constant
        for name, coefficient in coefficients.items():
            parts[name] = factor * coefficient + parts.get(name, 0)
    return {name: a for name, a in parts.items() if a}, total


def scaled(factor: Exact, summand: Sum) -> Sum:
    return combined([(factor, summand)])


def difference(left: Sum, right: Sum) -> Sum:
    return combined([(1, left), (-1, right)])


def apply_operator(
    operator: type[t.Term], args: Sequence[Sum], exact: Callable[[Any], Exact]
) -> Sum | None:
    """The sum that an arithmetic operator gives. `exact` converts a number to the caller's type.

    It is None where no sum of the same variables will do: for a product of variables, a division
    by a variable or by zero, and `abs`, `div`, `mod` or `to_int` of a variable.
    """
    if operator in (t.Add, t.ToReal):
        return combined((1, arg) for arg in args)
    if operator is t.Sub:
        return difference(*args)
    if operator is t.Neg:
        return scaled(-1, args[0])
    if operator in _DIVISIONS:
        divisor_variables, divisor = args[1]
        if divisor_variables or divisor == 0:
            return None
        if operator is t.Quotient:
            return scaled(MEANING[t.Quotient](exact(1), divisor), args[0])
    constants = [constant for coefficients, constant in args if not coefficients]
    with_variables = [arg for arg in args if arg[0]]
    if not with_variables:
        return {}, exact(MEANING[operator](*constants))
    if operator is t.Mul and len(with_variables) == 1:
        return scaled(MEANING[t.Mul](*constants), with_variables[0])
    return None
