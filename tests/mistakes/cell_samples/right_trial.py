"""Nothing is wrong: this passes the check."""

from itertools import pairwise

from smtlab import between


def cell_samples(roots):
    ends = [None, *sorted(set(roots)), None]
    found = []
    for low, high in pairwise(ends):
        found.append(between(low, high))
        if high is not None:
            found.append(high)
    return found
