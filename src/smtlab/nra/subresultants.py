"""Subresultants, which count the roots that two polynomials share."""

from __future__ import annotations

from functools import lru_cache

from .poly import Poly


def subresultants(p: Poly, q: Poly, x: str) -> list[Poly]:
    """The principal subresultant coefficients, up to sign, the resultant first.

    Where p and q keep their degrees in `x`, the first k are 0 just if they share k complex roots.
    """
    return [_subresultant(p, q, x, k) for k in range(min(p.degree(x), q.degree(x)))]


@lru_cache(4096)
def _subresultant(p: Poly, q: Poly, x: str, k: int) -> Poly:
    """A minor of Sylvester's matrix, by Bareiss's elimination."""
    if not k:
        return p.resultant(q, x)
    size, zero = p.degree(x) + q.degree(x) - 2 * k, Poly(0)
    rows = [
        ([zero] * shift + one.coefficients(x)[::-1] + [zero] * size)[:size]
        for one, other in ((p, q), (q, p))
        for shift in range(other.degree(x) - k)
    ]
    before = Poly(1)
    while rows:
        rows.sort(key=lambda row: (not row[0], row[0].size))
        (pivot, *top), *rest = rows
        if not pivot:
            return zero
        rows = [
            [(pivot * a - first * b) / before for a, b in zip(row, top, strict=True)]
            for first, *row in rest
        ]
        before = pivot
    return before
