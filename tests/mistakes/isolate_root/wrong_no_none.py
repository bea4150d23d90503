"""Model-written. Does not notice an index just beyond the last."""

from smtlab import mine


def isolate_root(p, index):
    *rest, leading = p.coefficients
    bound = 1 + max(abs(a / leading) for a in rest)
    if mine.count_roots(p, -bound, bound) < index:
        return None
    low, high = -bound, bound
    while mine.count_roots(p, low, high) > 1:
        middle = (low + high) / 2
        if mine.count_roots(p, -bound, middle) > index:
            high = middle
        else:
            low = middle
    return low, high
