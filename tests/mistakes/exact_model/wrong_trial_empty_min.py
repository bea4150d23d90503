"""Model-written. Takes min of a list that may be empty."""

from fractions import Fraction


def exact_model(potential, edges):
    limits = []
    for x, y, w in edges:
        slack = potential[x] + w - potential[y]
        if slack.deltas < 0:
            limits.append(Fraction(slack.number, -slack.deltas))
    delta = min(limits)
    return {x: p.number + p.deltas * delta for x, p in potential.items()}
