"""A better basis for the integer variables, by FLINT's lattice reduction."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import flint

from ..arith.linear import Rational
from .tableau import Row, Unknown

_PRECISION = 2**40


def _without(vector: list[Any], directions: list[list[Any]]) -> list[Any]:
    """The vector's component orthogonal to these vectors, which are pairwise orthogonal."""
    for direction in directions:
        if overlap := sum(a * b for a, b in zip(vector, direction, strict=True) if a and b):
            share = overlap / sum(b * b for b in direction)
            vector = [a - share * b for a, b in zip(vector, direction, strict=True)]
    return vector


def reduced_basis(
    rows: Sequence[Row], weights: Sequence[Rational], integers: Sequence[Unknown]
) -> dict[Unknown, Row]:
    """A unimodular change of basis: each integer variable as a sum of new ones.

    The new variables reuse the old names, and are all integers just if the old ones are. A step in
    the first changes the weighted rows most, so it has the fewest values to try (Aardal, Hurkens
    and Lenstra, 2000). Directions that the real variables span are projected out. Rounding affects
    only the quality of the basis.
    """
    least = min(weights)
    scales = [Rational(round(weight / least * 16)) for weight in weights]

    def column(x: Unknown) -> list[Any]:
        return [row.get(x, 0) * scale for row, scale in zip(rows, scales, strict=True)]

    free: list[list[Any]] = []
    for x in dict.fromkeys(x for row in rows for x in row if x not in integers):
        if any(direction := _without(column(x), free)):
            free.append(direction)
    vectors = [
        [int(a * _PRECISION) for a in _without(column(x), free)]
        + [1 if x == y else 0 for y in integers]
        for x in integers
    ]
    steps = [step[len(rows) :] for step in flint.fmpz_mat(vectors).lll().tolist()][::-1]
    return {
        x: {y: Rational(int(step[at])) for y, step in zip(integers, steps, strict=True) if step[at]}
        for at, x in enumerate(integers)
    }
