"""Model-written. Pairs every two values.

Mistake: many
"""

from itertools import combinations


def unheard_equalities(egraph, value):
    filed = {}
    for node in value:
        group = filed.setdefault(egraph.root[node], {})
        if value[node] not in group:
            group[value[node]] = node
    pairs = []
    for group in filed.values():
        nodes = list(group.values())
        pairs += combinations(nodes, 2)
    return pairs
