"""Model-written. Asks only about neighbours in the list.

Mistake: early
"""

from itertools import pairwise

from smtlab import Eq


def exchange_equalities(sides, shared, facts):
    known = list(facts)
    while True:
        before = len(known)
        for side in sides:
            if not side.allows(known):
                return None
            for x, y in pairwise(shared):
                if Eq(x, y) not in known and side.implies(known, Eq(x, y)):
                    known.append(Eq(x, y))
        if len(known) == before:
            return known
