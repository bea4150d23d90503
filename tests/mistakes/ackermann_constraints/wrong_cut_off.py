"""Model-written. Returns at most 100 constraints.

Mistake: cut-off
"""

from itertools import combinations

from smtlab import And, Eq, Implies


def ackermann_constraints(names):
    named = dict(names.items())
    by_function = {}
    for term in names:
        by_function.setdefault(term.function, []).append(term)
    constraints = []
    for terms in by_function.values():
        for s, t in combinations(terms, 2):
            pairs = zip(s.args, t.args, strict=True)
            same = [Eq(named.get(x, x), named.get(y, y)) for x, y in pairs if x is not y]
            constraints.append(Implies(And(same), Eq(names[s], names[t])))
    return constraints[:100]
