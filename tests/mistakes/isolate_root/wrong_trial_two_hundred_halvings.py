"""Model-written. It halves a fixed 200 times.

Mistake: several
"""


def isolate_root(p, index):
    bound = 1 + max(abs(a / p.coefficients[-1]) for a in p.coefficients[:-1])
    low, high = -bound, bound
    if count_roots(p, low, high) <= index:
        return None
    for _ in range(200):
        middle = (low + high) / 2
        if count_roots(p, -bound, middle) > index:
            high = middle
        else:
            low = middle
    return low, high
