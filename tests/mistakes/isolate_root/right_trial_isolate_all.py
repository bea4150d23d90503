"""Model-written. It starts from a power of two, isolates all roots at cuts that are no roots, and
picks one.
"""

from fractions import Fraction


def isolate_root(p, index):
    bound = Fraction(1)
    while bound * abs(p.coefficients[-1]) <= sum(map(abs, p.coefficients)):
        bound *= 2
    found, todo = [], [(-bound, bound)]
    while todo:
        low, high = todo.pop()
        n = count_roots(p, low, high)
        if n == 1:
            found.append((low, high))
        elif n:
            cut = (low + high) / 2
            while p(cut) == 0:
                cut = (cut + high) / 2
            todo += [(cut, high), (low, cut)]
    return found[index] if index < len(found) else None
