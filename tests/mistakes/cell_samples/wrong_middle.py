"""Model-written. Takes the middle of two roots.

Mistake: irrational
"""

from fractions import Fraction

from smtlab import between


def cell_samples(roots):
    samples, last = [], None
    for root in sorted(set(roots)):
        samples += [root - 1 if last is None else (last + root) * Fraction(1, 2), root]
        last = root
    samples.append(between(last, None))
    return samples
