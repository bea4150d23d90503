"""Which regression files this lab takes, and for which of its runs."""

from __future__ import annotations

from ...nra.reader import Reader, require_polynomial
from ...terms.terms import Term

__all__ = ["is_univariate", "require_polynomial"]


def is_univariate(formulas: list[Term]) -> bool:
    reader = Reader()
    reader.read(formulas)
    return all(len(constraint.poly.degrees) == 1 for constraint in reader.atoms.values())
