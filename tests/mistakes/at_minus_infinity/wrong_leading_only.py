"""Model-written. Looks only at the highest coefficient.

Mistake: vanishing
"""

from smtlab import PolyConstraint


def at_minus_infinity(constraint, x):
    p = constraint.poly
    return [[PolyConstraint(p.coefficients(x)[-1] * (-1) ** p.degree(x), constraint.relation)]]
