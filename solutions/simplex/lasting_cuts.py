"""Cuts from single constraints, which are worth keeping as lemmas. This file is given.

A cut inside `branch_and_bound` is gone when that returns. Keeping those would slow every pivot,
since they are long and have large numbers. A cut from one constraint of the input is no longer than
that constraint. Marchand and Wolsey (2001) call these mixed-integer rounding cuts.
"""

from collections.abc import Iterator, Set
from typing import Any

from smtlab import Cut, Limit, Rational, Tableau
from smtlab.base.errors import validated

from .integers import gomory_cut

# The variable that stands for the divided constraint. The solver's own are never negative.
QUOTIENT = -1


def lasting_cuts(tableau: Tableau, integral: Set[int]) -> list[Cut]:
    """For each tight constraint over integers, the cut that the present values break the most."""
    found = []
    for slack, row in tableau.meaning.items():
        limit = nearest_bound(tableau, slack)
        is_tight = slack in integral and limit and limit.value == tableau.value[slack]
        if is_tight and not all(tableau.value[x].is_whole for x in row):
            cuts = cuts_from(tableau, slack)
            best = max(cuts, key=lambda cut: violation(tableau, cut), default=None)
            if best and violation(tableau, best) > 0:
                found.append(best)
    return found


def nearest_bound(tableau: Tableau, x: int) -> Limit | None:
    """The variable's bound that is closest to its value, if it has any."""
    limits = filter(None, (tableau.lower[x], tableau.upper[x]))
    now = Rational(tableau.value[x].number)
    return min(limits, key=lambda limit: abs(Rational(limit.value.number) - now), default=None)


def violation(tableau: Tableau, cut: Cut) -> Rational:
    """By how much the present values fall short of the cut."""
    return cut.bound - sum(a * tableau.value[x].number for x, a in cut.row.items())


def cuts_from(tableau: Tableau, slack: int) -> Iterator[Cut]:
    """Valid cuts without slacks, one for each coefficient d that the constraint is divided by.

    `(slack - its sum) / d` is 0, so it is an integer, and stays one without the terms whose
    coefficients are integers. That is a row for `gomory_cut`, with each variable put on a bound.
    """
    row = tableau.meaning[slack]
    for divisor in sorted({abs(a) for a in row.values()} - {1}):
        divided = {slack: 1 / divisor} | {x: -a / divisor for x, a in row.items() if a % divisor}
        limits = [limit for x in divided if (limit := nearest_bound(tableau, x))]
        if len(limits) < len(divided):
            continue
        values = {limit.variable: limit.value for limit in limits}
        small = Tableau.at(values, {QUOTIENT: divided}, limits, [QUOTIENT, *divided])
        if not small.value[QUOTIENT].is_whole:
            given: Any = gomory_cut(small, QUOTIENT)
            cut = validated("gomory_cut", given, lambda got: isinstance(got, Cut))
            if expanded := tableau.expanded(cut.row):
                yield cut._replace(row=expanded)
