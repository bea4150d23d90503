"""Model-written. Does not test whether an equation is news.

Mistake: endless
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
                if side.implies(facts, Eq(a, b)):
                    facts.append(Eq(a, b))
                    changed = True
    return facts
