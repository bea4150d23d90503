"""Model-written. Returns the root that stays.

Mistake: returned
"""


def union_classes(egraph, a, b):
    weight, root = egraph.weight, egraph.root
    absorbed, kept = (a, b) if weight[a] < weight[b] else (b, a)
    moved = egraph.members[absorbed]
    for node in moved:
        root[node] = kept
    egraph.members[kept] += moved
    weight[kept] += weight[absorbed]
    egraph.unions.append((absorbed, kept))
    return kept
