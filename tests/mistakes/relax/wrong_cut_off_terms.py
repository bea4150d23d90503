"""Model-written. Relaxes the first fifty terms only.

Mistake: cut-off
"""

from smtlab import Delta, Limit


def relax(constraint, slack):
    row, limits = {}, []
    for coefficient, monomial in constraint.poly.terms()[:50]:
        if monomial.variables:
            row[str(monomial)] = coefficient
            if all(e % 2 == 0 for e in monomial.degrees.values()):
                limits.append(Limit(str(monomial), False, Delta(0)))
    n = -constraint.poly.constant
    d = 0 if 0 in constraint.signs else 1
    if 1 not in constraint.signs:
        limits.append(Limit(slack, True, Delta(n, -d), (constraint,)))
    if -1 not in constraint.signs:
        limits.append(Limit(slack, False, Delta(n, d), (constraint,)))
    return row, limits
