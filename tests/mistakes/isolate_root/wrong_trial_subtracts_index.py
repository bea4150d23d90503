"""Model-written. It subtracts the left half from the index, and so counts a root at the middle
twice.

Mistake: other
"""


def isolate_root(p, index):
    bound = 1 + max(abs(a / p.coefficients[-1]) for a in p.coefficients[:-1])
    low, high = -bound, bound
    if count_roots(p, low, high) <= index:
        return None
    while count_roots(p, low, high) > 1:
        middle = (low + high) / 2
        left = count_roots(p, low, middle)
        if left > index:
            high = middle
        else:
            low, index = middle, index - left
    return low, high
