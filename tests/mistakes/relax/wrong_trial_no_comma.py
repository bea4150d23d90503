"""The reasons are no tuple.

Mistake: reasons
"""

from smtlab import Delta, Limit, Rational


def relax(constraint, slack):
    row, limits = {}, []
    for coefficient, monomial in constraint.poly.terms():
        if monomial.variables:
            row[str(monomial)] = Rational(coefficient)
            if all(n % 2 == 0 for n in monomial.degrees.values()):
                limits.append(Limit(str(monomial), False, Delta(0), ()))
    value, signs = -constraint.poly.constant, constraint.signs
    if 1 not in signs:
        limits.append(Limit(slack, True, Delta(value, 0 if 0 in signs else -1), (constraint)))
    if -1 not in signs:
        limits.append(Limit(slack, False, Delta(value, 0 if 0 in signs else 1), (constraint)))
    return row, limits
