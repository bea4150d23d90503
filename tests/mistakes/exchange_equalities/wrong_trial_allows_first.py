"""Model-written. Asks allows only at the start.

Mistake: unrefuted
"""

from itertools import combinations

from smtlab import Eq


def exchange_equalities(sides, shared, facts):
    facts = list(facts)
    if not all(side.allows(facts) for side in sides):
        return None
    changed = True
    while changed:
        changed = False
        for side in sides:
            for a, b in combinations(shared, 2):
                if Eq(a, b) not in facts and side.implies(facts, Eq(a, b)):
                    facts.append(Eq(a, b))
                    changed = True
    return facts
