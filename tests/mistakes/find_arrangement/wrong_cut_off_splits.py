"""Model-written. Stops splitting once it has twenty facts.

Mistake: cut-off
"""

from itertools import combinations

from smtlab import Distinct, Eq


def find_arrangement(sides, shared, facts):
    known = exchange_equalities(sides, shared, facts)
    if known is None:
        return None
    settled = [set(fact.args) for fact in known]
    pairs = [(x, y) for x, y in combinations(shared, 2) if {x, y} not in settled]
    if not pairs or len(known) >= 20:
        return known
    x, y = pairs[0]
    for fact in (Eq(x, y), Distinct(x, y)):
        found = find_arrangement(sides, shared, [*known, fact])
        if found is not None:
            return found
    return None
