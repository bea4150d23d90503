"""Model-written. Compares member counts.

Mistake: heavier
"""

from smtlab import Egraph, Node


def union_classes(egraph: Egraph, a: Node, b: Node) -> Node:
    if len(egraph.members[a]) > len(egraph.members[b]):
        a, b = b, a
    for node in egraph.members[a]:
        egraph.root[node] = b
    egraph.members[b].extend(egraph.members[a])
    egraph.weight[b] += egraph.weight[a]
    egraph.unions.append((a, b))
    return a
