"""Lab 10: integer values, by cuts (Gomory, 1960) and branching (Land and Doig, 1960)."""

from collections.abc import Hashable
from math import floor

from smtlab import Cut, Delta, Limit, NotStarted, Rational, Tableau, Unknown

from .pivoting import assert_bound, repair_rows, row_conflict


def gomory_cut(tableau: Tableau, basic: Unknown) -> Cut | None:
    """A `Cut` over the variables of this row, which the present values break.

    `basic` is one of the integers, and its value is not integral. Return None if a variable in the
    row stands on neither of its bounds, or has a δ in its value. Give each integer the smaller of
    its two weights. The reasons are those of the bounds that you use. Change nothing.
    """
    ### BEGIN SOLUTION
    value = tableau.value
    if any(value[x].deltas for x in tableau.rows[basic]):
        return None
    fraction = value[basic].number % 1
    row, bound = {}, Rational(1)
    reasons: tuple[Hashable, ...] = ()
    for x, a in tableau.rows[basic].items():
        ends = (tableau.lower[x], tableau.upper[x])
        limit = next((end for end in ends if end and end.value == value[x]), None)
        if limit is None:
            return None
        sign = -1 if limit.is_upper else 1
        slope = sign * a
        if x in tableau.integers:
            # x moves by integers, so only the slope modulo 1 affects the fractional part of
            # `basic`. Of the positive and the negative remainder, take the one of less weight.
            slope %= 1
            if slope > 1 - fraction:
                slope -= 1
        if slope:
            row[x] = sign * (slope / (1 - fraction) if slope > 0 else -slope / fraction)
            bound += row[x] * value[x].number
            reasons += limit.reasons
    return Cut(row, bound, reasons)
    ### END SOLUTION


def branch_and_bound(tableau: Tableau, cuts: int) -> set[Hashable] | None:
    """Make the values of all `integers` integral and return None, or return the reasons why not.

    Those are reasons of bounds that the tableau had at the start, which no integer values satisfy.
    Always go for the first of `integers` that is not integral. Try a cut before you branch, but use
    at most `cuts` of them on the way down to any one case. In the end the bounds are as they were.
    Rows that you define may stay. At the start, the values may still be out of bounds.
    """
    ### BEGIN SOLUTION
    if (stuck := repair_rows(tableau, 20)) is not None:
        return {reason for _, limit in row_conflict(tableau, stuck) for reason in limit.reasons}
    value = tableau.value
    variable = next((x for x in tableau.integers if not value[x].is_whole), None)
    if variable is None:
        return None
    guess = ("guess", len(tableau.trail))
    if cuts > 0 and (cut := gomory_cut(tableau, variable)):
        cases = [Limit(tableau.define(cut.row), False, Delta(cut.bound), cut.reasons)]
        cuts -= 1
    else:
        below = Rational(floor(value[variable]))
        cases = [
            Limit(variable, True, Delta(below), (guess,)),
            Limit(variable, False, Delta(below + 1), (guess,)),
        ]
        if value[variable].number - below > Rational(1, 2):
            cases.reverse()
    reasons: set[Hashable] = set()
    for case in cases:
        mark = len(tableau.trail)
        # The value lies between integer bounds, so neither case can contradict one.
        assert_bound(tableau, case)
        found = branch_and_bound(tableau, cuts)
        tableau.backtrack(mark)
        if found is None or guess not in found:
            return found  # A conflict that does not need the guess settles both cases.
        reasons |= found
    return reasons - {guess}
    ### END SOLUTION
