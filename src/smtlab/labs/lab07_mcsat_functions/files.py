"""Which regression files this lab takes."""

from __future__ import annotations

from ...solver.engines import vet_for_mcsat
from ...terms.terms import Term


def require_supported(formulas: list[Term]) -> None:
    """Raises `Unsupported` unless MCSat has a plugin for each atom."""
    vet_for_mcsat(formulas)
