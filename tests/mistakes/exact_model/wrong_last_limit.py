"""Model-written. Keeps the last limit, not the least.

Mistake: too-large
"""

from fractions import Fraction


def exact_model(potential, edges):
    delta = Fraction(1)
    for source, target, weight in edges:
        slack = weight - (potential[target] - potential[source])
        if slack.deltas < 0:
            delta = Fraction(slack.number, -slack.deltas)
    return {node: value.number + value.deltas * delta for node, value in potential.items()}
