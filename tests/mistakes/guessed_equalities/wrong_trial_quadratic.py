"""Model-written. Compares all pairs of applications.

Mistake: work
"""

from itertools import combinations


def guessed_equalities(egraph, value):
    for (s, (f, xs)), (t, (g, ys)) in combinations(egraph.application.items(), 2):
        if f == g and value[s] != value[t] and all(value[a] == value[b] for a, b in zip(xs, ys)):
            return [(a, b) for a, b in zip(xs, ys) if egraph.root[a] != egraph.root[b]]
    return []
