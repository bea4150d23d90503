"""Model-written. Compares the numbers of members.

Mistake: heavier
"""


def union_classes(egraph, a, b):
    weight, root = egraph.weight, egraph.root
    absorbed, kept = (a, b) if len(egraph.members[a]) < len(egraph.members[b]) else (b, a)
    moved = egraph.members[absorbed]
    for node in moved:
        root[node] = kept
    egraph.members[kept] += moved
    weight[kept] += weight[absorbed]
    egraph.unions.append((absorbed, kept))
    return absorbed
