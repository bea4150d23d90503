"""Model-written. Stops when the basis has grown by a dozen, whatever the patience.

Mistake: cut-off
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
        (p, of_p), (q, of_q) = pairs.pop(0)
        m = p.leading.lcm(q.leading)
        s = m / p.leading * p - m / q.leading * q
        new = reduce_by(Tracked(s, of_p | of_q), basis)
        if not new.poly:
            continue
        if not new.poly.variables:
            return [new]
        if len(basis) - len(equations) == min(patience, 12):
            return basis
        pairs += [(member, new) for member in basis]
        basis.append(new)
    return basis
