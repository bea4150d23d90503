"""Model-written. Leaves the roots out.

Mistake: roots
"""

from smtlab import between


def cell_samples(roots):
    samples, last = [], None
    for root in sorted(set(roots)):
        samples += [between(last, root)]
        last = root
    samples.append(between(last, None))
    return samples
