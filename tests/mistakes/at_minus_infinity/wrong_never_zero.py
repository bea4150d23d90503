"""Model-written. Forgets that all coefficients may be 0.

Mistake: zero
"""

from smtlab import PolyConstraint


def at_minus_infinity(constraint, x):
    coefficients = constraint.poly.coefficients(x)
    cases, zeros = [], []
    for k in reversed(range(len(coefficients))):
        decider = -coefficients[k] if k % 2 else coefficients[k]
        for sign in constraint.signs - {0}:
            cases.append([*zeros, PolyConstraint.having(decider, {sign})])
        zeros.append(PolyConstraint(decider, "="))
    return cases
