"""Which regression files this lab takes."""

from __future__ import annotations

from ...nra.reader import require_polynomial
from ...terms.terms import Term


def require_supported(formulas: list[Term]) -> None:
    """Raises `Unsupported` unless all atoms are polynomial constraints over the reals."""
    require_polynomial(formulas)
