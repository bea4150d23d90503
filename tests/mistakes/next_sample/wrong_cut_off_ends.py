"""Model-written. Looks for a gap among the lowest fifty ends only.

Mistake: cut-off
"""

from itertools import pairwise

from smtlab import between, is_rational


def next_sample(cells):
    ends = sorted({end for c in cells for end in (c.low, c.high) if end is not None})[:50]
    tries = [between(a, b) for a, b in pairwise([None, *ends, None])] + ends
    free = [v for v in tries if not any(c.has(v) for c in cells)]
    for v in free:
        if is_rational(v):
            return v
    return free[0] if free else None
