"""States the range of each term that has a few listed values.

For example, the conjunct `t = 2 or t = 7 or t = 5` is joined by `t >= 2` and `t <= 7`.
"""

from __future__ import annotations

from collections.abc import Iterator

from ...terms.terms import And, Eq, Num, Or, Term
from ...terms.walk import disjuncts, facts
from .pipeline import Pass


class RangeBounds(Pass):
    name = "range bounds"

    def rewritten(self, formulas: list[Term]) -> list[Term]:
        return [And([formula, *_bounds(formula)]) for formula in formulas]


def _bounds(formula: Term) -> Iterator[Term]:
    for part in facts(formula):
        cases = [_with_number_last(case) for case in disjuncts(part)] if type(part) is Or else []
        if cases and all(len(case) == 2 and case[0] is cases[0][0] for case in cases):
            numbers = sorted((number for _, number in cases), key=lambda number: number.payload)
            yield from (cases[0][0] >= numbers[0], cases[0][0] <= numbers[-1])


def _with_number_last(case: Term) -> tuple[Term, ...]:
    """The sides of an equation between a term and a number. Nothing for any other formula."""
    sides = case.args if type(case) is Eq else ()
    if sides and type(sides[0]) is Num:
        sides = sides[::-1]
    return sides if sides and type(sides[1]) is Num else ()
