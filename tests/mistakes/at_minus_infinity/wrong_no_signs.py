"""Model-written. Asks for a constraint with no sign, for an equation.

Mistake: ValueError
"""

from smtlab import PolyConstraint


def at_minus_infinity(constraint, x):
    coefficients = constraint.poly.coefficients(x)
    cases, zeros = [], []
    for k in reversed(range(len(coefficients))):
        decider = -coefficients[k] if k % 2 else coefficients[k]
        cases.append([*zeros, PolyConstraint.having(decider, constraint.signs - {0})])
        zeros.append(PolyConstraint(decider, "="))
    if 0 in constraint.signs:
        cases.append(zeros)
    return cases
