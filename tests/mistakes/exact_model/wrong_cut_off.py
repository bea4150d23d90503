"""Model-written. Lets only the first 40 edges limit δ.

Mistake: cut-off
"""

from fractions import Fraction


def exact_model(potential, edges):
    delta = Fraction(1)
    for source, target, weight in edges[:40]:
        slack = weight - (potential[target] - potential[source])
        if slack.deltas < 0:
            delta = min(delta, Fraction(slack.number, -slack.deltas))
    return {node: value.number + value.deltas * delta for node, value in potential.items()}
