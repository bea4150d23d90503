"""Model-written. Evaluates only a dozen members of the chain.

Mistake: cut-off
"""

from itertools import pairwise


def count_roots(p, low, high):
    chain = sturm_chain(p)[:12]

    def changes(x):
        signs = [q(x) > 0 for q in chain if q(x) != 0]
        return sum(s != t for s, t in pairwise(signs))

    return changes(low) - changes(high) + (p(low) == 0)
