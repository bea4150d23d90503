"""Model-written. Isolates all roots, and never cuts at one."""

from smtlab import mine


def isolate_root(p, index):
    bound = sum(abs(a / p.coefficients[-1]) for a in p.coefficients) + 1
    found, stack = [], [(-bound, bound)]
    while stack and len(found) <= index:
        low, high = stack.pop()
        count, middle = mine.count_roots(p, low, high), (low + high) / 2
        while p(middle) == 0:
            middle = (low + middle) / 2
        if count == 1:
            found.append((low, high))
        elif count:
            stack += [(middle, high), (low, middle)]
    return found[index] if index < len(found) else None
