"""Random numbers for the judges of linear arithmetic."""

from __future__ import annotations

from random import Random

from ...arith.linear import Rational


def random_rational(rng: Random, is_plain: bool) -> Rational:
    """A small integer if `is_plain`. Otherwise a fraction, at times too fine for a float."""
    small = Rational(rng.randint(-4, 4), 1 if is_plain else rng.choice([1, 1, 2, 3, 7]))
    if is_plain or rng.random() < 0.8:
        return small
    return small + Rational(rng.choice([1, -1]), 10**25)


def random_coefficient(rng: Random, is_plain: bool) -> Rational:
    """Never 0. Unless `is_plain`, it may be a fraction, or too large for a float."""
    if is_plain:
        return Rational(rng.choice([1, -1, 2, -2]))
    choices = [(1, 1), (-1, 1), (1, 2), (-3, 1), (7, 1), (-2, 5), (10**20 + 1, 1)]
    return Rational(*rng.choice(choices))
