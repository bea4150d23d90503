"""Model-written. It counts negative products of neighbours without dropping the zeros.

Mistake: zero
"""

from itertools import pairwise


def count_roots(p, low, high):
    chain = sturm_chain(p)

    def changes(x):
        signs = [q(x) for q in chain]
        return sum(s * t < 0 for s, t in pairwise(signs))

    return changes(low) - changes(high) + (p(low) == 0)
