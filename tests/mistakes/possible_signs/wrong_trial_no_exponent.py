"""Ignores the exponents.

Mistake: power
"""


def possible_signs(p, known):
    total = {0}
    for coefficient, monomial in p.terms():
        signs = {1 if coefficient > 0 else -1}
        for name, n in monomial.degrees.items():
            signs = {s * v for s in signs for v in known.get(name, {-1, 0, 1})}
        new = set()
        for s in total:
            for v in signs:
                new |= {-1, 0, 1} if s * v < 0 else {s or v}
        total = new
    return total
