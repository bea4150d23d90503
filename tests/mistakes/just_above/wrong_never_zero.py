"""Model-written. Forgets that the polynomial may be 0 everywhere.

Mistake: zero
"""

from smtlab import PolyConstraint


def just_above(constraint, x):
    p, cases, zeros = constraint.poly, [], []
    for _ in range(p.degree(x) + 1):
        for sign in constraint.signs - {0}:
            cases.append([*zeros, PolyConstraint.having(p, {sign})])
        zeros.append(PolyConstraint(p, "="))
        p = p.derivative(x)
    return cases
