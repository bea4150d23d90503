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
        ([zero] * shift + coefficients[::-1] + [zero] * size)[:size]
        for coefficients, other in ((p.coefficients(x), q), (q.coefficients(x), p))
        for shift in range(other.degree(x) - k)
    ]
    previous_pivot = Poly(1)
    while rows:
        rows.sort(key=lambda row: (not row[0], row[0].size))
        (pivot, *top), *rest = rows
        if not pivot:
            return zero
        rows = [_eliminated(row, pivot, top, previous_pivot) for row in rest]
        previous_pivot = pivot
    return previous_pivot


def _eliminated(row: list[Poly], pivot: Poly, top: list[Poly], previous_pivot: Poly) -> list[Poly]:
    """One step of Bareiss's elimination: the row without its first entry. `top` follows `pivot`."""
    first, *rest = row
    # Sylvester's matrix is sparse, so most rows and entries stay as they are.
    if not first and pivot == previous_pivot:
        return rest
    return [
        (pivot * a - first * b) / previous_pivot if a or (first and b) else a
        for a, b in zip(rest, top, strict=True)
    ]
