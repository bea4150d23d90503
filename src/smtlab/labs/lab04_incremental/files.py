"""Which regression files this lab takes."""

from __future__ import annotations

from ...preprocess.differences import into_shapes
from ...terms.sorts import INT, REAL
from ...terms.terms import Term


def require_supported(formulas: list[Term]) -> None:
    """Raises `Unsupported` unless all atoms are difference constraints."""
    into_shapes(formulas, (INT, REAL))
