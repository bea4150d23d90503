"""Model-written. Makes every bound weak.

Mistake: strict
"""

from smtlab import Delta, Limit


def relax(constraint, slack):
    row, limits = {}, []
    for coefficient, monomial in constraint.poly.terms():
        if monomial.variables:
            row[str(monomial)] = coefficient
            if all(e % 2 == 0 for e in monomial.degrees.values()):
                limits.append(Limit(str(monomial), False, Delta(0)))
    n = -constraint.poly.constant
    d = 0
    if 1 not in constraint.signs:
        limits.append(Limit(slack, True, Delta(n, -d), (constraint,)))
    if -1 not in constraint.signs:
        limits.append(Limit(slack, False, Delta(n, d), (constraint,)))
    return row, limits
