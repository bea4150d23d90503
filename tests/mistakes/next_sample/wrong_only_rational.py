"""Model-written. Gives up when only irrational numbers are left.

Mistake: end
"""

from itertools import pairwise

from smtlab import between, is_rational


def next_sample(cells):
    ends = sorted({end for c in cells for end in (c.low, c.high) if end is not None})
    tries = [between(a, b) for a, b in pairwise([None, *ends, None])] + ends
    free = [v for v in tries if not any(c.has(v) for c in cells)]
    for v in free:
        if is_rational(v):
            return v
    return None
