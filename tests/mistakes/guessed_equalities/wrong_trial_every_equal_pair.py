"""Model-written. Returns every two nodes of equal value, as To explore says.

Mistake: needless
"""

from itertools import combinations


def guessed_equalities(egraph, value):
    return [(a, b) for a, b in combinations(value, 2) if value[a] == value[b]]
