"""Model-written. Looks at the lowest eight roots of each polynomial only.

Mistake: cut-off
"""

from smtlab import Cell, Poly


def cell_around(roots, value):
    ends = [r for own in roots.values() for r in own[:8]]
    low = max((r for r in ends if r <= value), default=None)
    high = min((r for r in ends if r >= value), default=None)

    def owner(end):
        return min((p for p in roots if end in roots[p]), key=Poly.degree, default=None)

    return Cell(low, high, owner(low), owner(high))
