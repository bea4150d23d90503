"""Model-written. Leaves the union on the stack.

Mistake: unions
"""


def undo_union(egraph):
    absorbed, kept = egraph.unions[-1]
    root, moved = egraph.root, egraph.members[absorbed]
    for node in moved:
        root[node] = absorbed
    del egraph.members[kept][-len(moved) :]
    egraph.weight[kept] -= egraph.weight[absorbed]
