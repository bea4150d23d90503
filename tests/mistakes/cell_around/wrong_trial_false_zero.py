"""Takes the end 0 for None.

Mistake: degree
"""

from smtlab import Cell


def cell_around(roots, value):
    low = high = lower = upper = None
    for p in sorted(roots, key=lambda p: p.degree()):
        for r in roots[p]:
            if r <= value and (not low or r > low):
                low, lower = r, p
            if r >= value and (not high or r < high):
                high, upper = r, p
    return Cell(low, high, lower, upper)
