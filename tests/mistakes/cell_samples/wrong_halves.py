"""Model-written. Divides two ints.

Mistake: float
"""

from smtlab import between


def cell_samples(roots):
    samples, last = [], None
    for root in sorted(set(roots)):
        samples += [between(None, root) if last is None else (last + root) / 2, root]
        last = root
    samples.append(between(last, None))
    return samples
