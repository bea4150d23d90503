"""Model-written. Cuts one member.

Mistake: members
"""


def undo_union(egraph):
    absorbed, kept = egraph.unions.pop()
    root, moved = egraph.root, egraph.members[absorbed]
    for node in moved:
        root[node] = absorbed
    del egraph.members[kept][-1]
    egraph.weight[kept] -= egraph.weight[absorbed]
