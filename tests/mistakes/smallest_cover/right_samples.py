"""Model-written. Works from the right, on one sample of each piece of the line."""

from itertools import pairwise

from smtlab import between


def smallest_cover(cells):
    ends = sorted({end for c in cells for end in c[:2] if end is not None})
    left = sorted(ends + [between(a, b) for a, b in pairwise([None, *ends, None])])
    cover = []
    while left:
        best = max((c for c in cells if c.has(left[-1])), key=lambda c: sum(map(c.has, left)))
        cover.insert(0, best)
        left = [v for v in left if not best.has(v)]
    return cover
