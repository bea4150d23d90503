"""Helpers for the nonlinear labs, whose hidden files are geometric figures with a known answer."""

from __future__ import annotations

from collections.abc import Sequence
from random import Random

from ....terms.terms import Term, Var


def shifted(rng: Random, names: Sequence[Var], least: int, most: int) -> list[Term]:
    """Each variable plus a random offset, so that no solution is near 0, where a search starts."""
    return [x + rng.choice([1, -1]) * rng.randint(least, most) for x in names]


def at_most(left: Term, right: Term | int, may_be_equal: bool) -> Term:
    return left <= right if may_be_equal else left < right
