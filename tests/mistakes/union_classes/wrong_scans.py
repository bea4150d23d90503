"""Model-written. Looks at every node.

Mistake: work
"""


def union_classes(egraph, a, b):
    weight, root = egraph.weight, egraph.root
    absorbed, kept = (a, b) if weight[a] < weight[b] else (b, a)
    moved = egraph.members[absorbed]
    for node in [n for n in root if root[n] == absorbed]:
        root[node] = kept
    egraph.members[kept] += moved
    weight[kept] += weight[absorbed]
    egraph.unions.append((absorbed, kept))
    return absorbed
