"""Keeps repeated roots.

Mistake: PlainError
"""

from itertools import pairwise

from smtlab import between


def cell_samples(roots):
    ends = [None, *sorted(roots), None]
    found = []
    for low, high in pairwise(ends):
        found.append(between(low, high))
        if high is not None:
            found.append(high)
    return found
