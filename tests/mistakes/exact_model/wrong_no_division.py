"""Model-written. Does not divide by the number of δs.

Mistake: too-large
"""

from fractions import Fraction


def exact_model(potential, edges):
    delta = Fraction(1)
    for source, target, weight in edges:
        slack = weight - (potential[target] - potential[source])
        if slack.deltas < 0:
            delta = min(delta, slack.number)
    return {node: value.number + value.deltas * delta for node, value in potential.items()}
