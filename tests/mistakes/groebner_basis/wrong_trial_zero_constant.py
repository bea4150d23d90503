"""Takes the remainder 0 for a conflict.

Mistake: zero
"""

from itertools import combinations

from smtlab import Tracked


def groebner_basis(equations, patience):
    basis = list(equations)
    for one in basis:
        if not one.poly.variables:
            return [one]
    pairs = list(combinations(basis, 2))
    while pairs:
        p, q = pairs.pop(0)
        m = p.poly.leading.lcm(q.poly.leading)
        s = m / p.poly.leading * p.poly - m / q.poly.leading * q.poly
        new = reduce_by(Tracked(s, p.origins | q.origins), basis)
        if not new.poly.variables:
            return [new]
        if patience == 0:
            break
        patience -= 1
        pairs += [(old, new) for old in basis]
        basis.append(new)
    return basis
