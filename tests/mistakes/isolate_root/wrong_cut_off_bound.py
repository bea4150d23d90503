"""Model-written. Takes the bound from the lowest twenty coefficients.

Mistake: cut-off
"""


def isolate_root(p, index):
    bound = 1 + max(abs(a / p.coefficients[-1]) for a in p.coefficients[:-1][:20])
    low, high = -bound, bound
    if count_roots(p, low, high) <= index:
        return None
    while count_roots(p, low, high) > 1:
        middle = (low + high) / 2
        if count_roots(p, -bound, middle) > index:
            high = middle
        else:
            low = middle
    return low, high
