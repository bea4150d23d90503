"""Model-written. Samples around the lowest twenty roots only.

Mistake: cut-off
"""

from smtlab import between


def cell_samples(roots):
    samples, low = [], None
    for root in sorted(set(roots))[:20]:
        samples += [between(low, root), root]
        low = root
    return [*samples, between(low, None)]
