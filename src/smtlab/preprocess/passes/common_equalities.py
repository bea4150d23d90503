"""States the equalities on which all cases of an `or` agree.

For example, `(a = b and b = d) or (a = c and c = d)` implies `a = d`. Without that new atom, the
search would refute a chain of n such diamonds one case at a time, and there are 2ⁿ.
"""

from __future__ import annotations

from collections.abc import Iterator

from ...terms.sorts import BOOL
from ...terms.terms import And, Eq, Or, Term
from ...terms.walk import conjuncts, disjuncts, facts
from .pipeline import Pass


class CommonEqualities(Pass):
    name = "common equalities"

    def rewritten(self, formulas: list[Term]) -> list[Term]:
        return [
            And([formula, *(e for c in facts(formula) if type(c) is Or for e in _common(c))])
            for formula in formulas
        ]


def _common(disjunction: Term) -> Iterator[Term]:
    """Equations that every case implies by symmetry and transitivity alone."""
    # The groups of terms that are equal in every case so far. Each case splits them further.
    groups: list[list[Term]] | None = None
    for case in disjuncts(disjunction):
        label = _components(case)
        split: dict[tuple[int, Term], list[Term]] = {}
        for index, group in enumerate([list(label)] if groups is None else groups):
            for term in filter(label.__contains__, group):
                split.setdefault((index, label[term]), []).append(term)
        groups = [group for group in split.values() if len(group) > 1]
        if not groups:
            return
    for first, *others in groups or ():
        yield from (Eq(first, other) for other in others)


def _components(case: Term) -> dict[Term, Term]:
    """A label for each side of a conjunction's equations, shared by those that they connect."""
    neighbours: dict[Term, list[Term]] = {}
    for part in conjuncts(case):
        if isinstance(part, Eq) and part.left.sort != BOOL:
            neighbours.setdefault(part.left, []).append(part.right)
            neighbours.setdefault(part.right, []).append(part.left)
    label: dict[Term, Term] = {}
    for start in neighbours:
        reached = [start]
        for term in reached:
            if term not in label:
                label[term] = start
                reached += neighbours[term]
    return label
