"""Model-written. Adds each equation that both sides allow.

Mistake: guess
"""

from itertools import combinations

from smtlab import Eq


def exchange_equalities(sides, shared, facts):
    known = list(facts)
    while True:
        before = len(known)
        for side in sides:
            if not side.allows(known):
                return None
            for x, y in combinations(shared, 2):
                if Eq(x, y) not in known and all(s.allows([*known, Eq(x, y)]) for s in sides):
                    known.append(Eq(x, y))
        if len(known) == before:
            return known
