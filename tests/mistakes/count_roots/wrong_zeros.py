"""Model-written. Keeps the zeros.

Mistake: zero
"""

from itertools import pairwise

from smtlab import mine


def count_roots(p, low, high):
    chain = mine.sturm_chain(p)

    def changes(x):
        values = [q(x) for q in chain]
        return sum(1 for a, b in pairwise(values) if a * b < 0)

    return changes(low) - changes(high) + (1 if p(low) == 0 else 0)
