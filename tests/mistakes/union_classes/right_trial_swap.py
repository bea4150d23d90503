"""Model-written. Swaps so that a is lighter."""

from smtlab import Egraph, Node


def union_classes(egraph: Egraph, a: Node, b: Node) -> Node:
    if egraph.weight[a] > egraph.weight[b]:
        a, b = b, a
    for node in egraph.members[a]:
        egraph.root[node] = b
    egraph.members[b].extend(egraph.members[a])
    egraph.weight[b] += egraph.weight[a]
    egraph.unions.append((a, b))
    return a
