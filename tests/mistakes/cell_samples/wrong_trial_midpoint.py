"""Takes the mean of two roots.

Mistake: float
"""

from itertools import pairwise

from smtlab import between


def cell_samples(roots):
    ends = [None, *sorted(set(roots)), None]
    found = []
    for low, high in pairwise(ends):
        finite = low is not None and high is not None
        found.append((low + high) / 2 if finite else between(low, high))
        if high is not None:
            found.append(high)
    return found
