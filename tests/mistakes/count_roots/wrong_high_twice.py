"""Model-written. Adds one for the upper end too.

Mistake: high
"""

from itertools import pairwise

from smtlab import mine


def count_roots(p, low, high):
    chain = mine.sturm_chain(p)

    def changes(x):
        values = [q(x) for q in chain if q(x) != 0]
        return sum(1 for a, b in pairwise(values) if a * b < 0)

    return changes(low) - changes(high) + (p(low) == 0) + (p(high) == 0)
