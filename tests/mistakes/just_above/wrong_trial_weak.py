"""Keeps the weak relation in each case.

Mistake: root
"""

from smtlab import PolyConstraint


def just_above(constraint, x):
    cases, zeros, p = [], [], constraint.poly
    while p:
        for sign in constraint.signs:
            cases.append(zeros + [PolyConstraint.having(p, {sign})])
        zeros = zeros + [PolyConstraint(p, "=")]
        p = p.derivative(x)
    if 0 in constraint.signs:
        cases.append(zeros)
    return cases
