"""Which regression files this lab takes, and for which of its runs."""

from __future__ import annotations

from ...preprocess.linearizer import require_linear
from ...preprocess.purification import obstacle_to_sides
from ...terms.terms import Apply, Term
from ...terms.walk import atoms, subterms

__all__ = ["has_few_applications", "require_linear"]


def has_few_applications(formulas: list[Term]) -> bool:
    """The number of arrangements grows faster than any power of the number of applications."""
    applications = [term for term in subterms(formulas) if isinstance(term, Apply)]
    return len(applications) <= 3 and not obstacle_to_sides(atoms(*formulas))
