"""Linear terms, as both engines read them."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, TypeAlias

from .linear import Rational

Sum: TypeAlias = tuple[dict[Any, Rational], Rational]
"""The coefficients of the variables, and a constant."""


def combined(summands: Iterable[tuple[Rational, Sum]]) -> Sum:
    """The total of factor × sum."""
    parts: dict[Any, Rational] = {}
    total = Rational(0)
    for factor, (coefficients, constant) in summands:
        total += factor * constant
        for name, coefficient in coefficients.items():
            parts[name] = factor * coefficient + parts.get(name, 0)
    return {name: a for name, a in parts.items() if a}, total
