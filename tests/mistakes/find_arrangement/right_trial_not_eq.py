"""Model-written. Writes ~Eq(a, b) for Distinct(a, b)."""

from itertools import combinations

from smtlab import Eq


def find_arrangement(sides, shared, facts):
    facts = exchange_equalities(sides, shared, facts)
    if facts is None:
        return None
    for a, b in combinations(shared, 2):
        if Eq(a, b) not in facts and ~Eq(a, b) not in facts:
            result = find_arrangement(sides, shared, facts + [Eq(a, b)])
            if result is not None:
                return result
            return find_arrangement(sides, shared, facts + [~Eq(a, b)])
    return facts
