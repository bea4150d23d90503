"""Which regression files this lab takes, and for which of its runs."""

from __future__ import annotations

from ...preprocess.linearizer import Linearizer
from ...terms.sorts import INT
from ...terms.terms import Term
from ...terms.walk import subterms


def require_supported(formulas: list[Term]) -> None:
    """Raises `Unsupported` unless all atoms are linear constraints."""
    Linearizer().read(formulas)


def has_integers(formulas: list[Term]) -> bool:
    return any(term.sort == INT for term in subterms(formulas))


def is_over_the_reals(formulas: list[Term]) -> bool:
    return not has_integers(formulas)
