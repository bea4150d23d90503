"""Model-written. Follows the third hint."""

from smtlab import between


def cell_samples(roots):
    samples, last = [], None
    for root in sorted(set(roots)):
        samples += [between(last, root), root]
        last = root
    samples.append(between(last, None))
    return samples
