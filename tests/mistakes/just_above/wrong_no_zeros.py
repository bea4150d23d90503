"""Model-written. Lets a derivative decide where the polynomial is not 0.

Mistake: plain
"""

from smtlab import PolyConstraint


def just_above(constraint, x):
    p, cases, zeros = constraint.poly, [], []
    for _ in range(p.degree(x) + 1):
        for sign in constraint.signs - {0}:
            cases.append([PolyConstraint.having(p, {sign})])
        zeros.append(PolyConstraint(p, "="))
        p = p.derivative(x)
    if 0 in constraint.signs:
        cases.append(zeros)
    return cases
