"""Model-written. Takes the least free number.

Mistake: irrational
"""

from itertools import pairwise

from smtlab import between


def next_sample(cells):
    ends = sorted({end for c in cells for end in (c.low, c.high) if end is not None})
    tries = [between(a, b) for a, b in pairwise([None, *ends, None])] + ends
    free = [v for v in tries if not any(c.has(v) for c in cells)]
    return min(free) if free else None
