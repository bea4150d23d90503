"""Model-written. Forgets the weight.

Mistake: weight
"""


def undo_union(egraph):
    absorbed, kept = egraph.unions.pop()
    root, moved = egraph.root, egraph.members[absorbed]
    for node in moved:
        root[node] = absorbed
    del egraph.members[kept][-len(moved) :]
