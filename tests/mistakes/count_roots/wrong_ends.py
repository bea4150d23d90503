"""Model-written. Looks only at the signs of p.

Mistake: count
"""


def count_roots(p, low, high):
    return int(p(low) * p(high) <= 0)
