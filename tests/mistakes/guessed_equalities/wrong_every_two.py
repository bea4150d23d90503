"""Model-written. Compares every two applications.

Mistake: work
"""

from itertools import combinations


def guessed_equalities(egraph, value):
    pairs = []
    for (s, (f, xs)), (t, (g, ys)) in combinations(egraph.application.items(), 2):
        if f == g and all(value[x] == value[y] for x, y in zip(xs, ys)) and value[s] != value[t]:
            pairs += [(x, y) for x, y in zip(xs, ys) if egraph.root[x] != egraph.root[y]]
    return pairs
