"""Lab 12: a polynomial constraint as the simplex sees it."""

from smtlab import Delta, Limit, NotStarted, PolyConstraint, Rational, Row


def relax(constraint: PolyConstraint, slack: str) -> tuple[Row, list[Limit]]:
    """The row that defines `slack`, and bounds. Each monomial is an unknown, named by its `str`.

    The row has all terms but the constant one. The slack's bounds say what the constraint says, and
    have it as their one reason. A disequality gives none. Each monomial whose exponents are all
    even also gets the lower bound 0, with no reason. The polynomial is no constant.
    """
    raise NotStarted("relax")  # TODO: your code replaces this line
