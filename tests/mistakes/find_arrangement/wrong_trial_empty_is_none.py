"""Model-written. Takes an empty list for failure.

Mistake: refuted
"""

from itertools import combinations

from smtlab import Distinct, Eq


def find_arrangement(sides, shared, facts):
    facts = exchange_equalities(sides, shared, facts)
    if not facts:
        return None
    for a, b in combinations(shared, 2):
        if Eq(a, b) not in facts and Distinct(a, b) not in facts:
            result = find_arrangement(sides, shared, facts + [Eq(a, b)])
            if result is not None:
                return result
            return find_arrangement(sides, shared, facts + [Distinct(a, b)])
    return facts
