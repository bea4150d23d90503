"""Forgets that all coefficients may be 0.

Mistake: zero
"""

from smtlab import PolyConstraint


def at_minus_infinity(constraint, x):
    cases, zeros = [], []
    for n, k in reversed(list(enumerate(constraint.poly.coefficients(x)))):
        for sign in constraint.signs - {0}:
            cases.append(zeros + [PolyConstraint.having(k * (-1) ** n, {sign})])
        zeros = zeros + [PolyConstraint(k, "=")]
    return cases
