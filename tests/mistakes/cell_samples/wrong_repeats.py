"""Model-written. Keeps repeated roots.

Mistake: PlainError
"""

from smtlab import between


def cell_samples(roots):
    samples, last = [], None
    for root in sorted(roots):
        samples += [between(last, root), root]
        last = root
    samples.append(between(last, None))
    return samples
