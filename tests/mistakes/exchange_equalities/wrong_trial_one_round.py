"""Model-written. Goes round only once.

Mistake: early
"""

from itertools import combinations

from smtlab import Eq


def exchange_equalities(sides, shared, facts):
    facts = list(facts)
    changed = True
    while changed:
        changed = False
        for side in sides:
            if not side.allows(facts):
                return None
            for a, b in combinations(shared, 2):
                if Eq(a, b) not in facts and side.implies(facts, Eq(a, b)):
                    facts.append(Eq(a, b))
    return facts
