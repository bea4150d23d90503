"""The search for integer values that surrounds `branch_and_bound`. This file is given.

Branch and bound alone need not terminate if a variable is unbounded. So it gets a budget of pivots,
and takes turns with the GCD test, the reduction to a bounded problem, and cuts and case splits that
are left to the SAT solver.
"""

from collections.abc import Hashable, Iterable
from contextlib import suppress
from math import gcd, lcm
from typing import Any

from smtlab import Cut, Delta, Rational, Tableau
from smtlab.base.errors import unusable
from smtlab.structures.tableau import NOTHING, OutOfPivots

from .bounded_reduction import branch_within_budget, connected_sums, solve_by_reduction
from .lasting_cuts import lasting_cuts

# How many Gomory cuts `branch_and_bound` may use on the way down to one case.
CUTS = 1
# The pivots that one call of `branch_and_bound` may take: with the shortcuts, and without.
BUDGET, BUDGET_ALONE = 30, 400
# How often `lasting_cuts` may be asked before the other methods get a turn.
FIRST_ROUNDS_OF_CUTS = 5


def gcd_conflict(tableau: Tableau, basic: int, integral: set[int]) -> Iterable[Hashable] | None:
    """The GCD test: reasons of bounds under which this row has no integer solution, or None.

    It applies if all variables of the row are in `integral`. Scaled to integer coefficients, the
    terms of the fixed variables must add up to a multiple of the gcd of the other coefficients.
    None does not mean that there is a solution.
    """
    row = {basic: Rational(-1), **tableau.rows[basic]}
    if not integral.issuperset(row):
        return None
    scale = lcm(*(a.denominator for a in row.values()))
    fixed_sum, divisor, reasons = 0, 0, []
    for x, a in row.items():
        lower, upper = tableau.lower[x], tableau.upper[x]
        if lower and upper and lower.value == upper.value:
            fixed_sum += int(a * scale * lower.value.number)
            reasons += [*lower.reasons, *upper.reasons]
        else:
            divisor = gcd(divisor, int(a * scale))
    return reasons if divisor and fixed_sum % divisor else None


class IntegerSearch:
    """Turns a rational solution into one with integer values, or refutes that there is one."""

    def __init__(self, shortcuts: bool) -> None:
        """Without `shortcuts`, there is no GCD test, no reduction, and no cut that lasts."""
        self.shortcuts = shortcuts
        # The tableau's variables that can only be integers: those of sort Int, and sums of them.
        self.integral: set[int] = set()
        # A variable on which the SAT solver should split, if the latest search gave up.
        self.undecided: int | None = None
        # Or else cuts that it should learn, which the present values break.
        self.cuts: list[Cut] = []
        self.rounds_of_cuts = 0
        # How often `branch` has run out of pivots, and at which count `reduce` is next tried. That
        # is costly, so it waits longer each time that it runs out of pivots too.
        self.failures, self.next_reduction = 0, 1

    def conflict(self, tableau: Tableau) -> list[Any] | None:
        """Reasons of bounds that no integer point satisfies, or None.

        The tableau's values must be within their bounds. After None they still are, and either all
        its `integers` have integer values, or there are `cuts`, or one is `undecided`.
        """
        self.undecided, self.cuts = None, []
        fractional = [x for x in tableau.integers if not tableau.value[x].is_whole]
        if not fractional:
            return None
        for basic in fractional if self.shortcuts else ():
            if (reasons := gcd_conflict(tableau, basic, self.integral)) is not None:
                return list(reasons)
        with suppress(OutOfPivots):
            return self.branch(tableau)
        # Cuts alone might go on for ever, so they take turns with the other methods.
        if self.shortcuts and self.rounds_of_cuts < FIRST_ROUNDS_OF_CUTS + self.failures:
            self.rounds_of_cuts += 1
            self.cuts = lasting_cuts(tableau, self.integral)
            if self.cuts:
                return None
        self.failures += 1
        if self.shortcuts and self.failures >= self.next_reduction:
            self.next_reduction = self.failures * 3 // 2 + 1
            with suppress(OutOfPivots):
                return self.reduce(tableau, fractional)
        self.undecided = min(fractional, key=lambda x: _range_width(tableau, x))
        return None

    def branch(self, tableau: Tableau) -> list[Any] | None:
        """Run `branch_and_bound`. Return the reasons of a conflict, or adopt the values found.

        It works on a copy, so that no cut is left behind, and branches on narrow ranges first. It
        raises `OutOfPivots` if the budget is not enough.
        """
        copy = tableau.copy()
        copy.history = tableau.history
        copy.integers.sort(key=lambda x: _range_width(tableau, x))
        copy.integers += [x for x in tableau.meaning if x in self.integral]
        if (
            found := branch_within_budget(copy, BUDGET if self.shortcuts else BUDGET_ALONE, CUTS)
        ) is not None:
            return list(found)
        if not all(copy.value[x].is_whole for x in tableau.integers):
            raise unusable("branch_and_bound", None)
        _adopt_values(tableau, copy.value)
        return None

    def reduce(self, tableau: Tableau, fractional: list[int]) -> list[Any] | None:
        """As `branch`, by bounded_reduction.py, for the sums connected to these variables."""
        sums = connected_sums(tableau, fractional)
        budget = 100 * self.failures + 4 * len(sums)
        found = solve_by_reduction(sums, self.integral, tableau.value, budget)
        self.next_reduction = self.failures
        if isinstance(found, set):
            return list(found)
        # What is in no bounded sum may have any value.
        _adopt_values(tableau, dict.fromkeys(fractional, NOTHING) | found)
        return None


def _adopt_values(tableau: Tableau, values: dict[int, Delta]) -> None:
    """Give the tableau's variables these values, and compute each slack from its sum again."""
    value = tableau.value
    value.update({x: values[x] for x in value if x in values})
    for slack, row in tableau.meaning.items():
        value[slack] = sum((value[x] * a for x, a in row.items()), NOTHING)


def _range_width(tableau: Tableau, variable: int) -> tuple[bool, Any]:
    """A sort key: variables with two bounds come first, the narrowest range at the front."""
    lower, upper = tableau.lower[variable], tableau.upper[variable]
    return (False, upper.value.number - lower.value.number) if lower and upper else (True, 0)
