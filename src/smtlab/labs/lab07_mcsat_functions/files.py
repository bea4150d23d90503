"""Which regression files this lab takes."""

from __future__ import annotations

from ...solver.engines import require_mcsat_support
from ...terms.terms import Term


def require_supported(formulas: list[Term]) -> None:
    """Raises `Unsupported` unless MCSat has a plugin for each atom."""
    require_mcsat_support(formulas)
