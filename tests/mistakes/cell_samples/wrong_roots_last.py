"""Model-written. Puts all the roots at the end.

Mistake: order
"""

from smtlab import between


def cell_samples(roots):
    samples, last = [], None
    for root in sorted(set(roots)):
        samples += [between(last, root)]
        last = root
    samples.append(between(last, None))
    return samples + sorted(set(roots))
