"""Model-written. Compares every two applications with the same key.

Mistake: work
"""

from collections import defaultdict
from itertools import combinations


def guessed_equalities(egraph, value):
    groups, pairs = defaultdict(list), []
    for node, (function, args) in egraph.application.items():
        groups[function, *(value[arg] for arg in args)].append((node, args))
    for group in groups.values():
        for (s, xs), (t, ys) in combinations(group, 2):
            if value[s] != value[t]:
                pairs += [(x, y) for x, y in zip(xs, ys) if egraph.root[x] != egraph.root[y]]
    return pairs
