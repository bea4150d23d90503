"""Which regression files this lab takes."""

from __future__ import annotations

from ...preprocess.equalities import Flattener
from ...terms.terms import Term


def require_supported(formulas: list[Term]) -> None:
    """Raises `Unsupported` unless all atoms are equations, with uninterpreted functions only."""
    Flattener().flatten(formulas)
