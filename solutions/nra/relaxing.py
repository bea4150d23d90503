"""Lab 12: a polynomial constraint as the simplex sees it."""

from smtlab import Delta, Limit, NotStarted, PolyConstraint, Rational, Row


def relax(constraint: PolyConstraint, slack: str) -> tuple[Row, list[Limit]]:
    """The row that defines `slack`, and bounds. Each monomial is an unknown, named by its `str`.

    The row has all terms but the constant one. The slack's bounds say what the constraint says, and
    have it as their one reason. A disequality gives none. Each monomial whose exponents are all
    even also gets the lower bound 0, with no reason. The polynomial is no constant.
    """
    ### BEGIN SOLUTION
    row, limits = {}, []
    for coefficient, monomial in constraint.poly.terms():
        if monomial.variables:
            row[str(monomial)] = Rational(coefficient)
            if all(exponent % 2 == 0 for exponent in monomial.degrees.values()):
                limits.append(Limit(str(monomial), False, Delta(Rational(0))))
    signs, number = constraint.signs, -Rational(constraint.poly.constant)
    for side in (1, -1):
        if side not in signs:
            bound = Delta(number, Rational(0 if 0 in signs else -side))
            limits.append(Limit(slack, side > 0, bound, (constraint,)))
    return row, limits
    ### END SOLUTION
