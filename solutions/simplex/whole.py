"""What surrounds `branch_and_bound` in the solver. This file is given.

Branching alone may go on for ever. So it gets a budget of pivots, and other methods take turns.
"""

from collections.abc import Hashable, Iterable
from contextlib import suppress
from math import gcd, lcm
from typing import Any

from smtlab import Delta, Rational, Tableau
from smtlab.base.errors import unusable
from smtlab.structures.tableau import NOTHING, OutOfPivots

from .reshaping import branched, connected, solve_reshaped

CUTS = 1
# Without the shortcuts, `branch_and_bound` is all that there is.
BUDGET, BUDGET_ALONE = 30, 400


def gcd_conflict(tableau: Tableau, basic: int, whole: set[int]) -> Iterable[Hashable] | None:
    """In a row of integers, the fixed ones must add up to a multiple of the others' gcd."""
    row = {basic: Rational(-1), **tableau.rows[basic]}
    if not whole.issuperset(row):
        return None
    scale, total, factor, reasons = lcm(*(a.denominator for a in row.values())), 0, 0, []
    for x, a in row.items():
        lower, upper = tableau.lower[x], tableau.upper[x]
        if lower and upper and lower.value == upper.value:
            total += int(a * scale * lower.value.number)
            reasons += [*lower.reasons, *upper.reasons]
        else:
            factor = gcd(factor, int(a * scale))
    return reasons if factor and total % factor else None


class IntegerSearch:
    """`whole` has the variables and sums of integers. `undecided` is a variable to branch on."""

    def __init__(self, shortcuts: bool) -> None:
        self.shortcuts = shortcuts
        self.whole: set[int] = set()
        self.undecided: int | None = None
        # Reshaping is costly. While it does not help, it waits for more and more failures.
        self.failures, self.next_effort = 0, 1

    def conflict(self, tableau: Tableau) -> list[Any] | None:
        """Make the values whole, or say why they cannot be, or else set `undecided`."""
        self.undecided = None
        broken = [x for x in tableau.integers if not tableau.value[x].is_whole]
        if not broken:
            return None
        for basic in broken if self.shortcuts else ():
            if (reasons := gcd_conflict(tableau, basic, self.whole)) is not None:
                return list(reasons)
        with suppress(OutOfPivots):
            return self.branch(tableau)
        self.failures += 1
        if self.shortcuts and self.failures >= self.next_effort:
            self.next_effort = self.failures * 3 // 2 + 1
            with suppress(OutOfPivots):
                return self.reshape(tableau, broken)
        self.undecided = min(broken, key=lambda x: _width(tableau, x))
        return None

    def branch(self, tableau: Tableau) -> list[Any] | None:
        """On a copy, so that no cut is left behind. A narrow range goes first."""
        copy = tableau.copy()
        copy.history = tableau.history
        copy.integers.sort(key=lambda x: _width(tableau, x))
        copy.integers += [x for x in tableau.meaning if x in self.whole]
        if (found := branched(copy, BUDGET if self.shortcuts else BUDGET_ALONE, CUTS)) is not None:
            return list(found)
        if not all(copy.value[x].is_whole for x in tableau.integers):
            raise unusable("branch_and_bound", None)
        _adopt(tableau, copy.value)
        return None

    def reshape(self, tableau: Tableau, broken: list[int]) -> list[Any] | None:
        sums = connected(tableau, broken)
        budget = 100 * self.failures + 4 * len(sums)
        found = solve_reshaped(sums, self.whole, tableau.value, budget)
        self.next_effort = self.failures
        if isinstance(found, set):
            return list(found)
        # What is in no bounded sum may have any value.
        _adopt(tableau, dict.fromkeys(broken, NOTHING) | found)
        return None


def _adopt(tableau: Tableau, values: dict[int, Delta]) -> None:
    """The tableau takes these values of its own variables, and its sums follow."""
    value = tableau.value
    value.update({x: values[x] for x in value if x in values})
    for slack, row in tableau.meaning.items():
        value[slack] = sum((value[x] * a for x, a in row.items()), NOTHING)


def _width(tableau: Tableau, variable: int) -> tuple[bool, Any]:
    lower, upper = tableau.lower[variable], tableau.upper[variable]
    return (False, upper.value.number - lower.value.number) if lower and upper else (True, 0)
