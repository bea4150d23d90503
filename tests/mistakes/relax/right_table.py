"""Model-written. Looks the bounds up by the relation."""

from smtlab import Delta, Limit, Rational


def relax(constraint, slack):
    p = constraint.poly
    terms = (p - p.constant).terms()
    table = {"<": [(True, -1)], "<=": [(True, 0)], ">": [(False, 1)], ">=": [(False, 0)]}
    table |= {"=": [(False, 0), (True, 0)], "!=": []}
    limits = [
        Limit(slack, up, Delta(Rational(-p.constant), d), (constraint,))
        for up, d in table[constraint.relation]
    ]
    squares = [m for _, m in terms if not any(n % 2 for _, n in m.factors()[1])]
    limits += [Limit(str(m), False, Delta(0, 0), ()) for m in squares]
    return {str(m): Rational(a) for a, m in terms}, limits
