"""Model-written. Takes limits only from strict edges.

Mistake: too-large
"""

from fractions import Fraction


def exact_model(potential, edges):
    delta = Fraction(1)
    for x, y, w in edges:
        slack = potential[x] + w - potential[y]
        if w.deltas < 0 and slack.deltas < 0:
            delta = min(delta, Fraction(slack.number, -slack.deltas))
    return {x: p.number + p.deltas * delta for x, p in potential.items()}
