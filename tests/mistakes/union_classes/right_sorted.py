"""Model-written. Sorts the two roots, and updates in bulk."""


def union_classes(egraph, a, b):
    small, large = sorted([a, b], key=egraph.weight.get)
    egraph.root.update(dict.fromkeys(egraph.members[small], large))
    egraph.members[large].extend(egraph.members[small])
    egraph.weight[large] += egraph.weight[small]
    egraph.unions += [(small, large)]
    return small
