"""Model-written. Gives only 50 members their new root.

Mistake: cut-off
"""


def union_classes(egraph, a, b):
    weight, root = egraph.weight, egraph.root
    absorbed, kept = (a, b) if weight[a] < weight[b] else (b, a)
    moved = egraph.members[absorbed]
    for node in moved[:50]:
        root[node] = kept
    egraph.members[kept] += moved
    weight[kept] += weight[absorbed]
    egraph.unions.append((absorbed, kept))
    return absorbed
