"""Model-written. Only exchanges equalities.

Mistake: open
"""


def find_arrangement(sides, shared, facts):
    return exchange_equalities(sides, shared, facts)
