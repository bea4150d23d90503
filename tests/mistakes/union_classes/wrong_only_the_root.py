"""Model-written. Moves only the old root.

Mistake: root
"""


def union_classes(egraph, a, b):
    weight, root = egraph.weight, egraph.root
    absorbed, kept = (a, b) if weight[a] < weight[b] else (b, a)
    moved = egraph.members[absorbed]
    for node in [absorbed]:
        root[node] = kept
    egraph.members[kept] += moved
    weight[kept] += weight[absorbed]
    egraph.unions.append((absorbed, kept))
    return absorbed
