"""Model-written. Forgets the cell above all roots.

Mistake: gap
"""

from smtlab import between


def cell_samples(roots):
    samples, last = [], None
    for root in sorted(set(roots)):
        samples += [between(last, root), root]
        last = root
    return samples
