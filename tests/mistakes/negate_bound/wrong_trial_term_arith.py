"""Model-written. Does arithmetic on the term.

Mistake: term-arithmetic
"""


def negate_bound(bound):
    return bound.left.right - bound.left.left <= -bound.right - 1
