"""Model-written. It counts the sign changes just left of low, where p has the opposite sign to its
derivative.
"""

from itertools import pairwise


def count_roots(p, low, high):
    chain = sturm_chain(p)

    def changes(values):
        values = [v for v in values if v]
        return sum(a * b < 0 for a, b in pairwise(values))

    left = [q(low) for q in chain]
    left[0] = left[0] or -left[1]
    return changes(left) - changes([q(high) for q in chain])
