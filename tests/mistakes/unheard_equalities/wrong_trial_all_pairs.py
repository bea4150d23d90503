"""Model-written. Returns every pair.

Mistake: many
"""

from itertools import combinations


def unheard_equalities(egraph, value):
    return [
        (s, t)
        for s, t in combinations(value, 2)
        if egraph.root[s] == egraph.root[t] and value[s] != value[t]
    ]
