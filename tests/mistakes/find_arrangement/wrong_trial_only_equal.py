"""Model-written. Never tries the distinct case.

Mistake: refuted
"""

from itertools import combinations

from smtlab import Distinct, Eq


def find_arrangement(sides, shared, facts):
    facts = exchange_equalities(sides, shared, facts)
    if facts is None:
        return None
    for a, b in combinations(shared, 2):
        if Eq(a, b) not in facts and Distinct(a, b) not in facts:
            result = find_arrangement(sides, shared, facts + [Eq(a, b)])
            if result is not None:
                return result
            return None
    return facts
