"""Model-written. Works in rounds, each of which reduces by the basis of the round before."""

from itertools import combinations

from smtlab import Tracked


def groebner_basis(equations, patience):
    basis, old = list(equations), None
    while old != basis:
        old = list(basis)
        if constants := [e for e in old if not e.poly.variables]:
            return constants[:1]
        for (p, of_p), (q, of_q) in combinations(old, 2):
            m = p.leading.lcm(q.leading)
            new = reduce_by(Tracked(m / p.leading * p - m / q.leading * q, of_p | of_q), old)
            if new.poly and len(basis) < len(equations) + patience:
                basis.append(new)
    return basis
