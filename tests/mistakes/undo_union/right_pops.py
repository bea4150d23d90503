"""Model-written. Pops until the absorbed root has come off."""


def undo_union(egraph):
    small, large = egraph.unions.pop()
    node = None
    while node != small:
        node = egraph.members[large].pop()
        egraph.root[node] = small
        egraph.weight[large] -= 1 + len(egraph.parents[node])
