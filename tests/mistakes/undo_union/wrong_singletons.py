"""Model-written. Makes each node its own root.

Mistake: root
"""


def undo_union(egraph):
    absorbed, kept = egraph.unions.pop()
    root, moved = egraph.root, egraph.members[absorbed]
    for node in moved:
        root[node] = node
    del egraph.members[kept][-len(moved) :]
    egraph.weight[kept] -= egraph.weight[absorbed]
