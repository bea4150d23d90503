"""Model-written. Gives only 50 members their old root.

Mistake: cut-off
"""


def undo_union(egraph):
    absorbed, kept = egraph.unions.pop()
    root, moved = egraph.root, egraph.members[absorbed]
    for node in moved[:50]:
        root[node] = absorbed
    del egraph.members[kept][-len(moved) :]
    egraph.weight[kept] -= egraph.weight[absorbed]
