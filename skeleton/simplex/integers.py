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
    raise NotStarted("gomory_cut")  # TODO: your code replaces this line


def branch_and_bound(tableau: Tableau, cuts: int) -> set[Hashable] | None:
    """Make the values of all `integers` integral and return None, or return the reasons why not.

    Those are reasons of bounds that the tableau had at the start, which no integer values satisfy.
    Always go for the first of `integers` that is not integral. Try a cut before you branch, but use
    at most `cuts` of them on the way down to any one case. In the end the bounds are as they were.
    Rows that you define may stay. At the start, the values may still be out of bounds.
    """
    raise NotStarted("branch_and_bound")  # TODO: your code replaces this line
