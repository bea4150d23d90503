"""Model-written. Returns at most twenty cases.

Mistake: cut-off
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
    if 0 in constraint.signs:
        cases.append(zeros)
    return cases[:20]
