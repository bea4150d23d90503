"""What kinds of term some formulas have, from which a solver picks its theories."""

from __future__ import annotations

from typing import NamedTuple

from ..terms.sorts import BOOL, INT, REAL, theory_of, with_inner_sorts
from ..terms.terms import Apply, Distinct, Term
from ..terms.walk import subterms

# Up to this many arguments, an atom for each pair makes for the faster search.
_WIDEST_DISTINCT = 150


def is_wide_distinct(term: Distinct) -> bool:
    return len(term.args) > _WIDEST_DISTINCT and term.args[0].sort != BOOL


class Survey(NamedTuple):
    """All sorts but Booleans and numbers count as functions. `further_sorts` are such as arrays."""

    has_functions: bool
    has_integers: bool
    has_reals: bool
    has_wide_distinct: bool
    further_sorts: frozenset[str]

    @classmethod
    def of(cls, formulas: list[Term]) -> Survey:
        terms = list(subterms(formulas))
        sorts, kinds = {term.sort for term in terms}, set(map(type, terms))
        return cls(
            Apply in kinds or not sorts <= {BOOL, INT, REAL},
            INT in sorts,
            REAL in sorts,
            Distinct in kinds and any(type(t) is Distinct and is_wide_distinct(t) for t in terms),
            frozenset(filter(None, map(theory_of, with_inner_sorts(sorts)))),
        )
