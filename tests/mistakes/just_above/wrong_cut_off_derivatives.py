"""Model-written. Takes at most ten derivatives.

Mistake: cut-off
"""

from smtlab import PolyConstraint


def just_above(constraint, x):
    p, cases, zeros = constraint.poly, [], []
    for _ in range(min(p.degree(x), 10) + 1):
        for sign in constraint.signs - {0}:
            cases.append([*zeros, PolyConstraint.having(p, {sign})])
        zeros.append(PolyConstraint(p, "="))
        p = p.derivative(x)
    if 0 in constraint.signs:
        cases.append(zeros)
    return cases
