"""Model-written. Starts again after each new member, with the newest pairs first."""

from itertools import combinations

from smtlab import Tracked


def remainders(basis):
    for f, g in combinations(reversed(basis), 2):
        m = f.poly.leading.lcm(g.poly.leading)
        s = f.poly * (m / f.poly.leading) - g.poly * (m / g.poly.leading)
        yield reduce_by(Tracked(s, f.origins | g.origins), basis[::-1])


def groebner_basis(equations, patience):
    constants = [e for e in equations if e.poly.degree() == 0]
    if constants or not patience:
        return constants[-1:] or equations
    new = next((r for r in remainders(equations) if r.poly), None)
    return equations if new is None else groebner_basis([*equations, new], patience - 1)
