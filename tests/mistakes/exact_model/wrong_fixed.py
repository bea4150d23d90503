"""Model-written. Takes a millionth for δ.

Mistake: too-large
"""

from fractions import Fraction


def exact_model(potential, edges):
    delta = Fraction(1)
    for source, target, weight in edges:
        slack = weight - (potential[target] - potential[source])
        if slack.deltas < 0:
            delta = Fraction(1, 10**6)
    return {node: value.number + value.deltas * delta for node, value in potential.items()}
