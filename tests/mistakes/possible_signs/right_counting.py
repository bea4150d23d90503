"""Model-written. Asks of each sign whether the terms can give it."""

from itertools import combinations


def possible_signs(p, known):
    terms = []
    for a, monomial in p.terms():
        values = [a]
        for x in monomial.variables:
            values = [v * s ** monomial.degree(x) for v in values for s in known.get(x, [-1, 0, 1])]
        terms.append({(v > 0) - (v < 0) for v in values})
    signs = {s for term in terms for s in term if s}
    cancels = any(-s in other for one, other in combinations(terms, 2) for s in one if s)
    if cancels or all(0 in term for term in terms):
        signs.add(0)
    return signs
