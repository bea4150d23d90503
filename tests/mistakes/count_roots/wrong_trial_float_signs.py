"""Model-written. It takes the signs from floats.

Mistake: high
"""

from itertools import pairwise


def count_roots(p, low, high):
    chain = sturm_chain(p)

    def changes(x):
        signs = [float(q(x)) > 0 for q in chain if abs(float(q(x))) > 1e-12]
        return sum(s != t for s, t in pairwise(signs))

    return changes(low) - changes(high) + (p(low) == 0)
