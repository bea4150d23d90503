"""Model-written. Puts in a very low number.

Mistake: odd
"""

from smtlab import PolyConstraint


def at_minus_infinity(constraint, x):
    return [[PolyConstraint(constraint.poly.at({x: -(10**9)}), constraint.relation)]]
