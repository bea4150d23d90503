"""Model-written. Makes the samples of the gaps, and sorts the roots in."""

from smtlab import between


def cell_samples(roots):
    gaps = {between(None, min(roots, default=None))}
    for root in roots:
        gaps.add(between(root, min((r for r in roots if r > root), default=None)))
    return sorted(gaps | set(roots))
