"""Model-written. Takes five rounds for enough.

Mistake: cut-off
"""

from itertools import combinations

from smtlab import Eq


def exchange_equalities(sides, shared, facts):
    known = list(facts)
    for _ in range(5):
        before = len(known)
        for side in sides:
            if not side.allows(known):
                return None
            for x, y in combinations(shared, 2):
                if Eq(x, y) not in known and side.implies(known, Eq(x, y)):
                    known.append(Eq(x, y))
        if len(known) == before:
            break
    return known
