"""Model-written. Takes a small number for ε.

Mistake: root
"""

from fractions import Fraction

from smtlab import Poly, PolyConstraint


def just_above(constraint, x):
    moved = constraint.poly.substitute(x, Poly(x) + Fraction(1, 10**9))
    return [[PolyConstraint(moved, constraint.relation)]]
