"""Model-written. Counts by Sturm's theorem, and doubles the bound until it has all roots."""

from fractions import Fraction
from itertools import pairwise


def isolate_roots(p):
    chain = [p, p.derivative()]
    while chain[-1].degree > 0:
        chain.append(-(chain[-2] % chain[-1]))

    def changes(x):
        return sum(a != b for a, b in pairwise([q(x) > 0 for q in chain if q(x)]))

    bound = Fraction(1)
    while bound * abs(p.coefficients[-1]) <= sum(map(abs, p.coefficients)):
        bound *= 2
    todo, found = [(-bound, bound)], []
    for low, high in todo:
        count = changes(low) - changes(high)
        if count == 1:
            found.append([low, high])
        elif count:
            todo += [(low, (low + high) / 2), ((low + high) / 2, high)]
    return sorted(found)
