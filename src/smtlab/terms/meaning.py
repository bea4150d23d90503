"""What each built-in operator computes from the values of its arguments."""

from __future__ import annotations

import operator
from collections.abc import Callable
from math import floor, prod
from typing import Any

from . import terms as t
from .terms import Term


def _mod(a: int, b: int) -> int:
    return a % abs(b) if b else a


def _div(a: int, b: int) -> int:
    return (a - _mod(a, b)) // b if b else 0


def _quotient(a: Any, b: Any) -> Any:
    from fractions import Fraction

    return (Fraction(a) if isinstance(a, int) else a) / b if b else 0


# SMT-LIB leaves division by zero open, so a model may fix it. By default the quotient is 0.
MEANING: dict[type[Term], Callable[..., Any]] = {
    t.Not: operator.not_,
    t.And: lambda *args: all(args),
    t.Or: lambda *args: any(args),
    t.Implies: lambda a, b: not a or b,
    t.Xor: operator.ne,
    t.Ite: lambda condition, a, b: a if condition else b,
    t.Eq: operator.eq,
    t.Distinct: lambda *args: len(set(args)) == len(args),
    t.Le: operator.le,
    t.Lt: operator.lt,
    t.Ge: operator.ge,
    t.Gt: operator.gt,
    t.Add: lambda *args: sum(args),
    t.Sub: operator.sub,
    t.Neg: operator.neg,
    t.Mul: lambda *args: prod(args),
    t.Div: _div,
    t.Mod: _mod,
    t.Abs: abs,
    t.Quotient: _quotient,
    t.ToReal: lambda a: a,
    t.ToInt: floor,
    t.IsInt: lambda a: a == floor(a),
}
