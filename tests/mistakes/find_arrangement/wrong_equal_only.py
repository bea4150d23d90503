"""Model-written. Never tries Distinct.

Mistake: refuted
"""

from itertools import combinations

from smtlab import Eq


def find_arrangement(sides, shared, facts):
    known = exchange_equalities(sides, shared, facts)
    if known is None:
        return None
    settled = [set(fact.args) for fact in known]
    pairs = [(x, y) for x, y in combinations(shared, 2) if {x, y} not in settled]
    if not pairs:
        return known
    x, y = pairs[0]
    for fact in [Eq(x, y)]:
        found = find_arrangement(sides, shared, [*known, fact])
        if found is not None:
            return found
    return None
