"""Model-written. It takes the degree for the number of real roots."""


def isolate_root(p, index):
    bound = 1 + max(abs(a / p.coefficients[-1]) for a in p.coefficients[:-1])
    low, high = -bound, bound
    if p.degree <= index:
        return None
    while count_roots(p, low, high) > 1:
        middle = (low + high) / 2
        if count_roots(p, -bound, middle) > index:
            high = middle
        else:
            low = middle
    return low, high
