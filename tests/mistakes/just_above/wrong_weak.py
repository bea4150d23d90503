"""Model-written. Keeps a weak relation for each derivative.

Mistake: root
"""

from smtlab import PolyConstraint


def just_above(constraint, x):
    p, cases, zeros = constraint.poly, [], []
    for _ in range(p.degree(x) + 1):
        cases.append([*zeros, PolyConstraint(p, constraint.relation)])
        zeros.append(PolyConstraint(p, "="))
        p = p.derivative(x)
    if 0 in constraint.signs:
        cases.append(zeros)
    return cases
