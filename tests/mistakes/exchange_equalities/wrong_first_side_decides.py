"""Model-written. Stops when the first side has no news.

Mistake: early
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
                if Eq(x, y) not in known and side.implies(known, Eq(x, y)):
                    known.append(Eq(x, y))
            if side is sides[0]:
                is_done = len(known) == before
        if is_done:
            return known
