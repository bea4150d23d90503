"""Model-written. Stops when the last side has no news: the first has heard all."""

from itertools import combinations

from smtlab import Eq


def exchange_equalities(sides, shared, facts):
    known = list(facts)
    while True:
        for side in sides:
            before = len(known)
            if not side.allows(known):
                return None
            for x, y in combinations(shared, 2):
                if Eq(x, y) not in known and side.implies(known, Eq(x, y)):
                    known.append(Eq(x, y))
        if len(known) == before:
            return known
