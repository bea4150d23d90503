"""Model-written. Sends back only the old root.

Mistake: root
"""


def undo_union(egraph):
    absorbed, kept = egraph.unions.pop()
    root, moved = egraph.root, egraph.members[absorbed]
    for node in [absorbed]:
        root[node] = absorbed
    del egraph.members[kept][-len(moved) :]
    egraph.weight[kept] -= egraph.weight[absorbed]
