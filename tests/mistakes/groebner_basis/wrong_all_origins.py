"""Model-written. Blames all the equations.

Mistake: needless
"""

from itertools import combinations

from smtlab import Tracked


def groebner_basis(equations, patience):
    for equation in equations:
        if not equation.poly.variables:
            return [equation]
    basis = list(equations)
    pairs = list(combinations(basis, 2))
    while pairs:
        (p, _), (q, _) = pairs.pop(0)
        m = p.leading.lcm(q.leading)
        s = m / p.leading * p - m / q.leading * q
        new = reduce_by(Tracked(s, frozenset().union(*(e.origins for e in equations))), basis)
        if not new.poly:
            continue
        if not new.poly.variables:
            return [new]
        if len(basis) - len(equations) == patience:
            return basis
        pairs += [(member, new) for member in basis]
        basis.append(new)
    return basis
