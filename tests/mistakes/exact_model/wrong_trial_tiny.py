"""Model-written. Uses a fixed tiny delta.

Mistake: too-large
"""

from fractions import Fraction


def exact_model(potential, edges):
    delta = Fraction(1, 10**9)
    return {x: p.number + p.deltas * delta for x, p in potential.items()}
