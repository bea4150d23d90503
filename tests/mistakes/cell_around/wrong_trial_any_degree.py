"""Ignores the degree.

Mistake: degree
"""

from smtlab import Cell


def cell_around(roots, value):
    low = high = lower = upper = None
    for p in roots:
        for r in roots[p]:
            if r <= value and (low is None or r > low):
                low, lower = r, p
            if r >= value and (high is None or r < high):
                high, upper = r, p
    return Cell(low, high, lower, upper)
