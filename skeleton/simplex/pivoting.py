"""Lab 10: the general simplex (Dutertre and de Moura, 2006)."""

from smtlab import Delta, Limit, NotStarted, Rational, Tableau, Unknown


def update_value(tableau: Tableau, nonbasic: Unknown, value: Delta) -> None:
    """Give a nonbasic variable this value, and change the basic ones so that every row still holds.

    Each basic variable that changes becomes one of the `suspects`. Look only at the rows in the
    variable's column.
    """
    raise NotStarted("update_value")  # TODO: your code replaces this line


def assert_bound(tableau: Tableau, limit: Limit) -> Limit | None:
    """Add a bound and return None, or else return the opposite bound that it contradicts.

    A bound that is no tighter than the present one changes nothing, and neither does one that
    contradicts. Any other goes in through `tableau.set_bound`. If the variable's value breaks it, a
    nonbasic variable moves onto the bound, and a basic one becomes a suspect.
    """
    raise NotStarted("assert_bound")  # TODO: your code replaces this line


def pivot(tableau: Tableau, basic: Unknown, nonbasic: Unknown) -> None:
    """Solve the row of `basic` for `nonbasic`, and put the result into every other row that has it.

    Bring `rows` and `columns` up to date, and nothing else. No row may hold a coefficient 0. Look
    only at the rows in the column of `nonbasic`.
    """
    raise NotStarted("pivot")  # TODO: your code replaces this line


def repair_rows(tableau: Tableau, patience: int) -> Unknown | None:
    """Pivot until every value is within its bounds, and return None. Or return a stuck variable.

    A basic variable is stuck if it is out of bounds, and nothing in its row can move so as to help.
    It stays a suspect. Call `tableau.announce(basic, nonbasic)` before each step. A step moves
    `basic` onto the bound that it broke, and swaps the two.

    Take the least basic variable that is out of bounds. For the first `patience` steps, swap it
    with a helper whose column is shortest. From then on take the least helper: Bland's rule.
    """
    raise NotStarted("repair_rows")  # TODO: your code replaces this line


def row_conflict(tableau: Tableau, basic: Unknown) -> list[tuple[Rational, Limit]]:
    """Why a stuck variable's bounds cannot hold: pairs of a positive multiplier and a bound.

    Read an upper bound as `x <= u`, and a lower one as `-x <= -l`. Times their multipliers, they
    add up to `0 <= n` for a negative n, once `basic` is replaced by its row. Change nothing.
    """
    raise NotStarted("row_conflict")  # TODO: your code replaces this line
